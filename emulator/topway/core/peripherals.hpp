// The parts of a module that run by themselves. Each keeps points in module time, so none needs ticking.
#pragma once

#include <algorithm>
#include <array>

#include "base/time.hpp"

namespace smartlcd::topway {

/// The time from `now` until `deadline`, which may be `never`.
constexpr Duration until(Duration deadline, Duration now) {
    return deadline == never ? never : std::max(deadline - now, Duration::zero());
}

class Rtc {
public:
    /// Year since 2000, month, day, hour, minute, second: as on the wire and in the registers.
    using Parts = std::array<std::uint8_t, 6>;
    static Parts to_parts(const DateTime& time);
    static DateTime from_parts(const Parts& parts);

    DateTime read(Duration now) const;
    void set(const DateTime& time, Duration now) { offset_ = time.since_2000() - now; }
    Duration next_tick(Duration now) const;

private:
    Duration offset_{};
};

class Buzzer {
public:
    static constexpr int endless = 0xFF;
    struct Tone {
        Duration length{};
        int frequency = 0;  ///< In Hz; 0 is a rest.
    };

    void play(Tone first, Tone second, int loops, Duration now);
    /// A key's beep, which does not cut a tune short.
    void beep(Duration length, Duration now) { beep_end_ = now + length; }
    /// Whether a tune with at least one tone is playing.
    bool is_audible(Duration now) const;
    int frequency(Duration now) const;
    Duration next_change(Duration now) const;

private:
    std::array<Tone, 2> tones_{};
    Duration start_{};
    Duration end_{};
    Duration beep_end_{};
};

/// The backlight and the screen saver's dimming.
struct Backlight {
    int level = 0;
    int dim_level = 0;
    Duration dim_time{};  ///< 0 never dims.
    Duration active_at{};

    Duration dims_at() const { return dim_time == Duration::zero() ? never : active_at + dim_time; }
    int shining(Duration now) const { return now >= dims_at() ? std::min(dim_level, level) : level; }
};

}  // namespace smartlcd::topway
