#include "topway/advisor.hpp"

#include "project/uses.hpp"
#include "render/text_layout.hpp"
#include "topway/painter.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;
using protocol::Command;

Integer safe_magnitude(const Project& project, const Element& element) {
    const auto* number = element.as<Number>();
    const FontPtr font = number == nullptr ? nullptr : project.find_font(number->style.font.value);
    if (!font || number->style.font.vp || is_real(number->operand) || element.box.height < font->cell.height)
        return 0;
    // One place is kept for the sign, and one for the point.
    const int digits = element.box.width / font->cell.width - (number->format.decimals > 0 ? 2 : 1);
    if (digits <= number->format.decimals + std::max(number->format.digits - 1, 0)) return 0;
    Integer magnitude = 1;
    for (int i = 0; i < std::min(digits, 20); ++i) magnitude *= 10;
    return magnitude;
}

}  // namespace

void Advisor::index_project() {
    const Project& project = *core_.project;
    // A script may read any variable.
    used_.assign(region(RegionId::n16).last + 1, project.script.has_value() && core_.board.model.has_lua());
    const auto mark = [&](Address address, std::size_t size) {
        if (address < used_.size())
            std::fill_n(used_.begin() + address, std::min(size, used_.size() - address), true);
    };
    for (const VariableUse& use : uses_of(project).variables) mark(use.address, use.size);
    mark(buff_address, 1);
    mark(timer_address(0), std::size_t{4} * timer_count);
    displays_.clear();
    for (const auto& [id, page] : project.pages) {
        for (const Element& element : page.elements) {
            const bool is_checked = element.is<String>() || element.is<ScrollingString>() ||
                                    element.is<Number>() || element.is<DrawPad>();
            if (is_checked && element.variable())
                displays_.emplace(*element.variable(),
                                  Display{&page, &element, safe_magnitude(project, element)});
        }
    }
    const Region& n16 = region(RegionId::n16);
    fitting_.resize((n16.last + 1 - n16.first) / 2);
    for (std::size_t i = 0; i < fitting_.size(); ++i) fitting_[i] = used_[n16.first + 2 * i] ? 0x8000 : 0;
    for (auto at = displays_.lower_bound(n16.first); at != displays_.end() && at->first <= n16.last; ++at) {
        const auto* number = at->second.element->as<Number>();
        std::uint16_t& bound = fitting_[(at->first - n16.first) / 2];
        bound = number == nullptr || size_of(number->operand) != 2
                    ? 0
                    : std::min<Integer>(bound, at->second.safe_below);
    }
}

void Advisor::check_write(const Command& command, std::size_t size) {
    if (used_.empty()) index_project();
    const Address address = command.address();
    // Most writes are of one number, which fits wherever it is shown.
    if (size == 2 && is_in(RegionId::n16, address) &&
        core_.read(address, 2) < fitting_[(address - region(RegionId::n16).first) / 2])
        return;
    const auto end = used_.begin() + static_cast<std::ptrdiff_t>(address + size);
    if (std::find(used_.begin() + address, end, true) == end) {
        warn_unused(command);
        return;
    }
    for (auto at = displays_.lower_bound(address); at != displays_.end() && at->first < address + size;
         ++at) {
        check_display(command, at->first, at->second);
    }
}

void Advisor::warn_unused(const Command& command) const {
    const Address address = command.address();
    const Region& found = *find_region(address);
    const auto is_used = [&](Address other) { return is_in(found.id, other) && used_[other]; };
    std::string hint = fmt::format("it uses no {} variable at all", found.name);
    for (Address distance = found.step; distance <= found.last - found.first; distance += found.step) {
        if (!is_used(address - distance) && !is_used(address + distance)) continue;
        hint = fmt::format("the nearest that it uses is 0x{:06X}",
                           is_used(address - distance) ? address - distance : address + distance);
        break;
    }
    const Address low_swapped = (address & 0xFFFF0000) | __builtin_bswap16(address & 0xFFFF);
    for (const Address swapped : {__builtin_bswap32(address), low_swapped}) {
        if (is_used(swapped))
            hint = fmt::format("if 0x{:06X} was meant, send its most significant byte first", swapped);
    }
    core_.board.report(diagnose(codes::unused_variable,
                                "{} wrote to 0x{:06X}, which nothing in the project uses; {}",
                                command.spec->title(), address, hint));
}

