#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace smartlcd {

/// Holds every signed and every unsigned 64-bit value, so arithmetic on variables can be limited afterwards.
__extension__ using Integer = __int128;

/// Whether `size` bytes hold the value, as a signed or as an unsigned number.
constexpr bool fits(Integer value, std::size_t size) {
    return value >= -(Integer{1} << (8 * size - 1)) && value < Integer{1} << (8 * size);
}

std::string lower(std::string_view text);
std::string upper(std::string_view text);
std::string_view trim(std::string_view text);
/// Splits at each of `separators`, keeping empty pieces.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
/// Splits at each of `separators`, dropping empty pieces.
std::vector<std::string_view> words(std::string_view text, std::string_view separators = " \t\r\n");
/// Splits at LF, CRLF or CR.
std::vector<std::string_view> lines(std::string_view text);

template <class Range>
std::string join(const Range& pieces, std::string_view separator = ", ") {
    std::string text;
    bool first = true;
    for (const auto& piece : pieces) {
        if (!first) text += separator;
        text += piece;
        first = false;
    }
    return text;
}

/// Decimal or 0x hex with an optional sign, and nothing else. The magnitude fits 64 bits.
std::optional<Integer> parse_integer(std::string_view text);
/// A finite decimal number such as "-1.5", whatever the locale.
std::optional<double> parse_real(std::string_view text);

/// "did you mean 'x'?" when one of `valid` is close to `given`, else "expected one of: ...".
std::string suggest(std::string_view given, const std::vector<std::string_view>& valid);

/// Invalid bytes become U+FFFD.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);
/// The offset of the first byte that is not valid UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// Safe to show in a terminal, and in XML: control characters, noncharacters and invalid UTF-8 become \xNN.
std::string printable(std::string_view text);

}  // namespace smartlcd
