#include "base/description.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace smartlcd {

Description& Description::number(std::string_view field, std::int64_t value) {
    details.push_back({std::string(field), std::to_string(value), value});
    return *this;
}

Description& Description::hex(std::string_view field, std::uint64_t value, int digits) {
    details.push_back(
        {std::string(field), fmt::format("0x{:0{}X}", value, digits), static_cast<std::int64_t>(value)});
    return *this;
}

Description& Description::text(std::string_view field, std::string_view bytes) {
    details.push_back({std::string(field), printable(bytes), std::nullopt, true});
    return *this;
}

Description& Description::data(std::string_view field, ByteView bytes) {
    constexpr std::size_t most_shown = 24;
    details.push_back({std::string(field), to_hex(bytes, most_shown)});
    return *this;
}

std::string to_string(const Description& description) {
    std::string text = description.name;
    for (const Description::Detail& detail : description.details) {
        const char* quote = detail.is_quoted ? "\"" : "";
        text += fmt::format(" {}={}{}{}", detail.name, quote, detail.text, quote);
    }
    return text;
}

}  // namespace smartlcd
