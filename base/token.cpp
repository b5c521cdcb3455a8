#include "base/token.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view escapes = "nrt0\"\\";
constexpr std::string_view escaped = "\n\r\t\0\"\\"sv;

std::size_t blank_size(std::string_view text) {
    if (text.starts_with("\u00A0")) return 2;
    return !text.empty() && (text[0] == ' ' || text[0] == '\t' || text[0] == '\r' || text[0] == '\n') ? 1 : 0;
}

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

std::pair<std::string_view, std::string_view> split_first_word(std::string_view line) {
    while (blank_size(line) > 0) line.remove_prefix(blank_size(line));
    if (line.starts_with('#')) return {};
    std::size_t size = 0;
    while (size < line.size() && blank_size(line.substr(size)) == 0 && (size == 0 || line[size] != '"'))
        ++size;
    return {line.substr(0, size), line.substr(size)};
}

std::vector<Token> tokenize(std::string_view line, Escapes allowed) {
    std::vector<Token> tokens;
    while (true) {
        const auto [word, rest] = split_first_word(line);
        if (word.empty()) return tokens;
        if (const char mark = word[0]; mark == '"' || mark == '\'') {
            line.remove_prefix(word.data() - line.data() + 1);
            tokens.push_back({take_quoted(line, mark, allowed), true});
        } else {
            tokens.push_back({std::string(word)});
            line = rest;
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
