#pragma once

#include <Arduino.h>

class Ticker {
public:
    using callback_function_t = std::function<void()>;

    Ticker() = default;
    Ticker(const Ticker&) = delete;
    Ticker& operator=(const Ticker&) = delete;
    ~Ticker() { detach(); }

#define SMARTLCD_TICKER(name, Time, microseconds, repeats)                                            \
    template <class Callback, class... Argument>                                                      \
    void name(Time time, Callback callback, Argument... argument) {                                   \
        start(static_cast<uint64_t>(time * (microseconds)), repeats, [=] { callback(argument...); }); \
    }
    SMARTLCD_TICKER(attach, double, 1e6, true)
    SMARTLCD_TICKER(attach_ms, uint64_t, 1000, true)
    SMARTLCD_TICKER(attach_us, uint64_t, 1, true)
    SMARTLCD_TICKER(once, double, 1e6, false)
    SMARTLCD_TICKER(once_ms, uint64_t, 1000, false)
    SMARTLCD_TICKER(once_us, uint64_t, 1, false)
#undef SMARTLCD_TICKER

    void detach() {
        esp_timer_stop(timer_);
    }
    bool active() const {
        return timer_ != nullptr && esp_timer_is_active(timer_);
    }

private:
    void start(uint64_t microseconds, bool repeats, callback_function_t callback);

    esp_timer_handle_t timer_ = nullptr;
    callback_function_t callback_;
};
