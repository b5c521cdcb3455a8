#include "project/uses.hpp"

namespace smartlcd::project {
namespace {

using Holds = VariableUse::Holds;

/// Goes by the members that an element has, so that a new kind of element is covered as it stands.
class UseCollector {
public:
    explicit UseCollector(Uses& uses) : uses_(uses) {}

    void variable(const Operand& operand, Holds holds = Holds::number, std::optional<Integer> initial = {}) {
        if (operand.address)
            uses_.variables.push_back(
                {*operand.address, holds, size_of(operand), initial, operand.type == DataType::real});
    }

    void variable_as(std::string_view role, OptionalAddress address, std::optional<Integer> initial = {}) {
        variable({address}, Holds::number, initial);
        if (address) uses_.variables.back().role = role;
    }

    void action(const Action& action) {
        if (action.call != Call::none) variable(action.operand, Holds::either);
        note(uses_.pages, action.target_page);
    }

    static void note(std::vector<int>& list, std::optional<int> id) {
        if (id) list.push_back(*id);
    }

    template <class Kind>
    void element(const Kind& kind, const Rect& box) {
        if constexpr (requires { kind.vp; }) main_variable(kind, box);
        if constexpr (requires { kind.operand; }) variable(kind.operand);
        if constexpr (requires { kind.monitor; }) variable_as("trigger", kind.monitor);
        if constexpr (requires { kind.color_vp; }) variable_as("colour", kind.color_vp, kind.shape.color);
        if constexpr (requires { kind.action; }) {
            action(kind.action);
            if (kind.pip) note(uses_.pages, kind.pip->page);
            if (kind.pip && kind.pip->input) properties(kind.pip->input->style);
        }
        if constexpr (requires { kind.left_page; }) {
            note(uses_.pages, kind.left_page);
            note(uses_.pages, kind.right_page);
        }
        if constexpr (requires { kind.style.transparent; }) properties(kind.style);
        if constexpr (requires { kind.face; }) {
            if (kind.face) face(*kind.face);
        }
        properties(kind);
        pictures(kind);
    }

private:
    template <class T>
    void property(const Property<T>& value, std::string_view role = "colour") {
        variable_as(role, value.vp, static_cast<Integer>(value.value));
    }

    void property(const Property<std::optional<int>>& value, std::vector<int>& list) {
        variable_as("picture", value.vp, value.value.value_or(0xFFFF));
        note(list, value.value);
    }

    template <class Kind>
    void main_variable(const Kind& kind, const Rect& box) {
        if (!kind.vp) return;
        const auto area = static_cast<std::size_t>(box.width) * box.height;
        if constexpr (std::is_same_v<Kind, Graph>) {
            uses_.variables.push_back(
                {*kind.vp, Holds::samples, std::size_t{2} * (box.width / kind.dot_width)});
        } else if constexpr (std::is_same_v<Kind, Bitmap>) {
            uses_.variables.push_back({*kind.vp, Holds::bits, (area + 7) / 8});
        } else if constexpr (std::is_same_v<Kind, DrawPad>) {
            // Only its contents tell how long the block is.
            uses_.variables.push_back(
                {*kind.vp, Holds::number,
                 region(RegionId::n16).last + 1 - std::min(*kind.vp, region(RegionId::n16).last)});
        } else if constexpr (std::is_same_v<Kind, Unsupported>) {
            variable({kind.vp}, Holds::either);
        } else {
            const bool is_text = std::is_same_v<Kind, String> || std::is_same_v<Kind, ScrollingString> ||
                                 std::is_same_v<Kind, QrCode>;
            variable({kind.vp}, is_text ? Holds::text : Holds::number);
        }
    }

    template <class Kind>
    void properties(const Kind& kind) {
        if constexpr (requires { kind.font; }) {
            property(kind.font, "font");
            note(uses_.fonts, kind.font.value);
        }
        if constexpr (requires { kind.color.vp; }) property(kind.color);
        if constexpr (requires { kind.back_color.vp; }) property(kind.back_color);
        if constexpr (requires { kind.transparent; }) property(kind.transparent, "transparency");
        if constexpr (requires { kind.key_color; }) property(kind.key_color);
        if constexpr (requires { kind.cycle; }) property(kind.cycle, "speed");
        if constexpr (requires { kind.hand; }) {
            property(kind.hand, "hand");
            property(kind.center_color);
        }
    }

    void face(const DialFace& face) {
        for (const auto& color : {face.color, face.major_color, face.minor_color, face.label_color})
            property(color);
        note(uses_.fonts, face.label_font);
    }

    template <class Kind>
    void pictures(const Kind& kind) {
        if constexpr (requires { kind.pressed; }) {
            if (kind.pressed.effect == PressEffect::icon) note(uses_.icons, kind.pressed.image);
            if (kind.pressed.effect == PressEffect::background) note(uses_.backgrounds, kind.pressed.image);
        }
        if constexpr (requires { kind.on_icon; }) {
            note(uses_.icons, kind.on_icon);
            note(uses_.icons, kind.off_icon);
        }
        if constexpr (requires { kind.face_icon; }) {
            note(uses_.icons, kind.face_icon);
            note(uses_.icons, kind.icon);
        }
        if constexpr (requires { kind.knob; }) note(uses_.icons, kind.knob);
        if constexpr (requires { kind.icon.vp; }) property(kind.icon, uses_.icons);
        if constexpr (requires { kind.first_icon; }) property(kind.first_icon, uses_.icons);
        if constexpr (requires { kind.frames; }) property(kind.frames, uses_.animations);
    }

    Uses& uses_;
};

}  // namespace

void add_uses(Uses& uses, const Page& page) {
    for (const Action& function : page.functions) UseCollector(uses).action(function);
    UseCollector::note(uses.backgrounds, page.background);
    UseCollector::note(uses.pages, page.timeout_page);
}

void add_uses(Uses& uses, const Element& element) {
    UseCollector collector(uses);
    std::visit([&](const auto& kind) { collector.element(kind, element.box); }, element.body);
    collector.variable_as("enable", element.enable_vp, 1);
}

Uses uses_of(const Project& project) {
    Uses uses;
    for (const auto& [id, page] : project.pages) {
        add_uses(uses, page);
        for (const Element& element : page.elements) add_uses(uses, element);
    }
    return uses;
}

std::map<Address, std::string> variables_of(const Project& project) {
    std::map<Address, std::string> variables = project.variables;
    for (const VariableUse& use : uses_of(project).variables) {
        if (find_region(use.address) != nullptr) variables.emplace(use.address, "");
    }
    return variables;
}

std::string describe_variable(const Project& project, Address address) {
    const auto named = project.variables.find(address);
    const bool has_name = named != project.variables.end() && !named->second.empty();
    return fmt::format("0x{:06X}{}", address, has_name ? " (" + named->second + ")" : "");
}

std::set<Address> floats_of(const Project& project) {
    std::set<Address> floats;
    for (const VariableUse& use : uses_of(project).variables) {
        if (use.is_float && is_in(RegionId::n32, use.address)) floats.insert(use.address);
    }
    return floats;
}

std::size_t size_of(const Operand& operand) {
    if (operand.width != Width::automatic) return std::size_t{1} << static_cast<int>(operand.width);
    const Region* found = operand.address ? find_region(*operand.address) : nullptr;
    return found == nullptr ? 2 : found->step;
}

}  // namespace smartlcd::project
