#include "tools/kits/core/pins.hpp"

namespace smartlcd::kit {
namespace {

int watched_pin = -1;

std::map<int, Pin>& used_pins() {
    static auto& all = *new std::map<int, Pin>;
    return all;
}

Pin& pin_at(int number) {
    return used_pins()[number];
}

/// Whether its level has changed.
bool apply(int number, const std::function<void(Pin&)>& change) {
    Pin& pin = pin_at(number);
    const bool before = pin.level();
    change(pin);
    if (pin.handler && (pin.interrupts_on_rise || pin.interrupts_on_fall)) expect_interrupts();
    if (pin.level() == before) return false;
    note_news();
    if (number == watched_pin) link().pin_has_changed(now());
    if (pin.handler && (before ? pin.interrupts_on_fall : pin.interrupts_on_rise)) interrupt(pin.handler);
    return true;
}

}  // namespace

bool Pin::level() const {
    if (is_output && !(is_open_drain && output)) return output;
    return millivolts ? 2 * *millivolts >= supply_millivolts : has_pull_up;
}

const Pin& read_pin(int number) {
    poll(Poll::question);
    return pin_at(number);
}

void change_pin(int number, const std::function<void(Pin&)>& change) {
    if (apply(number, change)) preempt();
    poll(Poll::access);
}

std::string drive_pin(const std::string& name, int millivolts, bool is_analog) {
    int number = 0;
    if (std::string refusal = find_pin(name, is_analog, number); !refusal.empty()) return refusal;
    if (millivolts > supply_millivolts)
        return std::to_string(millivolts) + " mV is more than the supply of 3300 mV";
    apply(number, [&](Pin& pin) {
        pin.is_analog |= is_analog;
        pin.millivolts = millivolts == talk::supply ? supply_millivolts : millivolts;
    });
    return "";
}

std::string watch_pin(const std::string& name, bool& level) {
    std::string refusal = find_pin(name, false, watched_pin);
    level = refusal.empty() && pin_at(watched_pin).level();
    return refusal;
}

void tell_pins() {
    for (const auto& [number, pin] : used_pins())
        link().tell_pin(pin_name(number), pin.is_output, pin.level(),
                        pin.is_analog ? pin.millivolts.value_or(0) : -1, supply_millivolts);
}

}  // namespace smartlcd::kit
