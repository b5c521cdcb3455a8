#include "project/element.hpp"

namespace smartlcd::project {

std::string_view Element::tag() const {
    return std::visit([](const auto& kind) { return kind.tag; }, body);
}

std::string_view Element::id_series() const {
    if (is_touchable()) return TouchKey::tag;
    return is<ScrollingString>() ? String::tag : tag();
}

bool Element::is_touchable() const {
    return is<TouchKey>() || is<LongPress>() || is<BitSwitch>() || is<Slider>() || is<RingSlider>();
}

KeyReport Element::report() const {
    const auto setting = [](const auto& kind) {
        if constexpr (requires { kind.report; }) return kind.report;
        return KeyReport::none;
    };
    return std::visit(setting, body);
}

OptionalAddress Element::variable() const {
    const auto address_of = [](const auto& kind) -> OptionalAddress {
        if constexpr (requires { kind.vp; }) {
            return kind.vp;
        } else if constexpr (requires { kind.operand; }) {
            return kind.operand.address;
        } else if constexpr (requires { kind.action; }) {
            return kind.action.operand.address;
        } else {
            return std::nullopt;
        }
    };
    return std::visit(address_of, body);
}

const Action* Element::action() const {
    if (const auto* key = as<TouchKey>()) return &key->action;
    if (const auto* key = as<VirtualKey>()) return &key->action;
    return nullptr;
}

const Pip* Element::pip() const {
    if (const auto* key = as<TouchKey>(); key != nullptr && key->pip) return &*key->pip;
    if (const auto* key = as<VirtualKey>(); key != nullptr && key->pip) return &*key->pip;
    return nullptr;
}

}  // namespace smartlcd::project
