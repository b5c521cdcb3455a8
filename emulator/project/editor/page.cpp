#include "project/editor/page.hpp"

#include "project/fonts.hpp"

namespace smartlcd::project::sgtools {
namespace {

enum Type {
    touch_key = 100,
    string = 101,
    static_string = 102,
    number = 103,
    clock = 104,
    animation = 105,
    static_icon = 106,
    graph = 109,
    pip_title = 113,
    pip_window = 114,
    progress_bar = 120,
    indexed_icon = 121,
    bit_icon = 125,
    qr_code = 126,
    tachometer = 127,
    ring_slider = 129,
};

OptionalAddress address_in(std::string_view reference) {
    if (!reference.starts_with("0x")) return std::nullopt;
    const auto value = parse_integer(reference.substr(0, 8));
    return value ? OptionalAddress(static_cast<Address>(*value)) : std::nullopt;
}

/// Names of calls differ in case and spacing between versions of the editor.
std::string folded(std::string_view name) {
    return lower(join(words(name), ""));
}

int small_number(std::string_view text, int most) {
    return static_cast<int>(std::clamp<Integer>(parse_integer(text).value_or(0), 0, most));
}

int length_of(int value) {
    return std::clamp(value, 0, max_coordinate);
}

DataType data_type(const ElementRecord& record) {
    const std::string name = lower(record.format);
    if (name == "unsigned") return DataType::unsigned_integer;
    return name == "float" ? DataType::real : DataType::signed_integer;
}

/// The editor stores where the dial starts and where it ends.
Dial dial_of(const ElementRecord& record) {
    const int start = (record.n[2] % 360 + 360) % 360;
    const int sweep = (record.n[3] % 360 - start + 720) % 360;
    return {start, sweep == 0 ? 360 : sweep};
}

IconStyle icon_style(const ElementRecord& record) {
    return {{record.transparent}, {record.back_color}};
}

class Interpreter {
public:
    Interpreter(Project& project, const Page& page) : project_(project), page_(page) {}

    Element element(const ElementRecord& record) {
        where_ = fmt::format("{}, element {} of type {}", describe(page_), record.id, record.type);
        return {std::clamp(record.id, 0, 0xFFFF), "", record.box, address_in(record.extra[0]), body(record)};
    }

    Action function(const FunctionRecord& record) {
        where_ = fmt::format("{}, page function", describe(page_));
        Action action{call(record.call),
                      {address_in(record.vp)},
                      record.value,
                      parse_integer(record.min),
                      parse_integer(record.max)};
        const std::map<std::string, Width> widths{{"16", Width::n16}, {"32", Width::n32}, {"64", Width::n64}};
        for (const auto& [bits, width] : widths) {
            if (record.compile_as.find(bits) != std::string::npos) action.operand.width = width;
        }
        return action;
    }

private:
    void warn(const Code& code, const std::string& what) {
        project_.warnings.push_back(diagnose(code, "{}: {}", where_, what));
    }

    Call call(const std::string& name) {
        const std::string wanted = folded(name);
        if (wanted.empty()) return Call::none;
        for (const CallInfo& info : calls()) {
            // For "Keyboard English(PIP)" the compiler adds a keyboard page, for which ours stands in.
            if (folded(info.editor_name) == wanted) return info.call;
            if (opens_dialog(info.call) && folded(info.editor_name) + "(pip)" == wanted) return info.call;
        }
        warn(codes::not_emulated, fmt::format("the call '{}' is not emulated", name));
        return Call::none;
    }

    int font(const std::string& name) {
        for (const auto& [id, known] : project_.fonts) {
            if (known->name == name) return id;
        }
        for (const int id : stock_font_ids()) {
            if (stock_font(id)->name == name && !project_.fonts.contains(id)) return id;
        }
        constexpr int first_unlisted_id = 256;
        auto guessed = font_from_name(name);
        if (!guessed) {
            warn(codes::bad_font,
                 fmt::format("the font '{}' is not in the project's table; a 12x24 font stands in", name));
            guessed = Font{name};
        }
        const int id =
            std::max(first_unlisted_id, project_.fonts.empty() ? 0 : project_.fonts.rbegin()->first + 1);
        project_.fonts[id] = std::make_shared<Font>(std::move(*guessed));
        return id;
    }

