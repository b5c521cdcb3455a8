#pragma once

#include "tools/kits/core/scheduler.hpp"

namespace smartlcd::kit {

/// Calls back in a task of its own, which may wait. The object must stay valid for good.
class Timer {
public:
    Timer(int priority, Action callback) : callback_(std::move(callback)) {
        start_task("timer", priority, [this] { serve(); });
    }

    /// With a `period` of 0, once.
    void start(Time due, Time period) {
        due_ = due;
        period_ = period;
    }
    void stop() { due_ = forever; }
    bool is_active() const { return due_ != forever; }
    /// Also from its own callback.
    void retire() {
        stop();
        is_retired_ = true;
    }

private:
    void serve() {
        while (!is_retired_) {
            if (wait_until(due_, [this, due = due_] { return due_ != due || is_retired_; })) continue;
            due_ = period_ == 0 ? forever : due_ + period_;
            callback_();
            note_news();
        }
    }

    Action callback_;
    Time due_ = forever;
    Time period_ = 0;
    bool is_retired_ = false;
};

}  // namespace smartlcd::kit
