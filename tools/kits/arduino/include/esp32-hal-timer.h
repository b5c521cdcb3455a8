/* The hardware timers and the LED controller, as both version 2 and version 3 of the core have them. */
#pragma once

#include <cstdint>

struct hw_timer_t;

hw_timer_t* timerBegin(uint32_t hertz);
inline hw_timer_t* timerBegin(uint8_t /*number*/, uint16_t divider, bool /*counts_up*/) {
    return timerBegin(80000000 / (divider == 0 ? 65536 : divider));
}
void timerAttachInterrupt(hw_timer_t* timer, void (*handler)(), bool on_edge = true);
void timerAlarmWrite(hw_timer_t* timer, uint64_t count, bool repeats);
void timerAlarmEnable(hw_timer_t* timer);
void timerAlarmDisable(hw_timer_t* timer);
void timerWrite(hw_timer_t* timer, uint64_t count);
uint64_t timerRead(hw_timer_t* timer);
inline void timerAlarm(hw_timer_t* timer, uint64_t count, bool repeats, uint64_t /*repeat_count*/) {
    timerAlarmWrite(timer, count, repeats);
    timerAlarmEnable(timer);
}
inline void timerRestart(hw_timer_t* timer) {
    timerWrite(timer, 0);
}
inline void timerEnd(hw_timer_t* timer) {
    timerAlarmDisable(timer);
}

/* The pin is high from half the range on. */
uint32_t ledcSetup(uint8_t channel, uint32_t hertz, uint8_t bits);
void ledcAttachPin(uint8_t pin, uint8_t channel);
bool ledcAttach(uint8_t pin, uint32_t hertz, uint8_t bits);
bool ledcWrite(uint8_t pin_or_channel, uint32_t duty);
inline uint32_t ledcWriteTone(uint8_t pin_or_channel, uint32_t hertz) {
    return ledcWrite(pin_or_channel, hertz == 0 ? 0 : UINT32_MAX) ? hertz : 0;
}
