#include "render/font.hpp"

#include "base/text.hpp"

namespace smartlcd {
namespace {

constexpr int bank_size = 128;
constexpr int first_digit_code = 0x27;
constexpr int digit_count = 21;
constexpr int gb2312_count = 87 * 94;
constexpr int gbk_count = 126 * 190;

int single_byte_slot(int code, const Font& font, Charset charset) {
    switch (font.kind) {
        case FontKind::code_pages:
            if (code < bank_size) return (charset.country - 1) * bank_size + code;
            if (charset.code_page > code_page::last_with_bank) return Character::no_slot;
            return Character::first_high_slot + (charset.code_page - 1) * bank_size + code - bank_size;
        case FontKind::digits:
            return code >= first_digit_code && code < first_digit_code + digit_count ? code - first_digit_code
                                                                                     : Character::no_slot;
        case FontKind::ascii: return code;
        case FontKind::gb2312:
        case FontKind::gbk: return code < bank_size ? code : Character::no_slot;
    }
    return Character::no_slot;
}

int double_byte_slot(int lead, int trail, const Font& font) {
    if (font.kind == FontKind::gb2312 && lead >= 0xA1 && trail >= 0xA1 && trail <= 0xFE) {
        return (lead - 0xA1) * 94 + trail - 0xA1;
    }
    if (font.kind == FontKind::gbk && lead >= 0x81 && trail >= 0x40 && trail <= 0xFE) {
        return (lead - 0x81) * 190 + trail - 0x40 - (trail > 0x7F ? 1 : 0);
    }
    return Character::no_slot;
}

/// Takes the first character off `bytes`.
Character take_character(std::string_view& bytes, const Font& font, Charset charset) {
    // A file with 256 glyphs has one for every byte, so none of them starts a pair.
    const bool all_single = font.kind == FontKind::ascii && font.glyphs.size() >= 256 * font.glyph_size();
    const DecodedCharacter next = decode_character(all_single ? bytes.substr(0, 1) : bytes, charset);
    const ByteView code = bytes_of(bytes);
    bytes.remove_prefix(next.size);
    if (next.size == 2) return {next.unicode, double_byte_slot(code[0], code[1], font), true};
    return {next.unicode, single_byte_slot(code[0], font, charset)};
}

bool is_east_asian(char32_t c) {
    return (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) || (c >= 0xFF01 && c <= 0xFF60);
}

Character from_unicode(char32_t unicode, const Font& font, Charset charset) {
    const auto in_page = [&](int page) -> std::optional<Character> {
        const auto code = encode_character(unicode, page);
        if (!code || (code->size() == 2 && !font.is_double_byte())) return std::nullopt;
        std::string_view bytes = *code;
        return take_character(bytes, font, {charset.country, page});
    };
    if (const auto found = in_page(charset.code_page)) return *found;
    if (font.kind == FontKind::code_pages && !font.high_glyphs.empty()) {
        for (int page = code_page::last_with_bank; page >= 1; --page) {
            if (const auto found = in_page(page)) return *found;
        }
    }
    return {unicode, Character::no_slot, is_east_asian(unicode)};
}

}  // namespace

bool Font::fits(std::size_t file_size, bool high) const {
    const std::size_t count = file_size / glyph_size();
    const bool whole = file_size % glyph_size() == 0;
    switch (kind) {
        case FontKind::code_pages:
            return whole && count == (high ? code_page::last_with_bank : country_names.size()) * bank_size;
        case FontKind::ascii: return whole && (count == 128 || count == 256);
        case FontKind::digits: return whole && count == digit_count;
        case FontKind::gb2312: return count >= gb2312_count;
        case FontKind::gbk: return count >= gbk_count;
    }
    return false;
}

Charset Font::effective_charset(Charset module) const {
    switch (kind) {
        case FontKind::code_pages: return module;
        case FontKind::gb2312: return {1, code_page::gb2312};
        case FontKind::gbk: return {1, code_page::gbk};
        case FontKind::ascii:
        case FontKind::digits: break;
    }
    return charset.value_or(Charset{1, module.code_page});
}

Characters characters_from_bytes(std::string_view bytes, const Font& font, Charset module) {
    const Charset charset = font.effective_charset(module);
    Characters characters;
    characters.reserve(bytes.size());
    while (!bytes.empty()) characters.push_back(take_character(bytes, font, charset));
    return characters;
}

Characters characters_from_utf8(std::string_view text, const Font& font, Charset module) {
    const Charset charset = font.effective_charset(module);
    Characters characters;
    characters.reserve(text.size());
    for (const char32_t unicode : decode_utf8(text))
        characters.push_back(from_unicode(unicode, font, charset));
    return characters;
}

std::string to_utf8(const Characters& characters) {
    std::u32string text;
    for (const Character& character : characters) text += character.unicode;
    return encode_utf8(text);
}

}  // namespace smartlcd
