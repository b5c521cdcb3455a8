// The parts of the C library through which the real world would get into a kit's program.
#include <sys/time.h>
#include <unistd.h>

#include <cstdio>
#include <ctime>
#include <ext/stdio_sync_filebuf.h>
#include <iostream>

#include "base/os/guest.hpp"

namespace smartlcd::os::guest {
namespace {

constexpr std::int64_t per_second = 1'000'000'000;

void (*print_output)(std::string_view);
std::int64_t (*read_clock)() = [] { return std::int64_t{0}; };
void (*sleep_for)(std::int64_t) = [](std::int64_t) {};
/// As on a chip, the calendar starts at 1970 until it is set.
std::int64_t calendar_offset;

std::int64_t nanoseconds_of(const timespec& time) {
    return time.tv_sec * per_second + time.tv_nsec;
}

}  // namespace

void capture_output(void (*print)(std::string_view)) {
    print_output = print;
    const auto write = [](void*, const char* text, std::size_t size) {
        print_output({text, size});
        return static_cast<ssize_t>(size);
    };
    stdout = stderr = fopencookie(nullptr, "w", {.write = write});
    setvbuf(stdout, nullptr, _IONBF, 0);
    static const std::ios_base::Init streams;
    auto* buffer = new __gnu_cxx::stdio_sync_filebuf<char>(stdout);
    for (std::ostream* stream : {&std::cout, &std::cerr, &std::clog}) stream->rdbuf(buffer);
}

void replace_clock(std::int64_t (*now)(), void (*sleep)(std::int64_t)) {
    read_clock = now;
    sleep_for = sleep;
}

// A sketch may have variables of the short names.
extern "C" {

int clock_gettime(clockid_t clock, timespec* time) noexcept {
    const std::int64_t now = read_clock() + (clock == CLOCK_REALTIME ? calendar_offset : 0);
    *time = {now / per_second, now % per_second};
    return 0;
}

int clock_settime(clockid_t /*clock*/, const timespec* time) noexcept {
    calendar_offset = nanoseconds_of(*time) - read_clock();
    return 0;
}

int gettimeofday(timeval* time, void* /*zone*/) noexcept {
    const std::int64_t now = read_clock() + calendar_offset;
    *time = {now / per_second, now % per_second / 1000};
    return 0;
}

int settimeofday(const timeval* time, const struct timezone* /*zone*/) noexcept {
    if (time != nullptr)
        calendar_offset = nanoseconds_of({time->tv_sec, time->tv_usec * 1000}) - read_clock();
    return 0;
}

[[gnu::weak]] time_t time(time_t* copy) noexcept {
    const time_t now = (read_clock() + calendar_offset) / per_second;
    return copy == nullptr ? now : *copy = now;
}

[[gnu::weak]] clock_t clock() noexcept {
    return read_clock() / (per_second / CLOCKS_PER_SEC);
}

int nanosleep(const timespec* time, timespec* /*left*/) {
    sleep_for(nanoseconds_of(*time));
    return 0;
}

[[gnu::weak]] int usleep(useconds_t time) {
    sleep_for(std::int64_t{time} * 1000);
    return 0;
}

[[gnu::weak]] unsigned sleep(unsigned time) {
    sleep_for(time * per_second);
    return 0;
}
}

}  // namespace smartlcd::os::guest
