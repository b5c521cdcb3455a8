#include <link.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <ucontext.h>
#include <unwind.h>

#include <array>
#include <csetjmp>
#include <csignal>

#include "base/os/guest.hpp"

// The linker's names for the two ends of the program's code.
extern "C" const char __executable_start[], __etext[];

namespace smartlcd::os::guest {
namespace {

constexpr int ticks_per_second = 4;
constexpr int most_busy_seconds = 2;
constexpr int most_blocked_seconds = 10;
constexpr std::uintptr_t longest_call = 5;

void (*report_trouble)(bool, const char*);
volatile std::sig_atomic_t has_progressed = 1;
std::uintptr_t load_offset;

std::array<std::uint64_t, 48> places;
volatile std::size_t place_count;
std::uintptr_t block_start;
/// Following a damaged stack may fault. That leads back here, with the places found so far.
sigjmp_buf end_of_stack;
volatile std::sig_atomic_t is_unwinding;

_Unwind_Reason_Code note_frame(_Unwind_Context* frame, void* /*unused*/) {
    // A frame holds where its call returns to, but for the one that a signal has interrupted.
    int is_exact = 0;
    const std::uintptr_t place = _Unwind_GetIPInfo(frame, &is_exact);
    if (place >= reinterpret_cast<std::uintptr_t>(__executable_start) &&
        place < reinterpret_cast<std::uintptr_t>(__etext)) {
        const bool is_at_block = block_start - place <= longest_call;
        places[place_count] = (is_at_block ? block_start : place - (is_exact != 0 ? 0 : 1)) - load_offset;
        place_count = place_count + 1;
    }
    return place_count < places.size() ? _URC_NO_REASON : _URC_END_OF_STACK;
}

double processor_seconds() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/// It goes by processor time, so a busy machine raises no false alarm.
void on_tick(int /*signal*/) {
    static double seconds_then;
    static double seconds_before;
    static int idle_ticks;
    const double seconds = processor_seconds();
    idle_ticks = has_progressed != 0 || seconds - seconds_before > 0.001 ? 0 : idle_ticks + 1;
    seconds_before = seconds;
    if (has_progressed != 0) seconds_then = seconds;
    has_progressed = 0;
    if (seconds - seconds_then < most_busy_seconds && idle_ticks < most_blocked_seconds * ticks_per_second)
        return;
    report_trouble(
        true, idle_ticks > ticks_per_second ? "waits for something outside the kit" : "never lets time pass");
}

void on_fault(int signal, siginfo_t* info, [[maybe_unused]] void* context) {
    if (is_unwinding != 0) siglongjmp(end_of_stack, 1);
    const auto address = reinterpret_cast<std::uintptr_t>(info->si_addr);
    const char* what = signal == SIGFPE                        ? "divided by zero"
                       : signal == SIGABRT                     ? "aborted"
                       : signal == SIGILL || signal == SIGTRAP ? "ran an illegal instruction"
                       : address < 4096                        ? "used a null pointer"
                                                               : "used a bad address or overflowed its stack";
#ifdef __x86_64__
    // After a call through a bad pointer there is no frame to unwind, so we step back into the caller.
    greg_t* registers = static_cast<ucontext_t*>(context)->uc_mcontext.gregs;
    if (signal == SIGSEGV && static_cast<std::uintptr_t>(registers[REG_RIP]) == address) {
        registers[REG_RIP] =
            *reinterpret_cast<greg_t*>(registers[REG_RSP]) - 1;  // NOLINT(performance-no-int-to-ptr)
        registers[REG_RSP] += sizeof(greg_t);
    }
#endif
    report_trouble(false, what);
}

}  // namespace

Places places_here(const void* block) {
    block_start = reinterpret_cast<std::uintptr_t>(block);
    place_count = 0;
    if (sigsetjmp(end_of_stack, 1) == 0) {
        sigset_t all_but_faults;
        sigfillset(&all_but_faults);
        for (const int fault : {SIGSEGV, SIGBUS, SIGABRT}) sigdelset(&all_but_faults, fault);
        sigprocmask(SIG_SETMASK, &all_but_faults, nullptr);
        is_unwinding = 1;
        _Unwind_Backtrace(note_frame, nullptr);
        siglongjmp(end_of_stack, 1);
    }
    is_unwinding = 0;
    return std::span(places).first(place_count);
}

void watch_for_trouble(void (*report)(bool, const char*)) {
    report_trouble = report;
    dl_iterate_phdr(
        [](dl_phdr_info* program, std::size_t, void*) {
            load_offset = program->dlpi_addr;
            return 1;
        },
        nullptr);

    static std::array<char, std::size_t{256} << 10> spare_stack;
    const stack_t stack{.ss_sp = spare_stack.data(), .ss_size = spare_stack.size()};
    sigaltstack(&stack, nullptr);
    struct sigaction action {};
    sigfillset(&action.sa_mask);
    action.sa_flags = SA_ONSTACK;
    action.sa_handler = on_tick;
    sigaction(SIGALRM, &action, nullptr);
    action.sa_flags |= SA_SIGINFO;
    action.sa_sigaction = on_fault;
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT})
        sigaction(fault, &action, nullptr);
    constexpr timeval tick{0, 1'000'000 / ticks_per_second};
    constexpr itimerval timer{tick, tick};
    setitimer(ITIMER_REAL, &timer, nullptr);
}

void note_progress() {
    has_progressed = 1;
}

}  // namespace smartlcd::os::guest
