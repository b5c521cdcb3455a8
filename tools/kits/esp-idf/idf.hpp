// What the parts of the ESP-IDF kit share, with each other and with the Arduino kit above it.
#pragma once

#include <driver/adc.h>
#include <freertos/queue.h>

#include "tools/kits/core/scheduler.hpp"

namespace smartlcd::kit {

Time tick_time();
/// Counted from the last tick, as FreeRTOS does.
Time deadline_after(TickType_t ticks);
/// With null, the current one.
Task& task_of(TaskHandle_t handle);
/// From the hardware, which cannot wait.
void post(QueueHandle_t queue, const void* item);

/// What an ideal converter makes of a pin's voltage.
int convert(int pin, adc_atten_t attenuation, int bits);
int full_scale_millivolts(adc_atten_t attenuation);

}  // namespace smartlcd::kit
