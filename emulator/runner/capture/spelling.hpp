// How one word stands for bytes.
#pragma once

#include <string_view>

#include "base/bytes.hpp"

namespace smartlcd::runner {

enum class Spelling {
    hex,        ///< Two digits a byte, any number of bytes to a word.
    hex_byte,   ///< One byte to a word, which may lack its leading zero or have its sign extended.
    hex_words,  ///< As `hex`, with each word's bytes in reverse order.
    decimal,    ///< Signed or not. As in C, a word may say that it is hex or binary.
    octal,
    binary,
    escaped,  ///< Characters, as in a string of C or Python.
};

std::string_view to_string(Spelling spelling);

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}
constexpr bool is_hex_digit(char c) {
    return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
}

/// Appends the word's bytes. False, and nothing is appended, if it is not spelled that way.
bool append_word(Bytes& out, std::string_view word, Spelling spelling);

}  // namespace smartlcd::runner
