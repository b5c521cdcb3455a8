#pragma once

#include <sys/types.h>

#include <span>
#include <string>

#include "base/os/posix/fd.hpp"

namespace smartlcd::bench {

struct Row {
    std::string_view name;
    void (*measure)();
};

std::span<const Row> process_rows();
std::span<const Row> library_rows();
std::span<const Row> firmware_rows();

enum class Bound { at_most, at_least };
/// Prints a figure, its baseline, their ratio and whether it meets the target.
void report(std::string_view work, double figure, double baseline, std::string_view unit, Bound bound,
            double target);

double seconds_for(const std::function<void()>& work);
/// The median seconds of each, from turns that alternate so that both meet the same machine.
std::pair<double, double> race(int turns, const std::function<void()>& first,
                               const std::function<void()>& second);

/// A program of the build folder. It is ended when the object goes.
class Child {
public:
    explicit Child(std::vector<std::string> command);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// Gives its peak memory in MiB. Throws Error unless it succeeds.
    double wait();
    /// Waits for it to make the link.
    static os::posix::Fd connect(const std::string& link);
    /// A field of /proc/PID/status, such as "VmRSS".
    double mebibytes(std::string_view field) const;
    double processor_seconds() const;

private:
    pid_t pid_ = 0;
};

}  // namespace smartlcd::bench
