#include "capture/spelling.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

namespace smartlcd::runner {
namespace {

std::optional<std::uint64_t> number_in(std::string_view digits, int radix) {
    std::uint64_t value = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, radix);
    return error == std::errc() && stop == digits.data() + digits.size() ? std::optional(value)
                                                                         : std::nullopt;
}

bool take_prefix(std::string_view& word, char letter) {
    const bool has = word.size() > 2 && (word[0] == '0' || word[0] == '\\') && (word[1] | 0x20) == letter;
    if (has) word.remove_prefix(2);
    return has;
}

/// "0xAA", "\xAA" or "AAh"
bool take_hex_mark(std::string_view& word) {
    if (word.size() < 3 || (word.back() | 0x20) != 'h') return take_prefix(word, 'x');
    word.remove_suffix(1);
    if (word.size() == 3 && word[0] == '0') word.remove_prefix(1);
    return true;
}

std::optional<std::uint64_t> hex_byte(std::string_view word) {
    const bool is_marked = take_hex_mark(word);
    const auto value = number_in(word, 16);
    if (!value || word.size() <= 2 || (is_marked && *value <= 0xFF)) return value;
    const bool is_extended =
        word.size() % 4 == 0 && word.size() <= 16 && (*value | 0x7F) == UINT64_MAX >> (64 - 4 * word.size());
    return is_extended ? std::optional(*value & 0xFF) : std::nullopt;
}

std::optional<std::uint64_t> decimal_byte(std::string_view word) {
    if (word.size() == 3 && word[0] == '\'' && word[2] == '\'') return static_cast<std::uint8_t>(word[1]);
    if (take_prefix(word, 'x')) return number_in(word, 16);
    if (take_prefix(word, 'b')) return number_in(word, 2);
    if (!word.starts_with('-')) return word.size() <= 3 ? number_in(word, 10) : std::nullopt;
    const auto magnitude = number_in(word.substr(1), 10);
    return magnitude >= 1 && magnitude <= 128 ? std::optional(256 - *magnitude) : std::nullopt;
}

bool append_hex(Bytes& out, std::string_view word, bool is_reversed) {
    if (take_hex_mark(word) && word.size() == 1) return append_word(out, word, Spelling::hex_byte);
    if (word.empty() || word.size() % 2 != 0 || !std::ranges::all_of(word, is_hex_digit) ||
        (is_reversed && word.size() > 16))
        return false;
    const auto nibble = [](char c) { return is_digit(c) ? c - '0' : (c | 0x20) - 'a' + 10; };
    for (std::size_t i = 0; i < word.size(); i += 2) {
        const std::size_t at = is_reversed ? word.size() - 2 - i : i;
        out.push_back(nibble(word[at]) << 4 | nibble(word[at + 1]));
    }
    return true;
}

void append_unescaped(Bytes& out, std::string_view text) {
    constexpr std::string_view letters = "abtnvfr";  // the codes 7 to 13
    while (!text.empty()) {
        std::size_t size = text[0] == '\\' && text.size() > 1 ? 2 : 1;
        std::uint64_t byte = static_cast<std::uint8_t>(text[size - 1]);
        if (size == 2 && text[1] == 'x' && number_in(text.substr(2, 2), 16)) {
            byte = *number_in(text.substr(2, 2), 16);
            size = 4;
        } else if (size == 2 && text[1] >= '0' && text[1] <= '7') {
            size = std::min(text.substr(0, 4).find_first_not_of("01234567", 1),
                            std::min<std::size_t>(text.size(), 4));
            byte = *number_in(text.substr(1, size - 1), 8);
        } else if (size == 2 && letters.find(text[1]) != std::string_view::npos) {
            byte = 7 + letters.find(text[1]);
        }
        out.push_back(byte);
        text.remove_prefix(std::min(size, text.size()));
    }
}

}  // namespace

std::string_view to_string(Spelling spelling) {
    constexpr std::array names{
        "hex",    "hex, a byte to a word", "hex words with the low byte first", "decimal", "octal",
        "binary", "escaped characters"};
    return names.at(static_cast<std::size_t>(spelling));
}

bool append_word(Bytes& out, std::string_view word, Spelling spelling) {
    if (spelling != Spelling::escaped && word.size() > 1 && is_digit(word[0]) && (word.back() | 0x20) == 'u')
        word.remove_suffix(1);
    std::optional<std::uint64_t> byte;
    switch (spelling) {
        case Spelling::hex:
        case Spelling::hex_words: return append_hex(out, word, spelling == Spelling::hex_words);
        case Spelling::hex_byte: byte = hex_byte(word); break;
        case Spelling::decimal: byte = decimal_byte(word); break;
        case Spelling::octal:
            byte = take_prefix(word, 'o') || word.size() <= 4 ? number_in(word, 8) : std::nullopt;
            break;
        case Spelling::binary:
            byte = take_prefix(word, 'b') || word.size() == 8 ? number_in(word, 2) : std::nullopt;
            break;
        case Spelling::escaped: append_unescaped(out, word); return true;
    }
    if (!byte || *byte > 0xFF) return false;
    out.push_back(*byte);
    return true;
}

}  // namespace smartlcd::runner