    TextStyle text_style(const ElementRecord& record) {
        TextStyle style{{font(record.font)},
                        {record.fore_color, address_in(record.extra[1])},
                        {record.back_color},
                        {record.transparent}};
        const std::string align = lower(record.align);
        style.multi_line = align.starts_with("multi");
        if (align.ends_with("center")) style.align = Align::center;
        if (align.ends_with("right")) style.align = Align::end;
        style.spacing = static_cast<Spacing>(small_number(record.extra[13], 2));
        for (const std::size_t slot : {2, 3, 4, 5}) {
            if (!address_in(record.extra[slot])) continue;
            warn(codes::not_emulated,
                 fmt::format(
                     "its property variable {} is not emulated: the file does not say whether it sets the "
                     "font, the background or the transparency",
                     record.extra[slot]));
        }
        return style;
    }

    std::optional<Pip> pip(const ElementRecord& owner) {
        const auto window = std::ranges::find(owner.pip, pip_window, &ElementRecord::type);
        const auto page = window == owner.pip.end() ? std::nullopt : referenced_number(window->target, "PG");
        if (!page) return std::nullopt;
        Pip result{window->box, *page, {length_of(window->n[3]), length_of(window->n[2])}};
        const auto title = std::ranges::find(owner.pip, pip_title, &ElementRecord::type);
        if (title != owner.pip.end() && title->n[4] != 1)
            result.input = InputLine{title->box, text_style(*title)};
        return result;
    }

    TouchKey key(const ElementRecord& record) {
        TouchKey key;
        key.action = {call(record.call),
                      {address_in(record.vp), data_type(record)},
                      record.value,
                      record.min,
                      record.max};
        if (record.param_a > 0) key.action.max_length = std::min(record.param_a, key.action.max_length);
        key.action.reports_typing = opens_dialog(key.action.call) && folded(record.call).ends_with("(pip)");
        key.action.decimals = small_number(record.decimals, 18);
        key.action.target_page = referenced_number(record.target, "PG");
        key.report = static_cast<KeyReport>(record.report & 3);
        if (record.param_b < 0 || record.param_b > 3) {
            warn(codes::not_emulated, fmt::format("pressed effect {} is not emulated", record.param_b));
        } else {
            key.pressed.effect = static_cast<PressEffect>(record.param_b);
        }
        if (key.pressed.effect == PressEffect::icon)
            key.pressed.image = referenced_number(record.image, "DI");
        if (key.pressed.effect == PressEffect::background)
            key.pressed.image = referenced_number(record.image, "DP");
        if (opens_pip(key.action.call)) key.pip = pip(record);
        return key;
    }

    static Animation animation_of(const ElementRecord& record) {
        Animation result{{referenced_number(record.image, "ANI")}};
        if (record.param_a > 0) result.interval = std::chrono::milliseconds(record.param_a);
        result.loop = record.flag1;
        result.style = icon_style(record);
        // Real projects tie this slot to their enable variable, where it cannot also be the animation's
        // number.
        if (address_in(record.extra[8]) != address_in(record.extra[0]))
            result.frames.vp = address_in(record.extra[8]);
        return result;
    }

    Tachometer tachometer_of(const ElementRecord& record) {
        Tachometer result{{address_in(record.vp)}};
        result.range = {record.min, record.max};
        result.dial = dial_of(record);
        result.center = Point{length_of(record.n[0]), length_of(record.n[1])};
        result.face_icon = referenced_number(record.image, "DI");
        result.icon = referenced_number(record.value, "DI");
        result.color = {record.fore_color};
        if (result.icon) {
            result.mode = Tachometer::Mode::icon_rotation;
            result.style = {{true}, {record.back_color}};
        } else if (record.param_a == 2) {
            result.mode = Tachometer::Mode::donut;
            result.track_color = record.back_color;
        }
        if (record.param_a != 0 && record.param_a != 2) {
            warn(codes::not_emulated,
                 fmt::format("tachometer mode {} is not emulated; it is drawn with a hand", record.param_a));
        }
        return result;
    }

