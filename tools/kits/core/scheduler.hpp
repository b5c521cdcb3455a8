// A kit lets firmware that is built for this machine run on the module's clock. Code takes no time: time
// passes only while every task waits. This header has the clock, the tasks and the interrupts that all kits
// share.
#pragma once

#include <climits>
#include <functional>

#include "tools/guest/link.hpp"

namespace smartlcd::kit {

using guest::Ending;
using talk::microsecond;
using talk::millisecond;
using talk::Time;

constexpr Time forever = INT64_MAX;

using Condition = std::function<bool()>;
using Action = std::function<void()>;

struct Task {
    std::string name;
    int priority = 0;
    bool is_suspended = false;

    /// A watchdog resets the chip then, and names the place at which this task is.
    Time bitten_at = forever;

    // The scheduler's own.
    Action body;
    std::unique_ptr<os::guest::Fiber> fiber;
    Time deadline = 0;
    const Condition* condition = nullptr;
    std::uint64_t turn = 0;
    Time polled_at = -1;
    int polls = 0;
    Time spun_for = 0;  ///< Since it last called the kit.
};

guest::Link& link();
Time now();

Task& current_task();
/// The one that runs constructors and main().
Task& first_task();
/// It runs when its turn comes. The object stays valid for good.
Task& start_task(std::string name, int priority, Action body);
/// Does not return for the current one.
void end_task(Task& task);

/// Lets others run and time pass until the condition holds, or else until the deadline; false then.
bool wait_until(Time deadline, const Condition& condition = {});
inline void sleep_for(Time time) {
    wait_until(now() + time);
}
/// Gives way to a task of higher priority that has become ready.
void preempt();
/// Gives way to one of the same, too.
void yield();

/// Firmware that only asks again and again is waiting. So each such call has a weight, and once they add up
/// within one moment the task sleeps until the next millisecond, byte or change of a pin.
enum class Poll { access = 1, question = 16, fine_clock = 64, pass = 256 };
void poll(Poll weight);
/// The task has taken something in, so its polls were not idle.
void note_work();
/// Something has happened for which a polling task may be waiting.
void note_news();

/// What the hardware does then. It must not wait.
void at(Time time, Action action);
/// Runs it before any task, and one after the other, once interrupts are on.
void interrupt(Action handler);
bool is_in_interrupt();
/// From now on, a loop that calls nothing may be waiting for a flag that an interrupt sets.
void expect_interrupts();
/// While any hold lasts, no other task and no interrupt runs. They nest.
void hold();
void release();
/// One hold that does not nest.
void enable_interrupts(bool are_on);

[[noreturn]] void end(Ending ending, std::string_view what);

/// The same numbers in every run.
std::uint32_t random_bits();

}  // namespace smartlcd::kit
