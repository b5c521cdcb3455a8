// What a firmware's process needs of the system. It is linked into users' programs, and shares no code with
// the rest of base/.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace smartlcd::os::guest {

/// Takes the channel of Process::Launch. If there is none, prints `complaint` and ends the process.
void open_channel(std::string_view complaint);
/// Both wait, and end the process if smartlcd has gone.
void send(std::span<const char> bytes);
void receive(std::span<char> bytes);
/// At once, without destructors.
[[noreturn]] void leave();

/// A stack of its own, on the one thread.
class Fiber {
public:
    /// With null, it is the one that runs now. `entry` must not return.
    explicit Fiber(void (*entry)());
    ~Fiber();
    void switch_to(Fiber& other);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Addresses in the program's file, the innermost call first.
using Places = std::span<const std::uint64_t>;
/// The call that counts a block of code may have no line number, so `block`, where it last returned to,
/// stands for it.
Places places_here(const void* block);

/// `report` is told of a crash, or that note_progress() has not been called for long. It may call
/// places_here(), must not use the heap, and must not return.
void watch_for_trouble(void (*report)(bool is_stall, const char* what));
void note_progress();

/// Sends the standard output and error of C and C++ to `print`.
void capture_output(void (*print)(std::string_view text));
/// Makes the C library's clocks and sleeps use these, in nanoseconds.
void replace_clock(std::int64_t (*now)(), void (*sleep)(std::int64_t time));

}  // namespace smartlcd::os::guest
