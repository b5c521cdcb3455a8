#include "base/bytes.hpp"

#include <fmt/core.h>

namespace smartlcd {

void append(Bytes& out, ByteView more) {
    out.insert(out.end(), more.begin(), more.end());
}

void drop_oldest(Bytes& bytes) {
    constexpr std::ptrdiff_t kept = std::ptrdiff_t{1} << 20;
    if (std::ssize(bytes) > 2 * kept) bytes.erase(bytes.begin(), bytes.end() - kept);
}

std::string to_hex(ByteView bytes, std::size_t limit) {
    if (bytes.size() > limit) {
        const std::size_t last = limit / 4;
        return fmt::format("{} ... {} ({} bytes)", to_hex(bytes.first(limit - last)),
                           to_hex(bytes.last(last)), bytes.size());
    }
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    for (const std::uint8_t byte : bytes) {
        if (!text.empty()) text += ' ';
        text += digits[byte >> 4];
        text += digits[byte & 15];
    }
    return text;
}

}  // namespace smartlcd
