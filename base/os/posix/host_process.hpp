#pragma once

#include <sys/types.h>

#include <string>

#include "base/os/posix/fd.hpp"

namespace smartlcd::port {

/// The user's firmware, run as a process. A small keeper process stands between it and us, and ends it and
/// all that it started when this object goes or we die, even by SIGKILL.
class HostProcess {
public:
    struct Launch {
        std::vector<std::string> command;  ///< "{port}" in any word is replaced.
        std::string port;
        std::string folder;    ///< To start in; empty for ours.
        bool captures_output;  ///< Else it shares our standard streams.
    };

    /// Throws Error if the command cannot be started.
    explicit HostProcess(const Launch& launch);
    ~HostProcess();
    HostProcess(const HostProcess&) = delete;
    HostProcess& operator=(const HostProcess&) = delete;

    void watch(Poller& poller);
    /// Sends SIGTERM, and SIGKILL a second later, and waits.
    void stop();

    /// As a shell gives it: 128 plus the number of a signal. Nothing while it runs.
    std::optional<int> exit_status() const;
    /// "exited with status 3", "was killed by SIGSEGV"
    std::string describe_end() const;
    /// The last 64 KiB or more of standard output and error.
    const std::string& output() const { return output_; }
    /// How many bytes came before those.
    std::size_t output_dropped() const { return output_dropped_; }

private:
    void read_output();
    void reap();

    pid_t keeper_ = -1;
    Fd lifeline_;
    Fd news_;
    Fd output_pipe_;
    std::optional<int> wait_status_;
    std::string output_;
    std::size_t output_dropped_ = 0;
};

}  // namespace smartlcd::port
