#include "base/os/signals.hpp"
#include "base/os/windows/system.hpp"

namespace smartlcd::os {

using namespace windows;

namespace {

class EventBell : public Bell {
public:
    void ring() override { SetEvent(event_.get()); }
    void watch(Waiter& waiter, Handler on_ring) override {
        watch_event(waiter, event_.get(), [this, on_ring = std::move(on_ring)] {
            ResetEvent(event_.get());
            on_ring();
        });
    }

private:
    Handle event_ = make_event();
};

class ConsoleStop : public StopRequest {
public:
    ConsoleStop() { SetConsoleCtrlHandler(on_control, TRUE); }

    bool is_made() const override { return is_set(event()); }
    void watch(Waiter& waiter, Handler on_made) const override {
        watch_event(waiter, event(), std::move(on_made));
    }

private:
    static HANDLE event() {
        static const HANDLE made = CreateEventW(nullptr, TRUE, FALSE, nullptr);
        return made;
    }

    static BOOL WINAPI on_control(DWORD kind) {
        SetEvent(event());
        // When the console closes, the process ends as soon as this returns.
        if (kind != CTRL_C_EVENT && kind != CTRL_BREAK_EVENT) Sleep(4000);
        return TRUE;
    }
};

}  // namespace

Duration real_now() {
    static const std::int64_t rate = [] {
        LARGE_INTEGER ticks;
        QueryPerformanceFrequency(&ticks);
        return ticks.QuadPart;
    }();
    LARGE_INTEGER now;
    QueryPerformanceCounter(&now);
    return Duration(now.QuadPart / rate * 1'000'000 + now.QuadPart % rate * 1'000'000 / rate);
}

DateTime local_time() {
    SYSTEMTIME now;
    GetLocalTime(&now);
    const DateTime time{now.wYear, now.wMonth,  now.wDay,
                        now.wHour, now.wMinute, std::min<int>(now.wSecond, 59)};
    return time.is_valid() ? time : DateTime{};
}

struct Waiter::Entries {
    std::vector<std::pair<HANDLE, Handler>> all;
};

Waiter::Waiter() : entries_(std::make_unique<Entries>()) {}
Waiter::~Waiter() = default;

void windows::watch_event(Waiter& waiter, HANDLE event, Handler on_set) {
    if (event == nullptr) waiter.wake_within(Duration::zero());
    waiter.entries().all.emplace_back(event, std::move(on_set));
}

void Waiter::wait(const Handler& on_wake) {
    auto entries = std::exchange(entries_->all, {});
    std::vector<HANDLE> events;
    for (const auto& [event, handler] : entries) {
        if (event != nullptr && std::ranges::count(events, event) == 0) events.push_back(event);
    }
    // Those beyond the most that Windows waits for are looked at often.
    if (events.size() > MAXIMUM_WAIT_OBJECTS) wake_within(std::chrono::milliseconds(2));
    const Duration time =
        std::clamp<Duration>(std::exchange(timeout_, never), Duration::zero(), std::chrono::hours(24));
    const auto milliseconds = static_cast<DWORD>(std::chrono::ceil<std::chrono::milliseconds>(time).count());
    if (events.empty()) {
        Sleep(milliseconds);
    } else {
        WaitForMultipleObjects(std::min<DWORD>(events.size(), MAXIMUM_WAIT_OBJECTS), events.data(), FALSE,
                               milliseconds);
    }
    std::erase_if(entries, [](const auto& entry) { return entry.first != nullptr && !is_set(entry.first); });
    on_wake();
    for (const auto& [event, handler] : entries) handler();
}

std::unique_ptr<Bell> make_bell() {
    return std::make_unique<EventBell>();
}

const StopRequest& catch_stop_requests() {
    static const ConsoleStop stop;
    return stop;
}

}  // namespace smartlcd::os
