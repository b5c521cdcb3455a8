#include "topway/input/dialogs.hpp"

#include "topway/core/core.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;

constexpr Color ground = rgb(0x20, 0x26, 0x30);
constexpr Color key_face = rgb(0x46, 0x50, 0x60);
constexpr Color control_face = rgb(0x32, 0x3A, 0x48);
constexpr Color accent = rgb(0x20, 0x84, 0xE0);

/// Lays a dialog out on a grid.
class DialogBuilder {
public:
    /// `cell` is the size of a grid cell on a screen with room to spare.
    DialogBuilder(Size screen, Size grid, Size cell)
        : cell_{std::clamp((screen.width - 2 * margin) / grid.width, 1, cell.width),
                std::clamp((screen.height - 2 * margin) / grid.height, 1, cell.height)} {
        const Size size{grid.width * cell_.width + 2 * margin, grid.height * cell_.height + 2 * margin};
        dialog_.pip.box =
            Rect::at({(screen.width - size.width) / 2, (screen.height - size.height) / 2}, size);
        dialog_.pip.source = dialog_.pip.box.corner();
        dialog_.page.color = ground;
        add(dialog_.pip.box, Shape{{.color = key_face, .thickness = 1}});
    }

    /// From grid cells to pixels.
    Rect area(const Rect& cells) const {
        return Rect{margin + cells.x * cell_.width, margin + cells.y * cell_.height,
                    cells.width * cell_.width, cells.height * cell_.height}
            .moved(dialog_.pip.box.corner());
    }

    /// Centred, in the largest font in which that many characters fit.
    static TextStyle style_for(const Rect& box, std::size_t characters, Color color = white) {
        const auto fits = [&](int height) {
            return box.height >= height + 8 && box.width >= static_cast<int>(characters) * height / 2 + 6;
        };
        const int font = fits(32) && box.height >= 56 ? 12 : fits(24) ? 9 : 7;
        return {.font = {font}, .color = {color}, .align = Align::center, .vertical_align = Align::center};
    }

    void add(const Rect& box, Body body, const std::string& name = "") {
        Element& element = dialog_.page.elements.emplace_back(Element{0, name, box, {}, std::move(body)});
        if (element.is_touchable()) element.id = keys_++;
    }

    void label(const Rect& cells, const std::string& text) {
        add(area(cells), StaticString{text, style_for(area(cells), decode_utf8(text).size())});
    }

    void key(const Rect& cells, const std::string& text, Action action, Color face,
             const std::string& name = "") {
        add(area(cells).inset(2), Shape{{.color = face, .radius = 4}});
        label(cells, text);
        add(area(cells), TouchKey{std::move(action), {PressEffect::invert}}, name.empty() ? text : name);
    }

    /// A row of keys that each type their character.
    void characters(Point cell, std::string_view row) {
        for (const char c : row)
            key({cell.x++, cell.y, 1, 1}, {c}, {.call = Call::append, .value = std::to_string(c)}, key_face);
    }

    void input_line(int columns, bool masked) {
        const Rect box = area({0, 0, columns, 1});
        add(box.inset(2), Shape{{.color = white, .radius = 4}});
        TextStyle style = style_for(box, 8, black);
        style.align = Align::start;
        dialog_.pip.input = InputLine{{box.x + 8, box.y + 2, box.width - 16, box.height - 4}, style, masked};
    }

    void escape(const Rect& cells) { key(cells, "Esc", {Call::escape}, control_face); }
    void enter(const Rect& cells) { key(cells, "OK", {Call::enter}, accent); }
    void backspace(const Rect& cells) {
        key(cells, "Del", {Call::delete_last, {buff_address}}, control_face);
    }

    Dialog finish() { return std::move(dialog_); }

private:
    static constexpr int margin = 4;
    Size cell_;
    Dialog dialog_;
    int keys_ = 0;
};

