#pragma once

#include "tools/kits/core/scheduler.hpp"

namespace smartlcd::kit {

constexpr int supply_millivolts = 3300;

struct Pin {
    bool is_output = false;
    bool is_open_drain = false;
    bool has_pull_up = false;
    bool output = false;
    bool is_analog = false;         ///< It was read or set so.
    std::optional<int> millivolts;  ///< From outside.
    bool interrupts_on_rise = false;
    bool interrupts_on_fall = false;
    Action handler;

    bool level() const;
};

/// For the firmware. Both count as a poll.
const Pin& read_pin(int number);
void change_pin(int number, const std::function<void(Pin&)>& change);

// As those of guest::Link::Chip.
std::string drive_pin(const std::string& name, int millivolts, bool is_analog);
std::string watch_pin(const std::string& name, bool& level);
void tell_pins();

// Each family of chips defines these.
std::string pin_name(int number);
/// Gives why there is no such pin, or nothing and its number.
std::string find_pin(const std::string& name, bool is_analog, int& number);

}  // namespace smartlcd::kit
