#include "topway/core/timers.hpp"

namespace smartlcd::topway {

using std::chrono::seconds;

void Timers::set_control(std::size_t index, std::uint8_t control, Duration now) {
    // Firmware that repeats the same control in its main loop must not hold the timer still.
    if (timers_.at(index).control != control) timers_[index] = {control, now};
}

std::uint32_t Timers::counter(int index) const {
    return static_cast<std::uint32_t>(read_big_endian(ram_.view(timer_address(index), 4)));
}

std::uint32_t Timers::steps_left(int index) const {
    constexpr std::uint32_t top = 0x7FFFFFFF;
    if (!timers_[index].is_running()) return 0;
    const std::uint32_t count = counter(index);
    if (!timers_[index].counts_up()) return count;
    return count > top ? 0 - count : top - count;  // a negative count first reaches 0
}

void Timers::count(Duration now, const std::function<void(Address)>& on_end) {
    for (int i = 0; i < timer_count; ++i) {
        Timer& timer = timers_[i];
        if (!timer.is_running()) continue;
        const std::int64_t ticks = (now - timer.counted_to) / seconds(1);
        timer.counted_to += seconds(ticks);
        const std::uint32_t left = steps_left(i);
        const auto steps = static_cast<std::uint32_t>(std::min<std::int64_t>(ticks, left));
        write_big_endian(ram_.edit(timer_address(i), 4),
                         timer.counts_up() ? counter(i) + steps : counter(i) - steps);
        if (steps > 0 && steps == left) on_end(timer_address(i));
    }
}

Duration Timers::next_end(Duration now) const {
    Duration soonest = never;
    for (int i = 0; i < timer_count; ++i) {
        if (const std::uint32_t left = steps_left(i); left > 0)
            soonest = std::min(soonest, until(timers_[i].counted_to + seconds(left), now));
    }
    return soonest;
}

Duration Timers::next_count(Duration now) const {
    Duration soonest = never;
    for (int i = 0; i < timer_count; ++i) {
        if (steps_left(i) > 0) soonest = std::min(soonest, timers_[i].counted_to + seconds(1) - now);
    }
    return soonest;
}

}  // namespace smartlcd::topway
