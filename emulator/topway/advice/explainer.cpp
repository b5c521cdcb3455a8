#include "topway/advice/explainer.hpp"

#include "base/error.hpp"
#include "project/uses.hpp"
#include "render/text_layout.hpp"
#include "topway/paint/formatting.hpp"
#include "topway/paint/painter.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;

struct Placed {
    Layer layer;
    int depth;
    const Element* element;
};

std::vector<Placed> placed_elements(const Screen& screen) {
    std::vector<Placed> all;
    int depth = 0;
    for (const Layer& layer : screen.layers()) {
        for (const Element& element : layer.page->elements) {
            // A window shows only a part of its page.
            if (depth == 0 || !(element.box.moved(layer.offset) & layer.clip).empty())
                all.push_back({layer, depth, &element});
        }
        ++depth;
    }
    return all;
}

std::vector<scene::Item> items_of(const Firmware& firmware, const Placed& placed) {
    Scene own{firmware.core.project->settings.size};
    Painter(firmware.core, firmware.screen, own).paint_element(placed.layer, *placed.element);
    return std::move(own.items);
}

std::vector<std::string> why_clipped(const Core& core, const Element& element, const scene::Text& text,
                                     render::GlyphCache& glyphs) {
    std::vector<std::string> reasons;
    if (const auto lost = element.is<ScrollingString>() ? 0 : count_cut_off(text, glyphs); lost > 0) {
        reasons.push_back(fmt::format(
            "it loses {} of its {} characters, as its box is {}x{} pixels and one line takes {}x{}", lost,
            text.characters.size(), element.box.width, element.box.height,
            render::width_of(text.characters, text.font), text.font->cell.height));
    }
    const auto* string = element.as<String>();
    if (string == nullptr || !string->vp) return reasons;
    Characters all = characters_from_bytes(core.memory.text(*string->vp), *text.font, core.controls.charset);
    while (!all.empty() && all.back().unicode == U' ') all.pop_back();
    if (std::ssize(all) > string->length)
        reasons.push_back(fmt::format("the element's length is {} characters", string->length));
    return reasons;
}

class Explainer {
public:
    Explainer(const Firmware& firmware, const Variables& variables, const Placed& placed)
        : firmware_(firmware),
          core_(firmware.core),
          variables_(variables),
          placed_(placed),
          element_(*placed.element),
          items_(items_of(firmware, placed)) {}

    Elements::Account run() {
        tell_variable();
        tell_visibility();
        tell_text();
        tell_range();
        if (element_.is_touchable() || element_.is<VirtualKey>() || element_.is<Swipe>())
            fact("does", what_it_does());
        if (element_.is_touchable()) tell_key();
        return std::move(account_);
    }

private:
    void fact(const char* name, std::string text) { account_.facts.emplace_back(name, std::move(text)); }
    void reason(std::string text) { account_.reasons.push_back(std::move(text)); }
    std::string name_of(OptionalAddress address) const {
        return address ? describe_variable(*core_.project, *address) : "no variable";
    }

    std::string page_name(int id) const {
        const Page* page = core_.project->find_page(id);
        return page == nullptr ? fmt::format("page {}, which is missing", id) : describe(*page);
    }

    /// "N16_write (0x3D) at 1.250 s"; empty if nothing has written there.
    std::string last_write(Address address, std::size_t size) {
        const Ram::Stamp stamp = core_.ram.last_write(address, size);
        if (stamp.writer == Writer::nobody) return "";
        constexpr std::array others{"",           "a key",     "the project's own logic",
                                    "the script", "its timer", "a step"};
        const protocol::CommandSpec* command =
            protocol::find_command(static_cast<std::uint8_t>(stamp.writer));
        if (command != nullptr) account_.packet = {stamp.time, address, size};
        return fmt::format("{} at {:.3f} s",
                           command != nullptr ? "the host's " + command->title()
                                              : others.at(static_cast<std::size_t>(stamp.writer)),
                           std::chrono::duration<double>(stamp.time).count());
    }

    void tell_variable() {
        Uses uses;
        add_uses(uses, element_);
        std::vector<std::string> others;
        bool has_value = false;
        for (const VariableUse& use : uses.variables) {
            if (find_region(use.address) == nullptr) continue;
            const Variables::Value value = variables_.value_at(use.address);
            const std::string text =
                std::holds_alternative<std::string>(value) ? quote(std::get<std::string>(value))
                : use.is_float
                    ? fmt::format("{:#}", static_cast<float>(core_.memory.real(operand_of(element_))))
                    : fmt::format(
                          "{}", core_.memory.integer(use.role == "value" && element_.variable() == use.address
                                                         ? operand_of(element_)
                                                         : Operand{use.address}));
            if (use.role != "value" || std::exchange(has_value, true)) {
                others.push_back(fmt::format("{} is {} = {}", use.role, name_of(use.address), text));
                continue;
            }
            fact("variable", name_of(use.address));
            const bool is_block =
                use.holds == VariableUse::Holds::samples || use.holds == VariableUse::Holds::bits;
            if (!is_block) fact("value", text);
            if (is_in(RegionId::reg, use.address)) continue;
            const std::string written = last_write(use.address, use.size);
            fact("written", written.empty() ? "never" : "by " + written);
            if (written.empty() && !element_.is_touchable() && !element_.is<VirtualKey>())
                reason(fmt::format("never written: nothing has written {} since the module started",
                                   name_of(use.address)));
        }
        if (!others.empty()) fact("properties", join(others, "; "));
        const bool needs_one = std::visit(
            [](const auto& kind) {
                return requires {
                    kind.operand;
                }
                || (
                       requires { kind.vp; } && !requires { kind.text; } && !requires { kind.what; });
            },
            element_.body);
        if (needs_one && !has_value) reason("no variable: the project ties it to none");
    }

