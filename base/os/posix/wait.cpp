#include "base/os/wait.hpp"

#include <poll.h>
#include <sched.h>
#include <sys/eventfd.h>

#include <ctime>
#include <vector>

#include "base/os/posix/fd.hpp"

namespace smartlcd::os {
namespace {

class EventBell : public Bell {
public:
    void ring() override { eventfd_write(fd_.get(), 1); }
    void watch(Waiter& waiter, Handler on_ring) override {
        on_ring_ = std::move(on_ring);
        posix::watch_fd(waiter, fd_.get(), {.input = true}, [this] {
            eventfd_t rings = 0;
            eventfd_read(fd_.get(), &rings);
            on_ring_();
        });
    }

private:
    posix::Fd fd_{eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)};
    Handler on_ring_;
};

}  // namespace

Duration real_now() {
    return std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now().time_since_epoch());
}

DateTime local_time() {
    const std::time_t now = std::time(nullptr);
    std::tm parts{};
    localtime_r(&now, &parts);
    const DateTime time{parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday,
                        parts.tm_hour,        parts.tm_min,     std::min(parts.tm_sec, 59)};
    return time.is_valid() ? time : DateTime{};
}

struct Waiter::Entries {
    std::vector<pollfd> fds;
    std::vector<Handler> handlers;
    bool is_brisk = false;  ///< The last wait was short.
};

Waiter::Waiter() : entries_(std::make_unique<Entries>()) {}
Waiter::~Waiter() = default;

void posix::watch_fd(Waiter& waiter, int fd, Stream::Wish wish, Handler on_ready) {
    if (!wish.input && !wish.room) return;
    waiter.entries().fds.push_back(
        {fd, static_cast<short>((wish.input ? POLLIN : 0) | (wish.room ? POLLOUT : 0))});
    waiter.entries().handlers.push_back(std::move(on_ready));
}

void Waiter::wait(const Handler& on_wake) {
    using std::chrono::seconds;
    // Waking from sleep takes longer than answering a packet. So while each event follows the last at once,
    // the next is looked for a moment before we sleep. Yielding lets its sender have this core.
    constexpr Duration moment = std::chrono::microseconds(100);
    auto& [fds, handlers, is_brisk] = *entries_;
    const Duration start = real_now();
    const Duration time = std::max(timeout_, Duration::zero());
    int ready = 0;
    while (is_brisk && time > moment && (ready = poll(fds.data(), fds.size(), 0)) == 0 &&
           real_now() - start < moment)
        sched_yield();
    const Duration left = std::max(time - (real_now() - start), Duration::zero());
    const timespec timeout{left / seconds(1), (left % seconds(1)).count() * 1000};
    if (ready == 0) ready = ppoll(fds.data(), fds.size(), time == never ? nullptr : &timeout, nullptr);
    is_brisk = ready > 0 && real_now() - start < moment;
    on_wake();
    for (std::size_t i = 0; ready > 0 && i < fds.size(); ++i) {
        if (fds[i].revents != 0) handlers[i]();
    }
    fds.clear();
    handlers.clear();
    timeout_ = never;
}

std::unique_ptr<Bell> make_bell() {
    return std::make_unique<EventBell>();
}

}  // namespace smartlcd::os
