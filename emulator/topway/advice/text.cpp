// Text that does not show as it was meant.
#include <algorithm>
#include <functional>

#include "render/text_layout.hpp"
#include "topway/advice/advisor.hpp"
#include "topway/paint/formatting.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;

bool is_small_letter(char32_t c) {
    return c >= U'a' && c <= U'z';
}

/// Whether the character at `at` is at home among its neighbours, where the Chinese one of the same two
/// bytes would not be: a unit's sign, an accent in a word, or part of a long Greek or Cyrillic word.
bool belongs(std::u32string_view text, std::size_t at) {
    const char32_t c = text[at];
    const char32_t before = at > 0 ? text[at - 1] : 0;
    const char32_t after = at + 1 < text.size() ? text[at + 1] : 0;
    if (c == U'²' || c == U'³') return is_small_letter(before);
    if (std::u32string_view(U"°±µμΩ").find(c) != std::u32string_view::npos) return true;
    if (c >= U'À' && c <= U'ž' && c != U'ÿ') return is_small_letter(before) || is_small_letter(after);
    const auto in_its_script = [&](char32_t other) {
        return other >= U'Α' && other <= U'я' && other / 0x100 == c / 0x100;
    };
    return in_its_script(c) && std::ranges::count_if(text, in_its_script) >= 4;
}

bool is_utf8(std::string_view bytes, int page) {
    if (find_invalid_utf8(bytes)) return false;
    if (page != code_page::shift_jis && page <= code_page::last_with_bank) return true;
    // Two-byte UTF-8 is also good double-byte text, so it takes more to tell.
    const std::u32string text = decode_utf8(bytes);
    if (std::ranges::max(text) >= 0x800) return true;
    if (page != code_page::gb2312 && page != code_page::gbk) return false;
    bool all_belong = true;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] < 0x80) continue;
        // GB2312 has no second byte below A1.
        if (text[at] % 64 <= 0x20 && page == code_page::gb2312) return true;
        all_belong &= belongs(text, at);
    }
    return all_belong;
}

}  // namespace

bool Advisor::check_characters(const Write& write, const Display& display, const scene::Text& text) const {
    const std::string_view bytes = core_.memory.text(write.address);
    const Font& font = *text.font;
    const Charset charset = font.effective_charset(core_.controls.charset);
    const std::string_view page = code_page_names.at(charset.code_page - 1);
    const auto where = [&] { return describe(*display.page, *display.element); };
    const std::string_view other_page = font.is_double_byte() || font.charset
                                            ? "that font has no other"
                                            : "set_codepage (0xE7) chooses another";
    const auto lacking = std::ranges::find_if(
        text.characters, [&](const Character& one) { return one.unicode > U' ' && font.lacks(one.unicode); });
    if (lacking != text.characters.end()) {
        warn(codes::missing_glyph, write, display,
             fmt::format(
                 "\"{}\" shows without its '{}' in {}, whose font {} has only digits, the space and + - . :",
                 to_utf8(text.characters), to_utf8({*lacking}), where(), font.name));
        return true;
    }
    if (std::ranges::all_of(bytes, [](char c) { return (c & 0x80) == 0; })) return false;
    if (is_utf8(bytes, charset.code_page)) {
        const std::string right = encode_text(bytes, charset);
        warn(codes::utf8_text, write, display,
             fmt::format(
                 "\"{}\" is UTF-8 [{}], but {} reads code page {} and shows \"{}\"; {}", bytes,
                 to_hex(bytes_of(bytes), bytes_quoted), where(), page, to_utf8(text.characters),
                 decode_text(right, charset) == bytes
                     ? fmt::format("in that code page it is [{}]", to_hex(bytes_of(right), bytes_quoted))
                     : fmt::format("that code page lacks some of it, and {}", other_page)));
    } else if (std::ranges::count(text.characters, unknown_character, &Character::unicode) > 0) {
        warn(codes::missing_glyph, write, display,
             fmt::format("the text [{}] has bytes that are no characters in code page {}, which {} reads; {}",
                         to_hex(bytes_of(bytes), bytes_quoted), page, where(), other_page));
    } else {
        return false;
    }
    return true;
}

std::ptrdiff_t count_cut_off(const scene::Text& text, render::GlyphCache& glyphs) {
    return std::ranges::count_if(render::lay_out(text, glyphs), [&](const render::PlacedGlyph& placed) {
        const Rect ink = placed.ink();
        const Rect shown = ink & text.box;
        return !ink.empty() && (2 * shown.width <= ink.width || 2 * shown.height <= ink.height);
    });
}

void Advisor::check_fit(const Write& write, const Display& display, const scene::Text& text) {
    const Element& element = *display.element;
    const auto* string = element.as<String>();
    const Characters all = string == nullptr ? text.characters
                                             : characters_from_bytes(core_.memory.text(write.address),
                                                                     *text.font, core_.controls.charset);
    const auto is_blank = [](const Character& character) { return character.unicode == U' '; };
    const auto beyond_length =
        std::count_if(all.begin() + std::ssize(text.characters), all.end(), std::not_fn(is_blank));
    const auto beyond_box = count_cut_off(text, glyphs_);
    if (beyond_length + beyond_box == 0 || check_type(write, display, true)) return;
    std::string advice = "send less, or enlarge the element";
    const auto* number = element.as<Number>();
    if (const auto meant = number == nullptr ? std::nullopt : reversed(number->operand, write.before)) {
        scene::Text other = text;
        other.characters =
            characters_from_utf8(format_fixed(*meant, number->format), *text.font, core_.controls.charset);
        if (count_cut_off(other, glyphs_) == 0)
            advice = fmt::format(
                "with its bytes reversed it is {}, which fits; if that was meant, send its most significant "
                "byte first",
                *meant);
    }
    const std::string limit =
        beyond_box > 0 ? fmt::format("whose box is {}x{} pixels while one line of it takes {}x{}",
                                     element.box.width, element.box.height,
                                     render::width_of(text.characters, text.font), text.font->cell.height)
                       : fmt::format("whose length is {}", string->length);
    warn(
        codes::clipped_text, write, display,
        fmt::format("\"{}\" loses {} of its {} characters in {}, {}; {}", to_utf8(all),
                    beyond_length + beyond_box, all.size(), describe(*display.page, element), limit, advice));
}

}  // namespace smartlcd::topway
