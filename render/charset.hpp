// The country sets and code pages of command 0xE7.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace smartlcd {

/// Both numbered from 1, as in command 0xE7.
struct Charset {
    int country = 1;
    int code_page = 1;

    bool operator==(const Charset&) const = default;
};

inline constexpr std::array<std::string_view, 11> country_names{
    "usa", "france", "germany", "uk", "denmark1", "denmark2", "sweden", "italy", "spain", "japan", "norway"};

inline constexpr std::array<std::string_view, 22> code_page_names{
    "437",  "737",  "852",  "860",  "863",  "865",  "866",  "874",    "932", "1250",   "1251",
    "1252", "1253", "1254", "1255", "1256", "1257", "1258", "gb2312", "gbk", "euc-kr", "big5"};

namespace code_page {
constexpr int shift_jis = 9;
/// Generated font files hold the code pages up to this one.
constexpr int last_with_bank = 18;
constexpr int gb2312 = 19;
constexpr int gbk = 20;
}  // namespace code_page

constexpr char32_t unknown_character = U'\uFFFD';

struct DecodedCharacter {
    char32_t unicode;
    std::size_t size;  ///< One byte or two.
};

/// The first character of `bytes`, which is not empty. A code that the page lacks gives unknown_character.
DecodedCharacter decode_character(std::string_view bytes, Charset charset);
/// Nothing if the code page lacks the character. ASCII is always itself.
std::optional<std::string> encode_character(char32_t unicode, int code_page);

/// The module's bytes as UTF-8.
std::string decode_text(std::string_view bytes, Charset charset);
/// UTF-8 as the module's bytes; a character that the charset lacks becomes '?'.
std::string encode_text(std::string_view utf8, Charset charset);

}  // namespace smartlcd
