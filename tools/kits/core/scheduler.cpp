// There is no task of the scheduler's own: whichever waits moves the clock, and switches straight to the
// next.
#include "tools/kits/core/scheduler.hpp"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <random>
#include <utility>
#include <vector>

#include "tools/kits/core/pins.hpp"
#include "tools/kits/core/uart.hpp"

namespace smartlcd::kit {
namespace {

struct Scheduler : guest::Link::Chip {
    void receive(const talk::Message& byte) override { uart(byte.port).receive(byte); }
    std::string set_pin(const std::string& name, int millivolts, bool is_analog) override {
        return drive_pin(name, millivolts, is_analog);
    }
    std::string get_pin(const std::string& name, bool& level) override { return watch_pin(name, level); }

    void list_pins() override { tell_pins(); }

    bool is_ready(const Task& task) const {
        if (task.bitten_at <= now) return true;
        if (task.is_suspended || (holds > 0 && &task != current)) return false;
        return task.deadline <= now || (task.condition != nullptr && (*task.condition)());
    }

    Task* next_task() const {
        Task* best = nullptr;
        for (Task* task : living) {
            const bool is_better = best == nullptr || task->priority > best->priority ||
                                   (task->priority == best->priority && task->turn < best->turn);
            if (is_better && is_ready(*task)) best = task;
        }
        return best;
    }

    void pass_time() {
        Time next = events.empty() ? forever : events.begin()->first;
        for (const Task* task : living)
            next = std::min({next, task->deadline > now ? task->deadline : forever, task->bitten_at});
        os::guest::note_progress();
        now = std::max(now, std::min(next, link.until()));
        if (next > link.until()) return link.stop(now, *this);
        while (!events.empty() && events.begin()->first <= now) events.extract(events.begin()).mapped()();
    }

    /// Returns when the current task is the one to run.
    void dispatch() {
        Task& self = *current;
        Task* next = nullptr;
        while ((next = next_task()) == nullptr) pass_time();
        current = next;
        if (next != &self) self.fiber->switch_to(*next->fiber);
        if (buried != nullptr) std::exchange(buried, nullptr)->fiber.reset();
        self.deadline = 0;
        self.condition = nullptr;
        if (self.bitten_at <= now) end(Ending::watchdog, "was reset by its watchdog");
    }

    void block(Time deadline, const Condition& condition) {
        current->deadline = deadline;
        current->condition = condition ? &condition : nullptr;
        current->turn = ++turns;
        dispatch();
    }

