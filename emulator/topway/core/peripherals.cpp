#include "topway/core/peripherals.hpp"

namespace smartlcd::topway {

using std::chrono::seconds;

Rtc::Parts Rtc::to_parts(const DateTime& time) {
    const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
    return {byte(time.year - 2000), byte(time.month),  byte(time.day),
            byte(time.hour),        byte(time.minute), byte(time.second)};
}

DateTime Rtc::from_parts(const Parts& parts) {
    return {2000 + parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]};
}

DateTime Rtc::read(Duration now) const {
    return DateTime::from(std::chrono::floor<seconds>(offset_ + now));
}

Duration Rtc::next_tick(Duration now) const {
    return seconds(1) - (offset_ + now) % seconds(1);
}

void Buzzer::play(Tone first, Tone second, int loops, Duration now) {
    const Duration period = first.length + second.length;
    tones_ = {first, second};
    start_ = now;
    end_ = loops == endless && period > Duration::zero() ? never : now + period * loops;
}

bool Buzzer::is_audible(Duration now) const {
    return now < end_ && std::ranges::any_of(tones_, [](Tone tone) {
               return tone.frequency > 0 && tone.length > Duration::zero();
           });
}

int Buzzer::frequency(Duration now) const {
    constexpr int beep_frequency = 2700;  // the resonance of common buzzers
    if (now < beep_end_) return beep_frequency;
    if (now >= end_) return 0;
    return tones_[(now - start_) % (tones_[0].length + tones_[1].length) < tones_[0].length ? 0 : 1]
        .frequency;
}

Duration Buzzer::next_change(Duration now) const {
    if (now < beep_end_) return beep_end_ - now;
    if (now >= end_) return never;
    const Duration period = tones_[0].length + tones_[1].length;
    const Duration phase = (now - start_) % period;
    return (phase < tones_[0].length ? tones_[0].length : period) - phase;
}

}  // namespace smartlcd::topway
