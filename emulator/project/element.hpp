// The elements of a page. Each has a `tag`, which is its name in our XML and in messages.
#pragma once

#include <variant>

#include "base/time.hpp"
#include "project/action.hpp"
#include "render/scene.hpp"

namespace smartlcd::project {

using OptionalAddress = std::optional<Address>;

/// A property that may be tied to a variable. The variable starts at `value`.
template <class T>
struct Property {
    T value{};
    OptionalAddress vp;
};

constexpr int default_font = 51;

struct TextStyle {
    Property<int> font{default_font};
    Property<Color> color{black};
    Property<Color> back_color{white};
    Property<bool> transparent{true};
    Align align = Align::start;
    Align vertical_align = Align::start;
    bool multi_line = false;
    Spacing spacing = Spacing::normal;
};

struct IconStyle {
    Property<bool> transparent{false};
    Property<Color> key_color{black};
    bool auto_key = false;  ///< The key is the colour of the icon's top left pixel.
    bool resize = false;
};

/// A value range; `min` may be the greater.
struct Range {
    std::int64_t min = 0;
    std::int64_t max = 100;

    /// From 0 at `min` to 1 at `max`, and no further.
    double fraction_of(double value) const {
        const double span = static_cast<double>(max) - static_cast<double>(min);
        return span == 0 ? 0 : std::clamp((value - static_cast<double>(min)) / span, 0.0, 1.0);
    }
};

/// Where the minimum lies on a dial, and how far it is to the maximum; see heading().
struct Dial {
    int start = 0;
    int sweep = 360;
    bool clockwise = true;

