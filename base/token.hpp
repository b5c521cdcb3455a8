// The words of a step or of a hex dump.
#pragma once

#include <optional>
#include <span>

#include "base/bytes.hpp"

namespace smartlcd {

struct Token {
    std::string text;  ///< With escapes resolved.
    bool is_quoted = false;
};

using Tokens = std::span<const Token>;

enum class Escapes { all, quote_only };

/// Splits at white space, also the no-break spaces of pasted text, up to a word that starts with '#'. Double
/// quotes hold text with the escapes \n, \r, \t, \0, \xNN, \" and \\; any other backslash is itself. Paths
/// and command lines take only \". Single quotes hold text as it is. Throws Error for an open quote.
std::vector<Token> tokenize(std::string_view line, Escapes allowed = Escapes::all);
/// The reverse for one quoted token.
std::string quote(std::string_view text);

/// A line's first word, and all that follows it. The word is empty for an empty line or a comment.
std::pair<std::string_view, std::string_view> split_first_word(std::string_view line);

/// Hex in either case, with or without 0x, commas and spaces between the bytes. Nothing if it is not that.
std::optional<Bytes> parse_hex(std::string_view word);
/// Hex and quoted text. Throws Error for anything else.
Bytes bytes_from(Tokens tokens);

}  // namespace smartlcd