Dialog number_keyboard(Size screen, bool masked) {
    DialogBuilder b(screen, {4, 5}, {76, 60});
    b.input_line(4, masked);
    b.characters({0, 1}, "789");
    b.characters({0, 2}, "456");
    b.characters({0, 3}, "123");
    b.characters({0, 4}, masked ? "*0#" : "-0.");
    b.backspace({3, 1, 1, 1});
    b.escape({3, 2, 1, 1});
    b.enter({3, 3, 1, 2});
    return b.finish();
}

Dialog english_keyboard(Size screen, bool caps_lock) {
    constexpr std::array plain{"1234567890-=", "qwertyuiop[]", "asdfghjkl;'\\", "`zxcvbnm,./"};
    constexpr std::array capital{"!@#$%^&*()_+", "QWERTYUIOP{}", "ASDFGHJKL:\"|", "~ZXCVBNM<>?"};
    DialogBuilder b(screen, {12, 6}, {64, 60});
    b.input_line(12, false);
    for (int row = 0; row < 4; ++row) b.characters({0, row + 1}, (caps_lock ? capital : plain).at(row));
    b.backspace({11, 4, 1, 1});
    b.escape({0, 5, 2, 1});
    b.key({2, 5, 2, 1}, "Caps", {Call::caps_lock}, caps_lock ? accent : control_face);
    b.key({4, 5, 4, 1}, " ", {.call = Call::append, .value = "0x20"}, key_face, "Space");
    b.key({8, 5, 1, 1}, "←", {Call::cursor_left}, control_face, "Left");
    b.key({9, 5, 1, 1}, "→", {Call::cursor_right}, control_face, "Right");
    b.enter({10, 5, 2, 1});
    return b.finish();
}

Dialog backlight_dialog(Size screen) {
    DialogBuilder b(screen, {4, 3}, {90, 56});
    const Rect track = b.area({0, 1, 4, 1}).inset(12);
    b.label({0, 0, 3, 1}, "Backlight");
    b.add(b.area({3, 0, 1, 1}),
          Number{{reg::backlight}, {}, DialogBuilder::style_for(b.area({3, 0, 1, 1}), 2)});
    // Level 0 would hide the dialog itself.
    b.add(track, ProgressBar{{reg::backlight}, {1, 63}, Direction::right, {accent}, {key_face}});
    b.add(track, Slider{reg::backlight, {1, 63}}, "Level");
    b.escape({0, 2, 2, 1});
    b.enter({2, 2, 2, 1});
    return b.finish();
}

Dialog clock_dialog(Size screen) {
    struct Part {
        const char* name;
        int min;
        int max;
    };
    constexpr std::array parts{Part{"Year", 0, 99}, Part{"Month", 1, 12}, Part{"Day", 1, 31},
                               Part{"Hour", 0, 23}, Part{"Min", 0, 59},   Part{"Sec", 0, 59}};
    DialogBuilder b(screen, {6, 5}, {72, 54});
    for (int column = 0; column < 6; ++column) {
        const auto [name, min, max] = parts.at(column);
        const Operand operand{reg::rtc + column};
        const Rect heading = b.area({column, 0, 1, 1});
        const Rect value = b.area({column, 2, 1, 1});
        b.add(heading, StaticString{name, DialogBuilder::style_for(heading, 5)});
        b.key({column, 1, 1, 1}, "+", {Call::add_loop, operand, "1", min, max}, key_face,
              name + std::string("+"));
        b.add(value, Number{operand, {2, 0, true}, DialogBuilder::style_for(value, 2)});
        b.key({column, 3, 1, 1}, "-", {Call::subtract_loop, operand, "1", min, max}, key_face,
              name + std::string("-"));
    }
    b.escape({0, 4, 3, 1});
    b.enter({3, 4, 3, 1});
    return b.finish();
}

}  // namespace

Dialog make_dialog(Call call, Size screen, bool caps_lock) {
    switch (call) {
        case Call::keyboard_english: return english_keyboard(screen, caps_lock);
        case Call::adjust_backlight: return backlight_dialog(screen);
        case Call::adjust_rtc: return clock_dialog(screen);
        default: return number_keyboard(screen, call == Call::keyboard_password);
    }
}

}  // namespace smartlcd::topway