    double angle_at(double fraction) const { return start + (clockwise ? sweep : -sweep) * fraction; }
};

/// Which way values grow.
enum class Direction { right, left, down, up };

// Action elements

enum class PressEffect { none, invert, icon, background };
enum class KeyReport { none, release, press, both };

struct Pressed {
    PressEffect effect = PressEffect::none;
    std::optional<int> image;  ///< An icon or a background, as the effect needs.
};

/// The line that shows BUFF while a window is open.
struct InputLine {
    Rect box;
    TextStyle style;
    bool masked = false;
};

/// A window that shows part of another page, with that page's keys.
struct Pip {
    Rect box;
    int page = 0;
    Point source;  ///< The corner of that part.
    std::optional<InputLine> input;
};

struct TouchKey {
    static constexpr std::string_view tag = "key";
    Action action;
    Pressed pressed;
    KeyReport report = KeyReport::none;
    std::optional<Pip> pip;
};

struct LongPress {
    static constexpr std::string_view tag = "long-press";
    Operand operand;
    std::int64_t step = 1;
    std::optional<Integer> min;
    std::optional<Integer> max;
    Duration delay = std::chrono::milliseconds(500);
    Duration interval = std::chrono::milliseconds(100);
    Pressed pressed;
    KeyReport report = KeyReport::release;
};

struct BitSwitch {
    static constexpr std::string_view tag = "switch";
    OptionalAddress vp;
    int bit = 0;
    std::optional<int> on_icon;
    std::optional<int> off_icon;
    IconStyle style;
    KeyReport report = KeyReport::none;
};

struct VirtualKey {
    static constexpr std::string_view tag = "virtual-key";
    OptionalAddress monitor;
    std::int64_t monitor_value = 1;
    Action action;
    std::optional<Pip> pip;
};

struct Swipe {
    static constexpr std::string_view tag = "swipe";
    std::optional<int> left_page;  ///< Shown when the finger moves to the left.
    std::optional<int> right_page;
    int distance = 40;
};

struct Slider {
    static constexpr std::string_view tag = "slider";
    OptionalAddress vp;
    Range range;
    Direction direction = Direction::right;
    std::optional<int> knob;  ///< An icon.
    IconStyle style;
};

struct RingSlider {
    static constexpr std::string_view tag = "ring-slider";
    OptionalAddress vp;
    Range range;
    Dial dial;
    int inner_radius = 0;
    std::optional<int> outer_radius;  ///< The box's, if not given.
};

// Text elements

struct StaticString {
    static constexpr std::string_view tag = "static-string";
    std::string text;  ///< UTF-8.
    TextStyle style;
};

struct String {
    static constexpr std::string_view tag = "string";
    OptionalAddress vp;
    int length = static_cast<int>(max_string_size);  ///< The most characters shown.
    std::string mask;                                ///< Shown in place of every character.
    TextStyle style;
};

struct ScrollingString {
    static constexpr std::string_view tag = "scrolling-string";
    OptionalAddress vp;
    std::string text;  ///< Shown if there is no variable.
    bool vertical = false;
    int pixels = 2;           ///< Of one move; negative reverses.
    Property<int> cycle{10};  ///< Between moves, in steps of 10 ms.
    TextStyle style;
};

struct NumberFormat {
    int digits = 0;  ///< Before the point; 0 is as many as needed.
    int decimals = 0;
    bool leading_zeros = false;
};

struct Number {
    static constexpr std::string_view tag = "number";
    Operand operand;
    NumberFormat format;
    TextStyle style;
};

struct TimerDisplay {
    static constexpr std::string_view tag = "timer";
    OptionalAddress vp;
    std::string format = "HH:mm:ss";
    TextStyle style;
};

struct Clock {
    static constexpr std::string_view tag = "clock";
    std::string format = "HH:mm:ss";
    TextStyle style;
};

// Image elements

struct StaticIcon {
    static constexpr std::string_view tag = "static-icon";
    Property<std::optional<int>> icon;
    IconStyle style;
};

struct BitIcon {
    static constexpr std::string_view tag = "bit-icon";
    OptionalAddress vp;
    std::int64_t mask = 1;
    std::optional<int> on_icon;
    std::optional<int> off_icon;
    IconStyle style;
};

struct IndexedIcon {
    static constexpr std::string_view tag = "indexed-icon";
    OptionalAddress vp;
    Property<std::optional<int>> first_icon;
    Range range{0, 0};
    IconStyle style;
};

/// A number in pictures: ten icons for the digits, then the point and the minus sign.
struct DecimalIcon {
    static constexpr std::string_view tag = "decimal-icon";
    Operand operand;
    NumberFormat format;
    Property<std::optional<int>> first_icon;
    Align align = Align::start;
    IconStyle style;
};

struct Animation {
    static constexpr std::string_view tag = "animation";
    Property<std::optional<int>> frames;
    Duration interval = std::chrono::milliseconds(100);
    bool loop = false;
    IconStyle style;
};

// Graphic elements

enum class HandShape { line, quadrangle, triangle };

/// A generated dial face.
struct DialFace {
    Property<Color> color{white};
    Property<Color> major_color{black};
    Property<Color> minor_color{black};
    Property<Color> label_color{black};
    int major_marks = 0;  ///< Intervals over the whole sweep; 0 draws no marks.
    int minor_marks = 5;  ///< Intervals between two major marks.
    std::optional<int> label_font;
    std::optional<std::int64_t> label_min;
    std::optional<std::int64_t> label_max;
};

struct Tachometer {
    static constexpr std::string_view tag = "tachometer";
    enum class Mode { hand, donut, donut_mix, donut_discolor, icon_rotation, icon_open };
    Operand operand;
    Mode mode = Mode::hand;
    Range range;
    Dial dial;
    std::optional<Point> center;            ///< From the box's corner; its middle if not given.
    Property<Color> color{rgb(255, 0, 0)};  ///< Of the hand, or of the donut at its minimum.
    Color end_color = rgb(255, 0, 0);       ///< Of a donut at its maximum.
    std::optional<Color> track_color;       ///< Of a donut's empty part.
    Property<Color> center_color{black};
    Property<HandShape> hand{HandShape::triangle};
    int thickness = 0;  ///< Of the hand or the donut; 0 suits it to the size.
    std::optional<DialFace> face;
    std::optional<int> face_icon;
    std::optional<int> icon;     ///< The hand, pointing at nine o'clock, or the picture that opens.
    std::optional<Point> pivot;  ///< In that icon; its middle if not given.
    IconStyle style;
};

struct RoundClock {
    static constexpr std::string_view tag = "round-clock";
    Color color = black;                ///< Of the hour and minute hands.
    std::optional<Color> second_color;  ///< There is no second hand without it.
    std::optional<DialFace> face;
};

struct ProgressBar {
    static constexpr std::string_view tag = "progress-bar";
    Operand operand;
    Range range;
    Direction direction = Direction::right;
    Property<Color> color{black};
    Property<Color> back_color{white};
    Property<bool> transparent{false};
};

struct Graph {
    static constexpr std::string_view tag = "graph";
    enum class Style { dots, line, below, above, area };
    OptionalAddress vp;
    Range range;
    Style style = Style::line;
    int dot_width = 1;  ///< Pixels from one sample to the next.
    int thickness = 1;
    Property<Color> color{black};
};

struct Bitmap {
    static constexpr std::string_view tag = "bitmap";
    OptionalAddress vp;
    Property<Color> color{black};
    Property<Color> back_color{white};
    Property<bool> transparent{false};
};

struct QrCode {
    static constexpr std::string_view tag = "qr-code";
    OptionalAddress vp;
    int version = 0;  ///< 0 takes the smallest that holds the text.
    int scale = 0;    ///< Pixels a module; 0 takes the most that fit the box.
    Color color = black;
    Color back_color = white;
};

struct DrawPad {
    static constexpr std::string_view tag = "draw-pad";
    /// The commands that are known.
    static constexpr int dots = 1;
    static constexpr int lines = 2;
    OptionalAddress vp;
};

/// Our own addition, for projects without picture files. The shape's box is the element's.
struct Shape {
    static constexpr std::string_view tag = "shape";
    scene::Shape shape;
    OptionalAddress color_vp;
};

/// Something that a vendor project holds and we cannot show.
struct Unsupported {
    static constexpr std::string_view tag = "unsupported";
    std::string what;
    OptionalAddress vp;
};

using Body = std::variant<TouchKey, LongPress, BitSwitch, VirtualKey, Swipe, Slider, RingSlider, StaticString,
                          String, ScrollingString, Number, TimerDisplay, Clock, StaticIcon, BitIcon,
                          IndexedIcon, DecimalIcon, Animation, Tachometer, RoundClock, ProgressBar, Graph,
                          Bitmap, QrCode, DrawPad, Shape, Unsupported>;

struct Element {
    int id = 0;  ///< Counts within a page and a kind. Everything that takes touches shares one series.
    std::string name;
    Rect box;
    OptionalAddress enable_vp;
    Body body;

    template <class Kind>
    const Kind* as() const {
        return std::get_if<Kind>(&body);
    }
    template <class Kind>
    bool is() const {
        return std::holds_alternative<Kind>(body);
    }

    std::string_view tag() const;
    /// Elements with the same series must differ in ID.
    std::string_view id_series() const;
    /// Whether a finger can land on it.
    bool is_touchable() const;
    KeyReport report() const;
    /// The variable that it shows or changes.
    OptionalAddress variable() const;
    /// Null unless it is a touch key or a virtual key.
    const Action* action() const;
    const Pip* pip() const;
};

}  // namespace smartlcd::project
