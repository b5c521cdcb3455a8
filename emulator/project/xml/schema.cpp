#include "project/xml/schema.hpp"

namespace smartlcd::project::xml {
namespace {

using namespace std::string_view_literals;

constexpr std::array aligns{"left"sv, "center"sv, "right"sv};
constexpr std::array vertical_aligns{"top"sv, "middle"sv, "bottom"sv};
constexpr std::array spacings{"normal"sv, "shrink"sv, "auto"sv};
constexpr std::array data_types{"signed"sv, "unsigned"sv, "float"sv};
constexpr std::array widths{"auto"sv, "n16"sv, "n32"sv, "n64"sv};
constexpr std::array directions{"right"sv, "left"sv, "down"sv, "up"sv};
constexpr std::array effects{"none"sv, "invert"sv, "icon"sv, "background"sv};
constexpr std::array reports{"none"sv, "release"sv, "press"sv, "both"sv};
constexpr std::array hands{"line"sv, "quadrangle"sv, "triangle"sv};
constexpr std::array modes{"hand"sv,           "donut"sv,         "donut-mix"sv,
                           "donut-discolor"sv, "icon-rotation"sv, "icon-open"sv};
constexpr std::array graph_styles{"dots"sv, "line"sv, "below"sv, "above"sv, "area"sv};
constexpr std::array rotations{"0"sv, "90"sv, "180"sv, "270"sv};
constexpr std::array font_kinds{"code-pages"sv, "ascii"sv, "digits"sv, "gb2312"sv, "gbk"sv};
constexpr std::array faces{"mono"sv, "bold"sv, "seven-segment"sv, "tall-digits"sv};

constexpr Whole length{0, max_coordinate};
constexpr Whole limit{INT64_MIN, UINT64_MAX};
constexpr Whole string_length{1, max_string_size};
constexpr Time period{std::chrono::milliseconds(1)};

Variable variable(const Fields& f) {
    return {f.names().variables};
}
Reference page_reference(const Fields& f) {
    return {f.names().pages, "page"};
}
Reference icon_reference(const Fields& f) {
    return {f.names().icons, "icon"};
}
Reference font_reference(const Fields& f) {
    return {f.names().fonts, "font"};
}

template <class T, class Syntax>
void property(Fields& f, std::string_view name, std::string_view vp_name, Property<T>& value,
              const Syntax& syntax) {
    f(name, value.value, syntax);
    f(vp_name, value.vp, variable(f));
}

void list(Fields& f, Operand& operand) {
    f("vp", operand.address, variable(f));
    f("type", operand.type, Choice{data_types});
    f("compile-as", operand.width, Choice{widths});
}

template <class Kind>
void colors(Fields& f, Kind& kind) {
    property(f, "color", "color-vp", kind.color, Colour{});
    property(f, "back-color", "back-color-vp", kind.back_color, Colour{});
    property(f, "transparent", "transparent-vp", kind.transparent, Flag{});
}

void list(Fields& f, TextStyle& style) {
    property(f, "font", "font-vp", style.font, font_reference(f));
    colors(f, style);
    f("align", style.align, Choice{aligns});
    f("valign", style.vertical_align, Choice{vertical_aligns});
    f("multi-line", style.multi_line, Flag{});
    f("spacing", style.spacing, Choice{spacings});
}

void list(Fields& f, IconStyle& style) {
    property(f, "transparent", "transparent-vp", style.transparent, Flag{});
    property(f, "key-color", "key-color-vp", style.key_color, Colour{});
    f("auto-key", style.auto_key, Flag{});
    f("resize", style.resize, Flag{});
}

void list(Fields& f, Range& range) {
    f("min", range.min, Whole{});
    f("max", range.max, Whole{});
}

void list(Fields& f, Dial& dial) {
    f("start", dial.start, Whole{-360, 360});
    f("sweep", dial.sweep, Whole{1, 360});
    f("clockwise", dial.clockwise, Flag{});
}

void list(Fields& f, NumberFormat& format) {
    f("digits", format.digits, Whole{0, 20});
    f("decimals", format.decimals, Whole{0, 18});
    f("leading-zeros", format.leading_zeros, Flag{});
}

void list(Fields& f, Pressed& pressed) {
    f("pressed", pressed.effect, Choice{effects});
    const bool is_background = pressed.effect == PressEffect::background;
    f("pressed-image", pressed.image,
      is_background ? Reference{f.names().backgrounds, "background"} : icon_reference(f));
}

void list(Fields& f, Action& action) {
    static const auto call_names = [] {
        std::vector<std::string_view> names;
        for (const CallInfo& info : calls()) names.push_back(info.name);
        return names;
    }();
    f("call", action.call, Choice{call_names});
    list(f, action.operand);
    f("value", action.value, Text{});
    f("min", action.min, limit);
    f("max", action.max, limit);
    f("max-length", action.max_length, string_length);
    f("decimals", action.decimals, Whole{0, 18});
    f("report-typing", action.reports_typing, Flag{});
    f("target", action.target_page, page_reference(f));
}

void list_input(Fields& f, InputLine& input) {
    f("box", input.box, Box{}, Need::required);
    f("masked", input.masked, Flag{});
    list(f, input.style);
}

void list_pip(Fields& f, Pip& pip) {
    f("box", pip.box, Box{}, Need::required);
    f("page", pip.page, page_reference(f), Need::required);
    f("source", pip.source, Position{});
    f.child("input", pip.input, list_input);
}

void list_face(Fields& f, DialFace& face) {
    property(f, "color", "color-vp", face.color, Colour{});
    f("major-marks", face.major_marks, Whole{0, 60});
    f("minor-marks", face.minor_marks, Whole{1, 20});
    property(f, "major-color", "major-color-vp", face.major_color, Colour{});
    property(f, "minor-color", "minor-color-vp", face.minor_color, Colour{});
    f("label-font", face.label_font, font_reference(f));
    property(f, "label-color", "label-color-vp", face.label_color, Colour{});
    f("label-min", face.label_min, Whole{});
    f("label-max", face.label_max, Whole{});
}

void list(Fields& f, TouchKey& key) {
    list(f, key.action);
    list(f, key.pressed);
    f("report", key.report, Choice{reports});
    f.child("window", key.pip, list_pip);
}

void list(Fields& f, LongPress& key) {
    list(f, key.operand);
    f("step", key.step, Whole{});
    f("min", key.min, limit);
    f("max", key.max, limit);
    f("delay", key.delay, period);
    f("interval", key.interval, period);
    list(f, key.pressed);
    f("report", key.report, Choice{reports});
}

void list(Fields& f, BitSwitch& key) {
    f("vp", key.vp, variable(f));
    f("bit", key.bit, Whole{0, 63});
    f("on", key.on_icon, icon_reference(f));
    f("off", key.off_icon, icon_reference(f));
    list(f, key.style);
    f("report", key.report, Choice{reports});
}

void list(Fields& f, VirtualKey& key) {
    f("monitor", key.monitor, variable(f));
    f("monitor-value", key.monitor_value, Whole{});
    list(f, key.action);
    f.child("window", key.pip, list_pip);
}

void list(Fields& f, Swipe& swipe) {
    f("left", swipe.left_page, page_reference(f));
    f("right", swipe.right_page, page_reference(f));
    f("distance", swipe.distance, Whole{1, max_coordinate});
}

void list(Fields& f, Slider& slider) {
    f("vp", slider.vp, variable(f));
    list(f, slider.range);
    f("direction", slider.direction, Choice{directions});
    f("knob", slider.knob, icon_reference(f));
    list(f, slider.style);
}

void list(Fields& f, RingSlider& ring) {
    f("vp", ring.vp, variable(f));
    list(f, ring.range);
    list(f, ring.dial);
    f("inner-radius", ring.inner_radius, length);
    f("outer-radius", ring.outer_radius, length);
}

void list(Fields& f, StaticString& string) {
    f("text", string.text, Text{}, Need::required);
    list(f, string.style);
}

void list(Fields& f, String& string) {
    f("vp", string.vp, variable(f));
    f("length", string.length, string_length);
    f("mask", string.mask, Text{});
    list(f, string.style);
}

void list(Fields& f, ScrollingString& string) {
    f("vp", string.vp, variable(f));
    f("text", string.text, Text{});
    f("vertical", string.vertical, Flag{});
    f("pixels", string.pixels, Whole{-1000, 1000});
    property(f, "cycle", "cycle-vp", string.cycle, Whole{1, 1000});
    list(f, string.style);
}

void list(Fields& f, Number& number) {
    list(f, number.operand);
    list(f, number.format);
    list(f, number.style);
}

void list(Fields& f, TimerDisplay& timer) {
    f("vp", timer.vp, variable(f));
    f("format", timer.format, Text{});
    list(f, timer.style);
}

void list(Fields& f, Clock& clock) {
    f("format", clock.format, Text{});
    list(f, clock.style);
}

void list(Fields& f, StaticIcon& icon) {
    property(f, "icon", "icon-vp", icon.icon, icon_reference(f));
    list(f, icon.style);
}

void list(Fields& f, BitIcon& icon) {
    f("vp", icon.vp, variable(f));
    f("mask", icon.mask, Whole{});
    f("on", icon.on_icon, icon_reference(f));
    f("off", icon.off_icon, icon_reference(f));
    list(f, icon.style);
}

void list(Fields& f, IndexedIcon& icon) {
    f("vp", icon.vp, variable(f));
    property(f, "first", "first-vp", icon.first_icon, icon_reference(f));
    list(f, icon.range);
    list(f, icon.style);
}

void list(Fields& f, DecimalIcon& icon) {
    list(f, icon.operand);
    list(f, icon.format);
    property(f, "first", "first-vp", icon.first_icon, icon_reference(f));
    f("align", icon.align, Choice{aligns});
    list(f, icon.style);
}

void list(Fields& f, Animation& animation) {
    property(f, "animation", "animation-vp", animation.frames, Reference{f.names().animations, "animation"});
    f("interval", animation.interval, period);
    f("loop", animation.loop, Flag{});
    list(f, animation.style);
}

void list(Fields& f, Tachometer& meter) {
    list(f, meter.operand);
    f("mode", meter.mode, Choice{modes});
    list(f, meter.range);
    list(f, meter.dial);
    f("center", meter.center, Position{});
    property(f, "color", "color-vp", meter.color, Colour{});
    f("end-color", meter.end_color, Colour{});
    f("track-color", meter.track_color, Colour{});
    property(f, "center-color", "center-color-vp", meter.center_color, Colour{});
    property(f, "hand", "hand-vp", meter.hand, Choice{hands});
    f("thickness", meter.thickness, length);
    f("face-icon", meter.face_icon, icon_reference(f));
    f("icon", meter.icon, icon_reference(f));
    f("pivot", meter.pivot, Position{});
    list(f, meter.style);
    f.child("face", meter.face, list_face);
}

void list(Fields& f, RoundClock& clock) {
    f("color", clock.color, Colour{});
    f("second-color", clock.second_color, Colour{});
    f.child("face", clock.face, list_face);
}

void list(Fields& f, ProgressBar& bar) {
    list(f, bar.operand);
    list(f, bar.range);
    f("direction", bar.direction, Choice{directions});
    colors(f, bar);
}

void list(Fields& f, Graph& graph) {
    f("vp", graph.vp, variable(f));
    list(f, graph.range);
    f("style", graph.style, Choice{graph_styles});
    f("dot-width", graph.dot_width, Whole{1, max_side});
    f("thickness", graph.thickness, Whole{1, 16});
    property(f, "color", "color-vp", graph.color, Colour{});
}

void list(Fields& f, Bitmap& bitmap) {
    f("vp", bitmap.vp, variable(f));
    colors(f, bitmap);
}

void list(Fields& f, QrCode& code) {
    f("vp", code.vp, variable(f));
    f("version", code.version, Whole{0, 40});
    f("scale", code.scale, Whole{0, 64});
    f("color", code.color, Colour{});
    f("back-color", code.back_color, Colour{});
}

void list(Fields& f, DrawPad& pad) {
    f("vp", pad.vp, variable(f));
}

void list(Fields& f, Shape& element) {
    using Kind = scene::Shape::Kind;
    scene::Shape& shape = element.shape;
    if (shape.kind == Kind::polygon || shape.kind == Kind::line)
        f("points", shape.points, Path{}, Need::required);
    f("color", shape.color, Colour{});
    f("color-vp", element.color_vp, variable(f));
    if (shape.kind != Kind::polygon) f("thickness", shape.thickness, Whole{0, max_side});
    if (shape.kind == Kind::rectangle) f("radius", shape.radius, length);
    if (shape.kind == Kind::arc) {
        f("start", shape.start, Angle{});
        f("sweep", shape.sweep, Angle{});
    }
}

void list(Fields& f, Unsupported& element) {
    f("what", element.what, Text{}, Need::required);
    f("vp", element.vp, variable(f));
}

const std::map<std::string_view, Body>& blank_bodies() {
    static const auto bodies = []<std::size_t... Index>(std::index_sequence<Index...>) {
        std::map<std::string_view, Body> all{
            {std::variant_alternative_t<Index, Body>::tag, Body(std::in_place_index<Index>)}...};
        all.erase(Shape::tag);
        for (std::size_t i = 0; i < shape_tags.size(); ++i)
            all[shape_tags[i]] = Shape{{static_cast<scene::Shape::Kind>(i)}};
        return all;
    }
    (std::make_index_sequence<std::variant_size_v<Body>>());
    return bodies;
}

}  // namespace

const std::vector<std::string_view>& element_tags() {
    static const auto tags = [] {
        std::vector<std::string_view> all;
        for (const auto& [tag, body] : blank_bodies()) all.push_back(tag);
        return all;
    }();
    return tags;
}

Body blank_body(std::string_view tag) {
    return blank_bodies().at(tag);
}

std::string_view tag_of(const Element& element) {
    const auto* shape = element.as<Shape>();
    return shape == nullptr ? element.tag() : shape_tags.at(static_cast<std::size_t>(shape->shape.kind));
}

void bind_settings(Fields& fields, Settings& settings) {
    fields.group(settings, [](Fields& f, Settings& s) {
        f("model", s.model, Text{});
        f("width", s.size.width, Whole{1, max_side}, Need::required);
        f("height", s.size.height, Whole{1, max_side}, Need::required);
        f("rotation", s.rotation, Choice{rotations});
        f("start-page", s.start_page, page_reference(f));
        f("ack", s.ack, Flag{});
        f("packet", s.packet_format, Choice{protocol::packet_format_names});
        f("packet-timeout", s.packet_timeout, period);
        f("baud", s.baud, Whole{1, INT32_MAX});
        f("backlight", s.backlight, Whole{0, 63});
        f("touch-beep", s.touch_beep, Whole{0, 63});
        f("key-lock", s.key_lock, Flag{});
        f("dim-time", s.dim_time, Time{});
        f("dim-level", s.dim_level, Whole{0, 63});
        f("saver-time", s.saver_time, Time{});
        f("saver-page", s.saver_page, page_reference(f));
        f("country", s.charset.country, Choice{country_names, 1});
        f("code-page", s.charset.code_page, Choice{code_page_names, 1});
        f("password-sha1", s.password_sha1, Text{});
    });
}

void bind_page(Fields& fields, Page& page) {
    fields.group(page, [](Fields& f, Page& p) {
        f("color", p.color, Colour{});
        f("background", p.background, Reference{f.names().backgrounds, "background"});
        f("timeout", p.timeout, period);
        f("timeout-page", p.timeout_page, page_reference(f), p.timeout ? Need::required : Need::optional);
    });
}

void bind_action(Fields& fields, Action& action) {
    fields.group(action, [](Fields& f, Action& a) { list(f, a); });
}

void bind_element(Fields& fields, Element& element) {
    const auto list_element = [](Fields& f, Element& e) {
        const std::string_view tag = tag_of(e);
        const bool needs_no_box = e.is<VirtualKey>() || e.is<Swipe>() || tag == "polygon" || tag == "line";
        f("name", e.name, Text{});
        f("box", e.box, Box{}, needs_no_box ? Need::optional : Need::required);
        std::visit([&](auto& kind) { list(f, kind); }, e.body);
        f("enable-vp", e.enable_vp, variable(f));
    };
    fields.group(element, list_element, Element{.body = blank_body(tag_of(element))});
}

void bind_font(Fields& fields, Font& font) {
    fields.group(font, [](Fields& f, Font& value) {
        f("width", value.cell.width, Whole{1, 512}, Need::required);
        f("height", value.cell.height, Whole{1, 512}, Need::required);
        f("kind", value.kind, Choice{font_kinds});
        f("face", value.face, Choice{faces});
        f("smooth", value.smooth, Flag{});
        std::optional<int> country = value.charset ? std::optional(value.charset->country) : std::nullopt;
        std::optional<int> page = value.charset ? std::optional(value.charset->code_page) : std::nullopt;
        f("country", country, Choice{country_names, 1});
        f("code-page", page, Choice{code_page_names, 1});
        if (country || page) value.charset = Charset{country.value_or(1), page.value_or(1)};
    });
}

}  // namespace smartlcd::project::xml
