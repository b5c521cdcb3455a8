#include "base/token.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view escapes = "nrt0\"\\";
constexpr std::string_view escaped = "\n\r\t\0\"\\"sv;

/// `rest` starts after the opening quote, and is left after the closing one.
std::string take_quoted(std::string_view& rest, char mark, Escapes allowed) {
    std::string text;
    for (std::size_t at = 0; at < rest.size(); ++at) {
        if (rest[at] == mark) {
            rest.remove_prefix(at + 1);
            return text;
        }
        const std::string_view next = rest.substr(at + 1, 3);
        const bool is_escape =
            rest[at] == '\\' && !next.empty() && mark == '"' && (allowed == Escapes::all || next[0] == '"');
        const auto code = is_escape && next.size() == 3 && next[0] == 'x'
                              ? parse_integer("0" + std::string(next))
                              : std::nullopt;
        if (code) {
            text += static_cast<char>(*code);
            at += 3;
        } else if (is_escape && escapes.find(next[0]) != std::string_view::npos) {
            text += escaped[escapes.find(rest[++at])];
        } else {
            text += rest[at];
        }
    }
    fail("the text {}{:.40} lacks its closing quote", mark, printable(rest));
}

int hex_digit(char c) {
    if (c >= '0' && c <= '9') return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

}  // namespace

std::string with_plain_spaces(std::string_view line) {
    constexpr std::string_view no_break_space = "\u00A0";
    std::string plain;
    char mark = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        const bool starts_word = plain.empty() || blanks.find(plain.back()) != std::string_view::npos;
        if (mark == 0 && line.substr(at).starts_with(no_break_space)) {
            plain += ' ';
            ++at;
            continue;
        }
        plain += c;
        if (mark == '"' && c == '\\' && at + 1 < line.size()) {
            plain += line[++at];
        } else if (c == mark) {
            mark = 0;
        } else if (mark == 0 && (c == '"' || (c == '\'' && starts_word))) {
            mark = c;
        }
    }
    return plain;
}

std::vector<Token> tokenize(std::string_view line, Escapes allowed) {
    std::vector<Token> tokens;
    while (true) {
        line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
        if (line.empty() || line[0] == '#') return tokens;
        if (const char mark = line[0]; mark == '"' || mark == '\'') {
            line.remove_prefix(1);
            tokens.push_back({take_quoted(line, mark, allowed), true});
        } else {
            const std::string_view word = line.substr(0, line.find_first_of(" \t\r\n\""));
            tokens.push_back({std::string(word)});
            line.remove_prefix(word.size());
        }
    }
}

std::string quote(std::string_view text) {
    std::string plain;
    for (const char c : text) {
        const std::size_t at = escaped.find(c);
        plain += at == std::string_view::npos ? std::string{c} : std::string{'\\', escapes[at]};
    }
    return '"' + printable(plain) + '"';
}

std::optional<Bytes> parse_hex(std::string_view word) {
    Bytes bytes;
    for (std::string_view piece : words(word, ", \t")) {
        const bool has_prefix = piece.starts_with("0x") || piece.starts_with("0X");
        if (has_prefix) piece.remove_prefix(2);
        // "0x7" is a byte, as in C; a bare "7" is more likely a slip.
        const std::string digits = (has_prefix && piece.size() == 1 ? "0" : "") + std::string(piece);
        if (digits.empty() || digits.size() % 2 != 0) return std::nullopt;
        for (std::size_t at = 0; at < digits.size(); at += 2) {
            if (hex_digit(digits[at]) < 0 || hex_digit(digits[at + 1]) < 0) return std::nullopt;
            bytes.push_back(
                static_cast<std::uint8_t>(hex_digit(digits[at]) << 4 | hex_digit(digits[at + 1])));
        }
    }
    return bytes;
}

Bytes bytes_from(Tokens tokens) {
    Bytes bytes;
    for (const Token& token : tokens) {
        const auto hex = token.is_quoted ? std::nullopt : parse_hex(token.text);
        if (!token.is_quoted && !hex)
            fail(
                "'{:.40}' is not bytes: write two hex digits for each, and text in double quotes (in a "
                "shell, '\"like this\"')",
                printable(token.text));
        append(bytes, hex ? ByteView(*hex) : bytes_of(token.text));
    }
    return bytes;
}

}  // namespace smartlcd
