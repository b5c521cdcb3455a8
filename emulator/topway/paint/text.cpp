#include "render/text_layout.hpp"
#include "topway/paint/formatting.hpp"
#include "topway/paint/painter.hpp"

namespace smartlcd::topway {

using namespace project;

Duration scroll_period(const Core& core, const ScrollingString& string) {
    return std::chrono::milliseconds(10) * std::clamp(core.memory.value(string.cycle), 1, 1000);
}

const ElementColors& Painter::colors_of(bool is_number) const {
    static const ElementColors none;
    const auto found = screen_.colors.find({page_->id, is_number, element_->id});
    return found == screen_.colors.end() ? none : found->second;
}

scene::Text Painter::begin_text(const TextStyle& style, const ElementColors& colors) {
    if (!colors.transparent.value_or(core_.memory.value(style.transparent))) {
        add_within(box_, scene::Fill{colors.back_color.value_or(core_.memory.value(style.back_color))});
    }
    return {{},
            font(core_.memory.value(style.font)),
            box_,
            colors.color.value_or(core_.memory.value(style.color)),
            style.align,
            style.vertical_align,
            style.spacing,
            style.multi_line};
}

void Painter::add_text(scene::Text text, std::string_view utf8) {
    text.characters = characters_from_utf8(utf8, *text.font, core_.controls.charset);
    add(std::move(text));
}

void Painter::paint(const StaticString& string) {
    add_text(begin_text(string.style), string.text);
}

void Painter::paint(const String& string) {
    scene::Text text = begin_text(string.style, colors_of(false));
    if (!string.vp) return;
    text.characters =
        characters_from_bytes(core_.memory.text(*string.vp), *text.font, core_.controls.charset);
    text.characters.resize(std::min<std::size_t>(text.characters.size(), string.length));
    if (!string.mask.empty())
        std::ranges::fill(text.characters,
                          characters_from_utf8(string.mask, *text.font, core_.controls.charset)[0]);
    add(std::move(text));
}

void Painter::paint(const ScrollingString& string) {
    scene::Text text = begin_text(string.style, colors_of(false));
    (string.vertical ? text.scroll_y : text.scroll_x) =
        screen_.age_of(*element_) / scroll_period(core_, string) * string.pixels;
    text.characters =
        string.vp ? characters_from_bytes(core_.memory.text(*string.vp), *text.font, core_.controls.charset)
                  : characters_from_utf8(string.text, *text.font, core_.controls.charset);
    add(std::move(text));
}

void Painter::paint(const Number& number) {
    scene::Text text = begin_text(number.style, colors_of(true));
    if (number.operand.address)
        add_text(std::move(text), format_number(core_, number.operand, number.format));
}

void Painter::paint(const TimerDisplay& timer) {
    scene::Text text = begin_text(timer.style);
    if (timer.vp) add_text(std::move(text), format_timer(core_.memory.integer({timer.vp}), timer.format));
}

void Painter::paint(const Clock& clock) {
    add_text(begin_text(clock.style), format_clock(core_.board.rtc.read(core_.board.now), clock.format));
}

void Painter::paint_input(const InputLine& input) {
    clip_ = Rect::at({}, scene_.size);
    box_ = input.box;
    scene::Text text = begin_text(input.style);
    const std::string_view buff = core_.memory.text(buff_address);
    const std::string_view tail = buff.substr(buff.size() - std::min(screen_.after_cursor, buff.size()));
    text.characters = characters_from_bytes(buff, *text.font, core_.controls.charset);
    if (input.masked)
        std::ranges::fill(text.characters, characters_from_utf8("*", *text.font, core_.controls.charset)[0]);
    text.spacing = Spacing::normal;

    const Size cell = text.font->cell;
    const auto width_of = [&](std::size_t count) {
        return render::width_of(std::span(text.characters).first(std::min(count, text.characters.size())),
                                text.font);
    };
    const int cursor = width_of(text.characters.size() -
                                characters_from_bytes(tail, *text.font, core_.controls.charset).size());
    const int spare = box_.width - width_of(text.characters.size()) - 2;
    // A long text slides to the left, so that the cursor stays in sight.
    const int shift =
        spare < 0 ? std::min(0, box_.width - 2 - cursor) : spare * static_cast<int>(text.align) / 2;
    const int top = (box_.height - cell.height) * static_cast<int>(text.vertical_align) / 2;
    const Color color = text.color;
    text.align = Align::start;
    text.box = {box_.x + shift, box_.y, box_.width - shift, box_.height};
    add_within(box_, std::move(text));
    add_within(Rect{box_.x + shift + cursor, box_.y + top, 1, cell.height} & box_, scene::Fill{color});
}

}  // namespace smartlcd::topway