    guest::Link link;
    Time now = 0;
    std::deque<Task> tasks;
    std::vector<Task*> living;
    Task* current = nullptr;
    Task* buried = nullptr;  ///< It has ended itself, and could not free the stack that it stood on.
    std::uint64_t turns = 0;
    std::multimap<Time, Action> events;
    std::deque<Action> interrupts;
    Task* interrupt_task = nullptr;
    int holds = 0;
    bool are_interrupts_on = true;
    bool expects_interrupts = false;
    std::uint64_t news = 0;
    Time worked_at = 0;
    Time fine_clock_read_at = -1;
    std::mt19937 random;
};

/// Never destroyed, as the firmware's destructors may use it.
Scheduler* scheduler;

/// Of the firmware's code, since it last called the kit.
int blocks_run;
void* last_block;

/// A loop that calls nothing waits only if something else can end it. If that is a task, it has as long as
/// the ESP32's watchdog would give it.
void spin() {
    Scheduler& s = *scheduler;
    Task& task = *s.current;
    blocks_run = 0;
    if (s.holds > 0 || (!s.expects_interrupts && s.living.size() == 1)) return;
    if (!s.expects_interrupts && task.spun_for >= 5000 * millisecond)
        end(Ending::stall, "has run in one loop for 5 s");
    const Time start = s.now;
    s.block((s.now / millisecond + 1) * millisecond, [seen = s.news] { return scheduler->news != seen; });
    task.spun_for += s.now - start;
}

/// The C libraries for the STM32 call these for printf(), and firmware defines one to lead that to a UART.
extern "C" [[gnu::weak]] int __io_putchar(int character);
extern "C" [[gnu::weak]] int _write(int file, const char* text, int size);

void print(std::string_view text) {
    if (_write != nullptr) {
        _write(1, text.data(), static_cast<int>(text.size()));
    } else if (__io_putchar != nullptr) {
        for (const char c : text) __io_putchar(static_cast<unsigned char>(c));
    } else {
        link().send({talk::Kind::print}, text);
    }
}

/// Before the firmware's own constructors, which often open a port.
[[gnu::constructor(101)]] void power_on() {
    scheduler = new Scheduler;
    scheduler->current = &start_task("main", 1, {});
    os::guest::capture_output(print);
    os::guest::replace_clock(
        [] {
            poll(Poll::question);
            return now();
        },
        sleep_for);
    os::guest::watch_for_trouble(
        [](bool is_stall, const char* what) { end(is_stall ? Ending::stall : Ending::crash, what); });
    std::atexit([] { end(Ending::exit, "has ended"); });
    while (link().until() < 0) link().stop(-1, *scheduler);
}

}  // namespace

/// In place of the C library's, which only aborts.
extern "C" void __stack_chk_fail() {
    end(Ending::crash, "overflowed a local buffer");
}

/// The compiler calls this in each block of the firmware's code, which counts the same in every run. So many
/// blocks take a chip about a millisecond. It waits to come round to one place, which the kit's own calls of
/// shared templates do not.
extern "C" void __sanitizer_cov_trace_pc() {
    constexpr int blocks_in_a_millisecond = 20 * 1024;
    static std::pair<void*, void*> mark;
    last_block = __builtin_return_address(0);
    if (++blocks_run < blocks_in_a_millisecond) return;
    const std::pair here(last_block, __builtin_frame_address(0));
    if (blocks_run % 1024 == 0) {
        mark = here;
    } else if (mark == here) {
        spin();
    }
}

guest::Link& link() {
    return scheduler->link;
}
Time now() {
    return scheduler->now;
}
Task& current_task() {
    return *scheduler->current;
}
Task& first_task() {
    return scheduler->tasks.front();
}

Task& start_task(std::string name, int priority, Action body) {
    const auto entry = [] {
        if (scheduler->buried != nullptr) std::exchange(scheduler->buried, nullptr)->fiber.reset();
        current_task().body();
        end_task(current_task());
    };
    auto fiber = std::make_unique<os::guest::Fiber>(body ? +entry : nullptr);
    scheduler->tasks.push_back({.name = std::move(name),
                                .priority = priority,
                                .body = std::move(body),
                                .fiber = std::move(fiber),
                                .turn = ++scheduler->turns});
    scheduler->living.push_back(&scheduler->tasks.back());
    return scheduler->tasks.back();
}

void end_task(Task& task) {
    std::erase(scheduler->living, &task);
    if (&task != scheduler->current) return task.fiber.reset();
    scheduler->buried = &task;
    scheduler->holds = 0;
    scheduler->dispatch();
}

bool wait_until(Time deadline, const Condition& condition) {
    poll(deadline <= now() && !(condition && condition()) ? Poll::question : Poll::access);
    while (!condition || !condition()) {
        if (now() >= deadline) return false;
        scheduler->block(deadline, condition);
        scheduler->worked_at = now();
    }
    return true;
}

void preempt() {
    const Task* next = scheduler->next_task();
    if (next == nullptr || next->priority > current_task().priority || current_task().is_suspended)
        scheduler->dispatch();
}

void yield() {
    scheduler->block(0, {});
    poll(Poll::question);
}

void poll(Poll weight) {
    constexpr int most_in_a_moment = 1024;
    Scheduler& s = *scheduler;
    Task& task = *s.current;
    blocks_run = 0;
    task.spun_for = 0;
    if (weight == Poll::fine_clock) s.fine_clock_read_at = s.now;
    task.polls = (std::exchange(task.polled_at, s.now) == s.now ? task.polls : 0) + static_cast<int>(weight);
    if (task.polls < most_in_a_moment) return;
    Time deadline = (s.now / millisecond + 1) * millisecond;
    // One that counts microseconds gets short steps, which grow while nothing comes of them.
    if (s.fine_clock_read_at == s.now)
        deadline = std::min(deadline, s.now + std::max(microsecond, (s.now - s.worked_at) / 16));
    s.block(deadline, [seen = s.news] { return scheduler->news != seen; });
}

void note_work() {
    current_task().polls = 0;
    note_news();
}

void note_news() {
    scheduler->worked_at = now();
    ++scheduler->news;
}

void at(Time time, Action action) {
    scheduler->events.emplace(std::max(time, now()), std::move(action));
}

void interrupt(Action handler) {
    scheduler->interrupts.push_back(std::move(handler));
    if (scheduler->interrupt_task != nullptr) return;
    scheduler->interrupt_task = &start_task("interrupt", INT_MAX, [] {
        for (const Condition has_work = [] { return !scheduler->interrupts.empty(); };;) {
            wait_until(forever, has_work);
            const Action next = std::move(scheduler->interrupts.front());
            scheduler->interrupts.pop_front();
            hold();
            next();
            release();
            note_news();
        }
    });
}

bool is_in_interrupt() {
    return scheduler->current == scheduler->interrupt_task;
}

void expect_interrupts() {
    scheduler->expects_interrupts = true;
}

void hold() {
    ++scheduler->holds;
}

void release() {
    if (scheduler->holds > 0 && --scheduler->holds == 0) preempt();
}

void enable_interrupts(bool are_on) {
    if (std::exchange(scheduler->are_interrupts_on, are_on) != are_on) are_on ? release() : hold();
}

void end(Ending ending, std::string_view what) {
    link().end(ending, now(), what, os::guest::places_here(last_block));
}

std::uint32_t random_bits() {
    return static_cast<std::uint32_t>(scheduler->random());
}

}  // namespace smartlcd::kit
