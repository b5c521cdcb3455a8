// What smartlcd and a firmware's process, its guest, say to each other. The guest is the AVR helper or a
// program that was built on a kit, so this header needs nothing else of ours.
#pragma once

#include <cstdint>
#include <string_view>

namespace smartlcd::talk {

/// Every guest holds this text. Its number changes with anything in this file.
constexpr std::string_view mark = "smartlcd guest, talk 1.";

/// Nanoseconds since the firmware was reset.
using Time = std::int64_t;

constexpr Time microsecond = 1000;
constexpr Time millisecond = 1000 * microsecond;
constexpr Time second = 1000 * millisecond;

/// From a cause to the start of the module's answer. The manuals give no figure. A firmware can run this far
/// ahead of the module without missing anything.
constexpr Time latency = 500 * microsecond;

/// smartlcd sends any of the first group and then `run`. The guest sends any of the second and then `stopped`
/// or `ended`.
enum class Kind : std::uint8_t {
    start,       ///< `value` is the Ending before it; the text is the option `uart`.
    flash,       ///< The text is an AVR's program.
    set_pin,     ///< The text names the pin; `value` is millivolts, or `supply`.
    set_analog,  ///< The same, for a pin that must have an analog input.
    get_pin,     ///< Also makes the guest stop at the pin's next change.
    list_pins,
    display,  ///< Only the bytes of `port` reach the module from now on.
    run,      ///< Until `time`, or until the module could have answered a byte.

    byte,  ///< Either way: `value` on `port`. From smartlcd, `time` is its start; to it, its end.
    kept,  ///< Either way: a name, and NUL and its contents unless it was removed.

    port,   ///< Its settings, with `value` as PortFlags and its name as the text.
    print,  ///< Output that passes through no port.
    note,   ///< Something that the user may like to know.
    level,  ///< The answer to `get_pin`.
    pin,  ///< One answer to `list_pins`: `port` is PinFlags, `value` its analog millivolts or -1, `time` the
          ///< supply's.
    refusal,  ///< Why the last request was wrong.
    stopped,  ///< `value` is 1 if the pin has changed.
    ended,    ///< `value` is an Ending, and the text says what the firmware did. Places follow.
    place,    ///< `time` is an address in the program, the innermost first.
};

enum class Ending : std::uint8_t { none, reset, restart, watchdog, jump_to_start, crash, stall, exit };

enum PortFlags : std::uint8_t { listens = 1, is_named = 2, was_written_closed = 4 };

enum PinFlags : std::uint8_t { is_output = 1, is_high = 2 };

constexpr std::int32_t supply = -1;

struct Framing {
    std::uint32_t baud = 0;  ///< 0 while it is not known.
    std::uint8_t data_bits = 8;
    char parity = 'N';
    std::uint8_t stop_halves = 2;

    bool operator==(const Framing&) const = default;

    Time byte_time() const {
        return second * (2 + 2 * data_bits + (parity == 'N' ? 0 : 2) + stop_halves) / 2 / baud;
    }
};

struct Message {
    Kind kind{};
    std::uint8_t port = 0;
    std::int32_t value = 0;
    Time time = 0;
    Framing framing;
    std::uint32_t size = 0;  ///< Of the text that follows.
};

/// A UART samples the stop bit nine and a half bits after the start, and may miss its middle by nearly half a
/// bit.
constexpr bool do_rates_agree(double a, double b) {
    return a > 0.955 * b && a < 1.045 * b;
}

/// What a UART makes of a byte from the module. With the wrong settings that is noise.
constexpr std::uint8_t as_heard(const Message& byte, const Framing& own) {
    const bool is_clear =
        do_rates_agree(own.baud, byte.framing.baud) && own.data_bits == 8 && own.parity == 'N';
    return static_cast<std::uint8_t>(is_clear ? byte.value : byte.value << 3 | 0x80);
}

}  // namespace smartlcd::talk
