#pragma once

#include "topway/core/clock_setter.hpp"
#include "topway/core/controls.hpp"
#include "topway/core/timers.hpp"

namespace smartlcd::topway {

namespace reg {
constexpr Address timer_control = 0xFFFF00;
constexpr Address rtc = 0xFFFF10;  ///< Six of them; see Rtc::Parts.
constexpr Address rtc_set = 0xFFFF16;
constexpr Address buzzer = 0xFFFF20;
constexpr Address backlight = 0xFFFF21;
constexpr Address dim_level = 0xFFFF22;
constexpr Address saver_page = 0xFFFF23;  ///< This and the next two have a high byte, then a low one.
constexpr Address dim_time = 0xFFFF25;
constexpr Address saver_time = 0xFFFF27;
constexpr Address present_backlight = 0xFFFF29;
constexpr Address code_page = 0xFFFF30;
constexpr Address country = 0xFFFF31;
constexpr Address window_state = 0xFFFF41;
constexpr Address touch_state = 0xFFFF42;
constexpr Address touch_x = 0xFFFF43;  ///< This and the next have a low byte, then a high one.
constexpr Address touch_y = 0xFFFF45;
constexpr Address touch_enable = 0xFFFF49;

/// Empty for a register that we do not emulate; such a one just holds what is written to it.
std::string name_of(Address address);
}  // namespace reg

/// The system registers, which are views of the other parts.
class Registers {
public:
    Registers(Board& board, Controls& controls, const Contact& contact, Timers& timers, ClockSetter& clock)
        : board_(board), controls_(controls), contact_(contact), timers_(timers), clock_(clock) {}

    std::uint8_t read(Address address) const;
    /// Gives the reason if the value is refused.
    std::optional<std::string> write(Address address, std::uint8_t value);
    /// Warns if `address` is a register that is not emulated.
    void check(Address address) const;

private:
    Board& board_;
    Controls& controls_;
    const Contact& contact_;
    Timers& timers_;
    ClockSetter& clock_;
    std::array<std::uint8_t, 256> others_{};
};

}  // namespace smartlcd::topway