    void tell_visibility() {
        if (!core_.memory.is_enabled(element_)) {
            const std::string written = last_write(element_.enable_vp.value_or(0), 2);
            account_.reasons.insert(
                account_.reasons.begin(),
                fmt::format("disabled: its enable variable {} is 0{}", name_of(element_.enable_vp),
                            written.empty() ? "" : ", written by " + written));
        }
        if (const auto* unknown = element_.as<Unsupported>()) reason("not emulated: it is " + unknown->what);
        if (firmware_.screen.frozen) reason("frozen: suspend_vp_refresh (0xE8) holds the screen as it was");
        if (core_.controls.backlight.shining(core_.board.now) == 0) reason("dark: the backlight is off");
        const Rect box = element_.box.moved(placed_.layer.offset);
        if (!box.empty() && !placed_.layer.clip.contains(box))
            reason(fmt::format("outside: {} of it lies beyond the {}",
                               (box & placed_.layer.clip).empty() ? "all" : "a part",
                               placed_.depth == 0 ? "screen" : "window"));
    }

    void tell_text() {
        for (const scene::Item& item : items_) {
            const auto* text = std::get_if<scene::Text>(&item.content);
            if (text == nullptr || element_.is<Tachometer>() || element_.is<RoundClock>()) continue;
            const int id = std::visit(
                [&](const auto& kind) {
                    if constexpr (requires { kind.style.font; }) return core_.memory.value(kind.style.font);
                    return 0;
                },
                element_.body);
            if (!text->characters.empty()) fact("text", to_utf8(text->characters));
            fact("font", fmt::format("{} ({}){}", id, text->font->name,
                                     core_.project->find_font(id) ? "" : ", as there is none of that ID"));
            render::GlyphCache glyphs;
            for (const std::string& why : why_clipped(core_, element_, *text, glyphs))
                reason("clipped: " + why);
            if (std::ranges::any_of(text->characters, [&](const Character& one) {
                    return one.unicode == unknown_character ||
                           (one.unicode > U' ' && text->font->lacks(one.unicode));
                }))
                reason("missing glyph: the font or its code page lacks some of the text");
        }
    }

    void tell_range() {
        const auto range = range_of(element_);
        const double value = core_.memory.real(operand_of(element_));
        if (range) fact("range", fmt::format("{} to {}", range->min, range->max));
        const bool is_outside = range && !element_.is<Graph>() &&
                                (value < static_cast<double>(std::min(range->min, range->max)) ||
                                 value > static_cast<double>(std::max(range->min, range->max)));
        if (is_outside) {
            reason(fmt::format("out of range: {:g} is not within {} to {}, so it {}", value, range->min,
                               range->max,
                               element_.is<IndexedIcon>() ? "shows no icon" : "stays at its end"));
        } else if (items_.empty() && (element_.is<IndexedIcon>() || element_.is<BitIcon>() ||
                                      element_.is<StaticIcon>() || element_.is<Animation>())) {
            reason("no picture: the project has none for this value");
        }
    }

    std::string what_it_does() const {
        if (const auto* key = element_.as<LongPress>())
            return fmt::format("adds {} to {}, again and again while it is held", key->step,
                               name_of(key->operand.address));
        if (const auto* key = element_.as<BitSwitch>())
            return fmt::format("turns over bit {} of {}", key->bit, name_of(key->vp));
        std::vector<std::string> parts;
        if (const auto* swipe = element_.as<Swipe>()) {
            if (swipe->left_page)
                parts.push_back("a swipe to the left shows " + page_name(*swipe->left_page));
            if (swipe->right_page)
                parts.push_back("a swipe to the right shows " + page_name(*swipe->right_page));
            return parts.empty() ? "nothing" : join(parts, "; ");
        }
        const Action* action = element_.action();
        if (action == nullptr) return "sets " + name_of(element_.variable()) + " to where the finger is";
        if (action->call != Call::none) {
            parts.push_back(fmt::format(
                "{} `{}`{}{}", opens_pip(action->call) || opens_dialog(action->call) ? "opens" : "calls",
                to_string(action->call), action->value.empty() ? "" : " with " + action->value,
                action->operand.address ? " on " + name_of(action->operand.address) : ""));
        }
        if (action->target_page) parts.push_back("shows " + page_name(*action->target_page));
        const std::string effect = parts.empty() ? "nothing on the module" : join(parts, ", then ");
        const auto* key = element_.as<VirtualKey>();
        return key == nullptr
                   ? effect
                   : fmt::format("when {} is {}: {}", name_of(key->monitor), key->monitor_value, effect);
    }

