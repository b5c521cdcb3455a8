#include "base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <charconv>
#include <cmath>
#include <numeric>

namespace smartlcd {
namespace {

struct Decoded {
    char32_t character;
    std::size_t size;
};

std::optional<Decoded> decode_one(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return Decoded{lead, 1};
    const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return std::nullopt;
    char32_t character = lead & (0x7F >> size);
    for (std::size_t i = 1; i < size; ++i) {
        if ((text[i] & 0xC0) != 0x80) return std::nullopt;
        character = character << 6 | (text[i] & 0x3F);
    }
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[size] || character > 0x10FFFF || surrogate) return std::nullopt;
    return Decoded{character, size};
}

/// Insertions, deletions, replacements and swaps of neighbours that turn one into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> old(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

std::string lower(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::string upper(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
    }
    return result;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::bitset<256> separates;
    for (const unsigned char c : separators) separates[c] = true;
    std::vector<std::string_view> pieces;
    pieces.reserve(4);
    std::size_t start = 0;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        if (at < text.size() && !separates[static_cast<unsigned char>(text[at])]) continue;
        pieces.push_back(text.substr(start, at - start));
        start = at + 1;
    }
    return pieces;
}

std::vector<std::string_view> words(std::string_view text, std::string_view separators) {
    auto pieces = split(text, separators);
    std::erase(pieces, std::string_view());
    return pieces;
}

std::vector<std::string_view> lines(std::string_view text) {
    std::vector<std::string_view> pieces;
    for (;;) {
        const std::size_t end = text.find_first_of("\r\n");
        pieces.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return pieces;
        text.remove_prefix(end + (text.substr(end, 2) == "\r\n" ? 2 : 1));
    }
}

std::optional<Integer> parse_integer(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    const bool hex = text.starts_with("0x") || text.starts_with("0X");
    if (hex) text.remove_prefix(2);
    std::uint64_t magnitude = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, magnitude, hex ? 16 : 10);
    if (error != std::errc() || stop != end) return std::nullopt;
    return negative ? -Integer{magnitude} : Integer{magnitude};
}

std::optional<double> parse_real(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::string suggest(std::string_view given, const std::vector<std::string_view>& valid) {
    if (valid.empty()) return "there is none to choose from";
    const std::string wanted = lower(given.substr(0, 64));
    std::string_view nearest;
    std::size_t best = SIZE_MAX;
    for (const std::string_view name : valid) {
        const std::size_t distance = edit_distance(wanted, lower(name));
        if (distance < best) {
            best = distance;
            nearest = name;
        }
    }
    if (best <= std::max<std::size_t>(1, wanted.size() / 2))
        return fmt::format("did you mean '{}'?", nearest);
    if (valid.size() > 40) return fmt::format("the nearest is '{}'", nearest);
    return "expected one of: " + join(valid);
}

std::u32string decode_utf8(std::string_view text) {
    std::u32string result;
    while (!text.empty()) {
        const Decoded next = decode_one(text).value_or(Decoded{U'\uFFFD', 1});
        result += next.character;
        text.remove_prefix(next.size);
    }
    return result;
}

std::string encode_utf8(std::u32string_view text) {
    std::string result;
    for (const char32_t c : text) {
        const int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
        result += static_cast<char>(lead[more] | c >> (6 * more));
        for (int i = more; i-- > 0;) result += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
    }
    return result;
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        if (static_cast<unsigned char>(text[at]) < 0x80) {
            ++at;
            continue;
        }
        const auto next = decode_one(text.substr(at));
        if (!next) return at;
        at += next->size;
    }
    return std::nullopt;
}

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const auto next = decode_one(text);
        const bool plain = next && next->character >= 0x20 &&
                           (next->character < 0x7F || next->character > 0x9F) &&
                           (next->character & 0xFFFE) != 0xFFFE;
        const std::size_t size = plain ? next->size : 1;
        if (plain) {
            result += text.substr(0, size);
        } else {
            result += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[0]));
        }
        text.remove_prefix(size);
    }
    return result;
}

}  // namespace smartlcd