void Advisor::check_display(const Command& command, Address address, const Display& display) {
    const Element& element = *display.element;
    if (const auto* number = element.as<Number>()) {
        const Integer value = core_.integer(number->operand);
        if (value < display.safe_below && value > -display.safe_below) return;
    }
    if (element.is<DrawPad>()) {
        if (const std::uint64_t drawing = core_.read(address, 2); drawing > DrawPad::lines) {
            core_.board.report(diagnose(
                codes::not_emulated,
                "{}: drawing command 0x{:04X} is not emulated; only 1 (dots) and 2 (lines) are known",
                describe(*display.page, element), drawing));
        }
        return;
    }
    Scene scene;
    Painter(core_, screen_, scene).paint_element({display.page, element.box}, element);
    const auto* text = scene.items.empty() ? nullptr : std::get_if<scene::Text>(&scene.items.back().content);
    if (text == nullptr) return;
    if (!element.is<Number>() && check_encoding(command, address, display, *text)) return;
    const auto is_lacking = [&](const Character& one) {
        return one.unicode > U' ' && text->font->lacks(one.unicode);
    };
    if (const auto lacking = std::ranges::find_if(text->characters, is_lacking);
        lacking != text->characters.end()) {
        const std::string where = describe(*display.page, element);
        core_.board.report(diagnose(codes::missing_glyph,
                                    "{} to 0x{:06X}: \"{}\" shows without its '{}' in {}, whose font {} has "
                                    "only digits, the space and + - . :",
                                    command.spec->title(), address, to_utf8(text->characters),
                                    to_utf8({*lacking}), where, text->font->name)
                               .about(where));
    }
    if (!element.is<ScrollingString>()) check_fit(command, address, display, *text);
}

bool Advisor::check_encoding(const Command& command, Address address, const Display& display,
                             const scene::Text& text) const {
    const std::string_view bytes = core_.text(address);
    if (std::ranges::all_of(bytes, [](char c) { return (c & 0x80) == 0; })) return false;
    const Font& font = *text.font;
    const Charset charset = font.effective_charset(core_.charset);
    const std::string_view page = code_page_names.at(charset.code_page - 1);
    const std::string where = describe(*display.page, *display.element);
    // Two-byte UTF-8 is also good double-byte text, so only longer sequences count against such a font.
    const bool reads_pairs = font.kind != FontKind::ascii && (charset.code_page == code_page::shift_jis ||
                                                              charset.code_page > code_page::last_with_bank);
    const bool has_long_sequence = std::ranges::any_of(bytes, [](char c) { return (c & 0xE0) == 0xE0; });
    if (!find_invalid_utf8(bytes) && (!reads_pairs || has_long_sequence)) {
        core_.board.report(
            diagnose(codes::utf8_text,
                     "{} to 0x{:06X}: \"{}\" is UTF-8 [{}], but {} reads code page {} and shows \"{}\"; "
                     "send the text in a code page that has it, chosen with set_codepage (0xE7)",
                     command.spec->title(), address, bytes, to_hex(bytes_of(bytes), 24), where, page,
                     to_utf8(text.characters))
                .about(where));
        return true;
    }
    if (std::ranges::find(text.characters, unknown_character, &Character::unicode) == text.characters.end())
        return false;
    core_.board.report(
        diagnose(
            codes::missing_glyph,
            "{} to 0x{:06X}: the text [{}] has bytes that are no characters in code page {}, which {} reads; "
            "choose the text's code page with set_codepage (0xE7)",
            command.spec->title(), address, to_hex(bytes_of(bytes), 24), page, where)
            .about(where));
    return true;
}

void Advisor::check_fit(const Command& command, Address address, const Display& display,
                        const scene::Text& text) {
    const Element& element = *display.element;
    const auto* string = element.as<String>();
    const Characters all = string == nullptr
                               ? text.characters
                               : characters_from_bytes(core_.text(address), *text.font, core_.charset);
    const auto is_blank = [](const Character& character) { return character.unicode == U' '; };
    const auto beyond_length =
        std::count_if(all.begin() + std::ssize(text.characters), all.end(), std::not_fn(is_blank));
    // A character is lost when at most half of it shows.
    const auto beyond_box =
        std::ranges::count_if(render::lay_out(text, glyphs_), [&](const render::PlacedGlyph& placed) {
            const Rect ink = placed.ink();
            const Rect shown = ink & text.box;
            return !ink.empty() && (2 * shown.width <= ink.width || 2 * shown.height <= ink.height);
        });
    if (beyond_length + beyond_box == 0) return;
    const std::string where = describe(*display.page, element);
    const std::string limit =
        beyond_box > 0 ? fmt::format("whose box is {}x{} pixels while one line of it takes {}x{}",
                                     element.box.width, element.box.height,
                                     render::width_of(text.characters, text.font), text.font->cell.height)
                       : fmt::format("whose length is {}", string->length);
    core_.board.report(diagnose(codes::clipped_text,
                                "{} to 0x{:06X}: \"{}\" loses {} of its {} characters in {}, {}; send less, "
                                "or enlarge the element",
                                command.spec->title(), address, to_utf8(all), beyond_length + beyond_box,
                                all.size(), where, limit)
                           .about(where));
}

}  // namespace smartlcd::topway
