// The built program, used as a user would.
#pragma once

#include "base/os/posix/fd.hpp"
#include "support/bench.hpp"

namespace smartlcd::test {

/// Tries for up to twenty seconds, which only a failing test needs.
bool eventually(const std::function<bool()>& condition);

/// A shell command, in which `smartlcd` is the built program. It is killed when the object goes.
class Process {
public:
    Process(const std::string& command, const TempDir& folder);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Gives the exit status, or 128 plus the signal.
    int wait();
    int stop(int signal);
    pid_t pid() const { return pid_; }
    std::string out() const { return contents_of(logs_ / "out"); }
    std::string err() const { return contents_of(logs_ / "err"); }

private:
    TempDir logs_;
    pid_t pid_;
    std::optional<int> status_;
};

struct Outcome {
    int status;
    std::string out;
    std::string err;
};
Outcome shell(const std::string& command, const TempDir& folder);

/// A host's end of a port.
class Client {
public:
    explicit Client(os::posix::Fd fd) : fd_(std::move(fd)) {}
    explicit Client(const std::string& path);

    int fd() const { return fd_.get(); }
    void send(ByteView bytes) const { EXPECT_TRUE(os::posix::write_all(fd(), bytes)); }
    /// Waits for that many bytes, or for the end.
    Bytes receive(std::size_t count) const;
    /// Sends one and expects the other, both as for hex().
    void exchange(std::string_view request, std::string_view reply) const;

private:
    os::posix::Fd fd_;
};

/// `smartlcd run` with the link "lcd" and the socket "ctl" in a folder.
class LiveModule {
public:
    /// `prefix` comes before the program's name, and may set variables.
    LiveModule(const TempDir& folder, const std::string& arguments, const std::string& prefix = "");

    /// The step must pass. Gives its JSON.
    std::string ctl(const std::string& step) const;
    std::string link() const { return folder_ / "lcd"; }

    Process process;

private:
    const TempDir& folder_;
};

constexpr std::string_view handshake = "AA 30 T";
constexpr std::string_view handshake_reply = "AA 30 \"Topway HMT Ready\" 00 T";

}  // namespace smartlcd::test
