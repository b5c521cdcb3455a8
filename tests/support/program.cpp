#include "support/program.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace smartlcd::test {

using namespace std::chrono_literals;

bool eventually(const std::function<bool()>& condition) {
    for (const Duration end = os::real_now() + 20s; os::real_now() < end; std::this_thread::sleep_for(2ms)) {
        if (condition()) return true;
    }
    return false;
}

Process::Process(const std::string& command, const TempDir& folder) {
    const std::string script = fmt::format(
        "cd '{}'; export BUILD='{}' SOURCE='{}' PYTHON=/usr/bin/python3 XDG_CACHE_HOME='{}' "
        "XDG_CONFIG_HOME=$PWD/.config; "
        "PATH=$BUILD:$PATH; exec </dev/null "
        ">'{}' 2>'{}'; {}",
        folder / "", SMARTLCD_BUILD, SMARTLCD_SOURCE, folder / ".cache", logs_ / "out", logs_ / "err",
        command);
    pid_ = fork();
    if (pid_ != 0) return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    execlp("bash", "bash", "-c", script.c_str(), nullptr);
    _exit(127);
}

Process::~Process() {
    if (!status_) stop(SIGTERM);
    EXPECT_THAT(err(), Not(::testing::AnyOf(HasSubstr("Sanitizer"), HasSubstr("runtime error:"))));
}

int Process::wait() {
    int status = 0;
    if (!status_ && waitpid(pid_, &status, 0) == pid_)
        status_ = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    return status_.value_or(-1);
}

int Process::stop(int signal) {
    kill(pid_, signal);
    return wait();
}

Outcome shell(const std::string& command, const TempDir& folder) {
    Process process(command, folder);
    const int status = process.wait();
    return {status, process.out(), process.err()};
}

Client::Client(const std::string& path) : fd_(open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC)) {
    EXPECT_TRUE(fd_) << path;
}

Bytes Client::receive(std::size_t count) const {
    Bytes bytes(count);
    std::size_t size = 0;
    for (pollfd readable{fd(), POLLIN}; size < count && poll(&readable, 1, 20'000) > 0;) {
        const ssize_t more = read(fd(), &bytes[size], count - size);
        if (more <= 0) break;
        size += more;
    }
    bytes.resize(size);
    return bytes;
}

void Client::exchange(std::string_view request, std::string_view reply) const {
    send(hex(request));
    EXPECT_EQ(to_hex(receive(hex(reply).size())), to_hex(hex(reply)));
}

LiveModule::LiveModule(const TempDir& folder, const std::string& arguments, const std::string& prefix)
    : process(fmt::format("exec env {} smartlcd run --pty lcd --control ctl {}", prefix, arguments), folder),
      folder_(folder) {
    EXPECT_TRUE(eventually([&] { return process.out().find("port: lcd") != std::string::npos; }))
        << process.err();
}

std::string LiveModule::ctl(const std::string& step) const {
    const Outcome outcome = shell(
        fmt::format("smartlcd ctl ctl {}{}", step, step.starts_with("expect") ? " within 20s" : ""), folder_);
    EXPECT_EQ(outcome.status, 0) << step << "\n" << outcome.err << process.err();
    return outcome.out;
}

}  // namespace smartlcd::test
