#include "base/encoding.hpp"

#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd {
namespace {

using namespace std::string_view_literals;

struct Mark {
    std::string_view bytes;
    const char* encoding;
};

constexpr std::array marks{Mark{"\xEF\xBB\xBF"sv, "UTF-8"}, Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                           Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Mark{"\xFF\xFE"sv, "UTF-16LE"},
                           Mark{"\xFE\xFF"sv, "UTF-16BE"}};

/// Removes a byte-order mark from `text`. Without one, the zeros around an ASCII first character tell.
std::optional<std::string> take_encoding(std::string_view& text) {
    for (const Mark& mark : marks) {
        if (!text.starts_with(mark.bytes)) continue;
        while (text.starts_with(mark.bytes)) text.remove_prefix(mark.bytes.size());
        return mark.encoding;
    }
    if (text.size() < 4) return std::nullopt;
    if (text[0] == 0) return text[1] == 0 ? "UTF-32BE" : "UTF-16BE";
    if (text[1] == 0) return text[2] == 0 && text[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    return std::nullopt;
}

}  // namespace

std::string from_utf16(ByteView bytes) {
    const auto unit = [&](std::size_t at) {
        return at + 1 < bytes.size() ? static_cast<char32_t>(read_little_endian(bytes.subspan(at, 2)))
                                     : U'\0';
    };
    std::string ascii(bytes.size() / 2, '\0');
    unsigned bits = 0;
    for (std::size_t i = 0; i < ascii.size(); ++i) {
        ascii[i] = static_cast<char>(bytes[2 * i]);
        bits |= bytes[2 * i] | bytes[2 * i + 1] << 8U;
    }
    if (bits < 0x80) return ascii;

    std::u32string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const char32_t first = unit(at);
        if ((first & 0xFC00) == 0xD800 && (unit(at + 2) & 0xFC00) == 0xDC00) {
            at += 2;
            text += static_cast<char32_t>(0x10000 + ((first & 0x3FF) << 10) + (unit(at) & 0x3FF));
        } else {
            text += (first & 0xF800) == 0xD800 ? U'\uFFFD' : first;
        }
    }
    return encode_utf8(text);
}

std::string decode_text_file(ByteView bytes, std::string_view file, const std::string& fallback) {
    std::string_view text = text_of(bytes);
    const std::string encoding = take_encoding(text).value_or(fallback);
    if (fallback.empty() && (encoding.empty() || encoding == "UTF-8")) return std::string(text);
    os::Transcoder::Result result;
    if (lower(encoding) == "utf-8") {
        const auto invalid = find_invalid_utf8(text);
        result = {std::string(text.substr(0, invalid.value_or(text.size()))), !invalid};
    } else {
        try {
            result = os::Transcoder(encoding, "UTF-8").convert(text);
        } catch (const Error& error) {
            fail("{}:1:1: {}; save the file as UTF-8", file, error.what());
        }
    }
    if (!result.complete) {
        const auto before = lines(result.text);
        fail("{}:{}:{}: this character is not valid {}; save the file as UTF-8", file, before.size(),
             decode_utf8(before.back()).size() + 1, encoding);
    }
    return std::move(result.text);
}

}  // namespace smartlcd
