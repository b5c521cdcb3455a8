// Windows's own code pages differ from those of Linux in some characters, and so would the pictures. These
// tables are the ones of the C library on the machine that built the program; see
// cmake/windows/code_pages.py.
#include "base/os/code_pages.hpp"

#include <map>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

SMARTLCD_EMBEDDED(code_pages)

namespace smartlcd::os {
namespace {

struct CodePage {
    std::map<std::string, char32_t, std::less<>> characters;
    std::map<char32_t, std::string> bytes;
    std::size_t unit = 0;  ///< Of UTF-16 or UTF-32, which have no table.
    bool is_big_endian = false;
};

struct Conversion {
    CodePage page;
    bool decodes;
};

/// Each table is a line with its names and its count, and then that many entries: the count of bytes, with
/// 0x80 added if they are the character's usual ones; two bytes; and the character in two.
std::optional<CodePage> page_named(const std::string& name) {
    constexpr std::size_t entry_size = 5;
    const std::string key = join(words(upper(name), "-_ "), "");
    if (key.starts_with("UTF16") || key.starts_with("UTF32"))
        return CodePage{.unit = key[3] == '1' ? 2U : 4U, .is_big_endian = key.ends_with("BE")};
    for (std::string_view rest = text_of(embedded_code_pages()); !rest.empty();) {
        const std::vector<std::string_view> head = words(rest.substr(0, rest.find('\n')));
        rest.remove_prefix(rest.find('\n') + 1);
        const std::string_view table =
            rest.substr(0, entry_size * static_cast<std::size_t>(parse_integer(head.back()).value()));
        rest.remove_prefix(table.size());
        if (std::ranges::count(head, key) == 0) continue;
        CodePage page;
        for (std::size_t at = 0; at < table.size(); at += entry_size) {
            const std::string bytes(table.substr(at + 1, table[at] & 3));
            const auto character = static_cast<char32_t>(read_big_endian(bytes_of(table.substr(at + 3, 2))));
            page.characters.emplace_hint(page.characters.end(), bytes, character);
            if ((table[at] & 0x80) != 0) page.bytes[character] = bytes;
        }
        return page;
    }
    return std::nullopt;
}

/// Takes one character off the input, unless it is not valid.
std::optional<char32_t> take_character(const CodePage& page, std::string_view& input) {
    if (page.unit == 0) {
        for (const std::size_t size : {2, 1}) {
            const auto found = page.characters.find(input.substr(0, size));
            if (found == page.characters.end()) continue;
            input.remove_prefix(found->first.size());
            return found->second;
        }
        return std::nullopt;
    }
    const auto unit = [&](std::size_t index) -> char32_t {
        if (input.size() < (index + 1) * page.unit) return 0xFFFF'FFFF;
        const ByteView bytes = bytes_of(input.substr(index * page.unit, page.unit));
        return page.is_big_endian ? read_big_endian(bytes) : read_little_endian(bytes);
    };
    const bool is_pair = page.unit == 2 && unit(0) >> 10 == 0x36 && unit(1) >> 10 == 0x37;
    const char32_t character = is_pair ? 0x10000 + ((unit(0) & 0x3FF) << 10) + (unit(1) & 0x3FF) : unit(0);
    if (character > 0x10FFFF || character >> 11 == 0x1B) return std::nullopt;
    input.remove_prefix(is_pair ? 4 : page.unit);
    return character;
}

std::string in_units(const CodePage& page, char32_t character) {
    if (page.unit == 2 && character > 0xFFFF)
        return in_units(page, 0xD7C0 + (character >> 10)) + in_units(page, 0xDC00 + (character & 0x3FF));
    std::string bytes;
    for (std::size_t i = 0; i < page.unit; ++i)
        bytes += static_cast<char>(character >> 8 * (page.is_big_endian ? page.unit - 1 - i : i));
    return bytes;
}

}  // namespace

Transcoder::Transcoder(const std::string& from, const std::string& to) {
    const bool decodes = to == "UTF-8";
    std::optional<CodePage> page = page_named(decodes ? from : to);
    if (!page) fail("this system does not know the encoding '{}'", decodes ? from : to);
    state_ = new Conversion{std::move(*page), decodes};
}

Transcoder::~Transcoder() {
    delete static_cast<Conversion*>(state_);
}

Transcoder::Result Transcoder::convert(std::string_view input) {
    const auto& [page, decodes] = *static_cast<Conversion*>(state_);
    if (decodes) {
        std::u32string text;
        while (const auto character = input.empty() ? std::nullopt : take_character(page, input))
            text += *character;
        return {encode_utf8(text), input.empty()};
    }
    std::string bytes;
    for (const char32_t character : decode_utf8(input)) {
        if (page.unit == 0 && !page.bytes.contains(character)) return {bytes, false};
        bytes += page.unit == 0 ? page.bytes.at(character) : in_units(page, character);
    }
    return {bytes, true};
}

}  // namespace smartlcd::os
