#include <Ticker.h>

#include <array>

#include "tools/kits/core/scheduler.hpp"

namespace kit = smartlcd::kit;

struct hw_timer_t {
    uint32_t hertz;
    kit::Time zero_at;
    void (*handler)() = nullptr;
    uint64_t alarm = 0;
    bool repeats = false;
    bool is_enabled = false;
    int setting = 0;  ///< Counts up, so that the alarm of an earlier one is void.

    kit::Time time_of(uint64_t count) const {
        return static_cast<kit::Time>(static_cast<double>(count) * 1e9 / hertz);
    }

    void arm() {
        ++setting;
        if (!is_enabled) return;
        kit::at(zero_at + std::max(time_of(alarm), kit::microsecond), [this, armed = setting] {
            if (armed != setting) return;
            if (handler != nullptr) kit::interrupt(handler);
            is_enabled = repeats;
            if (repeats) zero_at = kit::now();
            arm();
        });
    }
};

namespace {

struct LedChannel {
    uint8_t bits = 8;
    uint64_t pins = 0;
};

/// Version 3 goes by the pin, so there its number serves as the channel.
constinit std::array<LedChannel, 256> led_channels;

}  // namespace

hw_timer_t* timerBegin(uint32_t hertz) {
    return hertz == 0 ? nullptr : new hw_timer_t{hertz, kit::now()};
}

void timerAttachInterrupt(hw_timer_t* timer, void (*handler)(), bool /*on_edge*/) {
    timer->handler = handler;
    kit::expect_interrupts();
}

void timerAlarmWrite(hw_timer_t* timer, uint64_t count, bool repeats) {
    timer->alarm = count;
    timer->repeats = repeats;
    timer->arm();
}

void timerAlarmEnable(hw_timer_t* timer) {
    timer->is_enabled = true;
    timer->arm();
}

void timerAlarmDisable(hw_timer_t* timer) {
    timer->is_enabled = false;
    timer->arm();
}

void timerWrite(hw_timer_t* timer, uint64_t count) {
    timer->zero_at = kit::now() - timer->time_of(count);
    timer->arm();
}

uint64_t timerRead(hw_timer_t* timer) {
    kit::poll(kit::Poll::fine_clock);
    return static_cast<uint64_t>(static_cast<double>(kit::now() - timer->zero_at) * timer->hertz / 1e9);
}

uint32_t ledcSetup(uint8_t channel, uint32_t hertz, uint8_t bits) {
    led_channels.at(channel).bits = std::clamp<uint8_t>(bits, 1, 20);
    return hertz;
}

void ledcAttachPin(uint8_t pin, uint8_t channel) {
    led_channels.at(channel).pins |= uint64_t{1} << pin % 64;
}

bool ledcAttach(uint8_t pin, uint32_t hertz, uint8_t bits) {
    ledcAttachPin(pin, pin);
    return ledcSetup(pin, hertz, bits) != 0;
}

bool ledcWrite(uint8_t pin_or_channel, uint32_t duty) {
    const LedChannel& channel = led_channels.at(pin_or_channel);
    for (uint8_t pin = 0; pin < 64; ++pin) {
        if ((channel.pins >> pin & 1) != 0) analogWrite(pin, duty >> (channel.bits - 1) != 0 ? 255 : 0);
    }
    return channel.pins != 0;
}

void Ticker::start(uint64_t microseconds, bool repeats, callback_function_t callback) {
    // A copy is called, as the callback may attach another.
    const esp_timer_create_args_t arguments{
        [](void* self) { callback_function_t(static_cast<Ticker*>(self)->callback_)(); }, this};
    if (timer_ == nullptr) esp_timer_create(&arguments, &timer_);
    detach();
    callback_ = std::move(callback);
    (repeats ? esp_timer_start_periodic : esp_timer_start_once)(timer_, microseconds);
}
