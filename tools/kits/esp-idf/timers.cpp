#include <esp_timer.h>
#include <freertos/timers.h>

#include <algorithm>

#include "idf.hpp"
#include "tools/kits/core/timer.hpp"

using namespace smartlcd::kit;

struct esp_timer : Timer {
    using Timer::Timer;
};

struct tmrTimerControl {
    Timer timer;
    TickType_t period;
    bool repeats;
    void* id;
};

namespace {

// Those of the tasks that call back in ESP-IDF's default configuration.
constexpr int esp_timer_priority = 22;
constexpr int rtos_timer_priority = 1;

esp_err_t start_esp_timer(esp_timer_handle_t timer, uint64_t microseconds, bool repeats) {
    if (timer == nullptr) return ESP_ERR_INVALID_ARG;
    if (timer->is_active()) return ESP_ERR_INVALID_STATE;
    const Time time =
        static_cast<Time>(std::clamp<uint64_t>(microseconds, repeats ? 50 : 1, forever / 2 / microsecond)) *
        microsecond;
    timer->start(now() + time, repeats ? time : 0);
    return ESP_OK;
}

}  // namespace

int64_t esp_timer_get_time() {
    poll(Poll::fine_clock);
    return now() / microsecond;
}

esp_err_t esp_timer_create(const esp_timer_create_args_t* arguments, esp_timer_handle_t* timer) {
    if (arguments == nullptr || arguments->callback == nullptr || timer == nullptr)
        return ESP_ERR_INVALID_ARG;
    *timer = new esp_timer(esp_timer_priority, [given = *arguments] { given.callback(given.arg); });
    return ESP_OK;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds) {
    return start_esp_timer(timer, microseconds, false);
}
esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds) {
    return start_esp_timer(timer, microseconds, true);
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer) {
    if (timer == nullptr) return ESP_ERR_INVALID_ARG;
    if (!timer->is_active()) return ESP_ERR_INVALID_STATE;
    timer->stop();
    return ESP_OK;
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer) {
    if (timer == nullptr) return ESP_ERR_INVALID_ARG;
    if (timer->is_active()) return ESP_ERR_INVALID_STATE;
    timer->retire();
    return ESP_OK;
}

bool esp_timer_is_active(esp_timer_handle_t timer) {
    poll(Poll::question);
    return timer->is_active();
}

TimerHandle_t xTimerCreate(const char* /*name*/, TickType_t period, BaseType_t repeats, void* id,
                           TimerCallbackFunction_t callback) {
    if (period == 0) return nullptr;
    const auto handle = std::make_shared<TimerHandle_t>();
    return *handle = new tmrTimerControl{
               {rtos_timer_priority, [=] { callback(*handle); }}, period, repeats != pdFALSE, id};
}

BaseType_t xTimerStart(TimerHandle_t timer, TickType_t /*ticks*/) {
    timer->timer.start(deadline_after(timer->period), timer->repeats ? timer->period * tick_time() : 0);
    return pdPASS;
}

BaseType_t xTimerStop(TimerHandle_t timer, TickType_t /*ticks*/) {
    timer->timer.stop();
    return pdPASS;
}

BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t ticks) {
    timer->period = std::max(period, 1U);
    return xTimerStart(timer, ticks);
}

BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t /*ticks*/) {
    timer->timer.retire();
    return pdPASS;
}

BaseType_t xTimerIsTimerActive(TimerHandle_t timer) {
    poll(Poll::question);
    return timer->timer.is_active() ? pdTRUE : pdFALSE;
}

void* pvTimerGetTimerID(TimerHandle_t timer) {
    return timer->id;
}