    void tell_key() {
        std::vector<std::string> sent;
        const TouchMode mode = core_.controls.touch_mode;
        const auto key_report = [&](protocol::Report code, KeyReport when, const char* words) {
            if (placed_.layer.is_built_in || !mode.sends(TouchMode::Reports::keys) ||
                (element_.report() != when && element_.report() != KeyReport::both))
                return;
            Bytes body{static_cast<std::uint8_t>(code)};
            append_big_endian(body, placed_.layer.page->id << 8 | (element_.id & 0xFF), 3);
            Bytes wire;
            protocol::append_packet(wire, core_.outbox.format(), body);
            sent.push_back(fmt::format("{} {}", to_hex(wire), words));
        };
        key_report(protocol::Report::key_press, KeyReport::press, "on press");
        const Action* action = element_.action();
        const auto& windows = firmware_.screen.windows();
        const Call call = action == nullptr ? Call::set : action->call;
        const bool confirms = (call == Call::enter || call == Call::choose) && !windows.empty();
        const OptionalAddress address = confirms ? windows.back().caller.operand.address
                                        : call == Call::append || call == Call::copy_to_buff
                                            ? buff_address
                                            : element_.variable();
        const bool reports = call == Call::append || is_operation(call)
                                 ? windows.empty() || windows.back().reports()
                                 : confirms || opens_pip(call) || opens_dialog(call);
        if (reports && address && *address < region(RegionId::reg).first && !is_in(RegionId::bp1, *address) &&
            !is_in(RegionId::g16, *address))
            sent.push_back(
                fmt::format("report 0x77 with the new value of {}{}", name_of(address),
                            opens_pip(call) || opens_dialog(call) ? ", once that is confirmed" : ""));
        key_report(protocol::Report::key_release, KeyReport::release, "on release");
        if (mode.sends(TouchMode::Reports::press_position) ||
            mode.sends(TouchMode::Reports::release_position))
            sent.emplace_back("the finger's position, as set_sys_config (0xE0) has chosen");
        fact("sends", sent.empty() ? "nothing" : join(sent, "; then "));

        if (const auto dead = firmware_.touch.why_dead()) {
            reason("dead: " + dead->message);
        } else if (placed_.depth < std::ssize(windows)) {
            reason("covered: only the open window takes touches");
        } else if (core_.memory.is_enabled(element_) && !placed_.layer.is_built_in &&
                   !(element_.box.moved(placed_.layer.offset) & placed_.layer.clip).empty()) {
            try {
                firmware_.touch.position_of(std::to_string(element_.id));
            } catch (const Error&) {
                reason("covered: other keys lie over all of it");
            }
        }
    }

    const Firmware& firmware_;
    const Core& core_;
    const Variables& variables_;
    const Placed& placed_;
    const Element& element_;
    std::vector<scene::Item> items_;
    Elements::Account account_;
};

}  // namespace

std::vector<Elements::View> list_elements(const Firmware& firmware) {
    std::vector<Elements::View> views;
    for (const Placed& placed : placed_elements(firmware.screen)) {
        const Element& element = *placed.element;
        views.push_back(
            {.label = {element.tag(), element.id, element.box.moved(placed.layer.offset), element.variable(),
                       element.is_touchable()},
             .name = element.name,
             .page = placed.layer.is_built_in ? std::nullopt : std::optional(placed.layer.page->id),
             .depth = placed.depth,
             .window = placed.layer.clip,
             .is_enabled = firmware.core.memory.is_enabled(element),
             .items = items_of(firmware, placed)});
    }
    return views;
}

std::vector<Elements::Clipped> list_clipped(const Firmware& firmware, render::GlyphCache& glyphs) {
    const Core& core = firmware.core;
    std::vector<Elements::Clipped> clipped;
    for (const Placed& placed : placed_elements(firmware.screen)) {
        const Element& element = *placed.element;
        const Address address = element.variable().value_or(buff_address);
        // What is still being typed may well be too long.
        if ((!element.is<String>() && !element.is<Number>()) || address == buff_address ||
            find_region(address) == nullptr || is_in(RegionId::reg, address) ||
            !core.memory.is_enabled(element) || core.ram.last_write(address, 2).writer == Writer::nobody)
            continue;
        for (const scene::Item& item : items_of(firmware, placed)) {
            const auto* text = std::get_if<scene::Text>(&item.content);
            if (text == nullptr) continue;
            if (const auto reasons = why_clipped(core, element, *text, glyphs); !reasons.empty())
                clipped.push_back(
                    {describe(*placed.layer.page, element), to_utf8(text->characters), reasons[0]});
        }
    }
    return clipped;
}

Elements::Account account_of(const Firmware& firmware, const Variables& variables, std::size_t index) {
    return Explainer(firmware, variables, placed_elements(firmware.screen).at(index)).run();
}

}  // namespace smartlcd::topway