    Body body(const ElementRecord& record) {
        const OptionalAddress vp = address_in(record.vp);
        const auto icon = referenced_number(record.image, "DI");
        const Range range{record.n[2], record.n[3]};
        const Property<Color> color{record.fore_color, address_in(record.extra[1])};
        switch (record.type) {
            case touch_key: return key(record);
            case string:
                return String{vp, record.param_b > 0 ? std::min(record.param_b, 127) : 127, "",
                              text_style(record)};
            case static_string: return StaticString{record.value, text_style(record)};
            case number:
                return Number{{vp, data_type(record)},
                              {small_number(record.int_digits, 20), small_number(record.decimals, 18)},
                              text_style(record)};
            case clock: return Clock{record.format, text_style(record)};
            case animation: return animation_of(record);
            case static_icon: return StaticIcon{{icon}, icon_style(record)};
            case indexed_icon:
                return IndexedIcon{vp,
                                   {icon},
                                   {std::min(range.min, range.max), std::max(range.min, range.max)},
                                   icon_style(record)};
            case bit_icon:
                return BitIcon{vp, static_cast<std::int64_t>(parse_integer("0x" + record.format).value_or(1)),
                               icon, referenced_number(record.value, "DI"), icon_style(record)};
            case graph:
                return Graph{vp, range, static_cast<Graph::Style>(std::clamp(record.param_b, 0, 4)),
                             1,  1,     color};
            case progress_bar:
                return ProgressBar{{vp},
                                   range,
                                   static_cast<Direction>(record.param_a & 3),
                                   color,
                                   {record.back_color},
                                   {record.transparent}};
            case qr_code:
                return QrCode{vp, std::clamp((length_of(record.n[0]) - 17) / 4, 0, 40),
                              std::clamp(record.param_a, 0, 64)};
            case tachometer: return tachometer_of(record);
            case ring_slider:
                return RingSlider{vp,
                                  {record.min, record.max},
                                  dial_of(record),
                                  length_of(record.n[0]),
                                  length_of(record.n[1])};
            default: return Unsupported{fmt::format("element type {}", record.type), vp};
        }
    }

    Project& project_;
    const Page& page_;
    std::string where_;
};

}  // namespace

std::optional<int> referenced_number(std::string_view reference, std::string_view prefix) {
    const std::size_t digits = prefix == "ANI" ? 3 : 4;
    if (!lower(reference).starts_with(lower(prefix))) return std::nullopt;
    const std::string_view number = reference.substr(prefix.size(), digits);
    if (number.size() != digits || number.find_first_not_of("0123456789") != std::string_view::npos)
        return std::nullopt;
    return small_number(number, 9999);
}

std::string label_of(std::string_view reference) {
    const std::size_t dash = reference.find('-');
    if (dash == std::string_view::npos) return "";
    std::string_view label = reference.substr(dash + 1);
    while (lower(label).ends_with(".tml") || lower(label).ends_with(".bmp")) label.remove_suffix(4);
    return std::string(label);
}

Page interpret_page(int id, const PageRecord& record, Project& project) {
    Page page{id, label_of(record.name), record.back_color};
    if (record.use_image) page.background = referenced_number(record.background, "DP");
    if (record.timeout > 0) page.timeout_page = referenced_number(record.timeout_page, "PG");
    if (page.timeout_page) page.timeout = std::chrono::seconds(std::min(record.timeout, 0xFFFF));

    Interpreter interpreter(project, page);
    for (const FunctionRecord& function : record.functions) {
        Action action = interpreter.function(function);
        if (action.call != Call::none) page.functions.push_back(std::move(action));
    }
    for (const ElementRecord& element : record.elements)
        page.elements.push_back(interpreter.element(element));
    return page;
}

}  // namespace smartlcd::project::sgtools
