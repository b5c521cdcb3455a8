#pragma once

#include <functional>

#include "topway/core/peripherals.hpp"
#include "topway/core/ram.hpp"

namespace smartlcd::topway {

/// The eight timers, whose counters are variables. Each time that is given is the module's present.
class Timers {
public:
    explicit Timers(Ram& ram) : ram_(ram) {}

    std::uint8_t control(std::size_t index) const { return timers_.at(index).control; }
    void set_control(std::size_t index, std::uint8_t control, Duration now);
    /// Calls `on_end` with the address of each counter that has reached its end.
    void count(Duration now, const std::function<void(Address)>& on_end);
    /// How long until a counter reaches its end.
    Duration next_end(Duration now) const;
    /// How long until a counter changes.
    Duration next_count(Duration now) const;

private:
    struct Timer {
        std::uint8_t control = 0;
        Duration counted_to{};  ///< The last whole second that was counted.

        bool is_running() const { return (control & 1) != 0; }
        bool counts_up() const { return (control & 2) != 0; }
    };

    std::uint32_t counter(int index) const;
    /// 0 for a timer that is stopped.
    std::uint32_t steps_left(int index) const;

    Ram& ram_;
    std::array<Timer, timer_count> timers_{};
};

}  // namespace smartlcd::topway
