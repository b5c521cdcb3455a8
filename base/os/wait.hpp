// base/os is the one door to the operating system. Its headers say what we need, in terms that POSIX and
// Windows can both meet; all text and all paths in them are UTF-8. This one has real time and waiting.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>

#include "base/time.hpp"

namespace smartlcd::os {

/// Time on a clock that never jumps.
Duration real_now();
/// What the user's clock on the wall shows.
DateTime local_time();

using Handler = std::function<void()>;

/// One round of waiting. Whatever can be waited for has a watch() that enters it here, and wait() calls the
/// handlers of those that are ready. A handler may also be called for nothing.
class Waiter {
public:
    Waiter();
    ~Waiter();

    /// The round lasts no longer than this.
    void wake_within(Duration time) { timeout_ = std::min(timeout_, time); }
    /// Calls `on_wake` before the handlers, and leaves the waiter empty.
    void wait(const Handler& on_wake = [] {});

    /// Each system's own.
    struct Entries;
    Entries& entries() { return *entries_; }

private:
    std::unique_ptr<Entries> entries_;
    Duration timeout_ = never;
};

/// Wakes a thread that waits.
class Bell {
public:
    virtual ~Bell() = default;
    /// From any thread.
    virtual void ring() = 0;
    /// One call of `on_ring` stands for all the rings before it.
    virtual void watch(Waiter& waiter, Handler on_ring) = 0;
};
std::unique_ptr<Bell> make_bell();

}  // namespace smartlcd::os
