#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ctime>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "bench.hpp"

namespace smartlcd::bench {

Child::Child(std::vector<std::string> command) {
    command[0].insert(0, SMARTLCD_BUILD "/");
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i) arguments[i] = command[i].data();
    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    for (const int fd : {STDOUT_FILENO, STDERR_FILENO})
        posix_spawn_file_actions_addopen(&quiet, fd, "/dev/null", O_WRONLY, 0);
    const int error = posix_spawn(&pid_, arguments[0], &quiet, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&quiet);
    if (error != 0) fail("cannot start {}", command[0]);
}

Child::~Child() {
    if (pid_ != 0 && kill(pid_, SIGTERM) == 0) waitpid(pid_, nullptr, 0);
}

double Child::wait() {
    rusage usage{};
    int status = 0;
    wait4(std::exchange(pid_, 0), &status, 0, &usage);
    if (status != 0) fail("a program failed with wait status {}", status);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

os::posix::Fd Child::connect(const std::string& link) {
    for (int tries = 0; tries < 5000; ++tries, usleep(1000)) {
        if (os::posix::Fd fd{open(link.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC)}) {
            unlink(link.c_str());
            return fd;
        }
    }
    fail("{} did not appear", link);
}

double Child::mebibytes(std::string_view field) const {
    const std::string status(text_of(os::read_file(fmt::format("/proc/{}/status", pid_))));
    return std::stod(status.substr(status.find(field) + field.size() + 1)) / 1024;
}

double Child::processor_seconds() const {
    clockid_t clock = 0;
    timespec time{};
    clock_getcpuclockid(pid_, &clock);
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

}  // namespace smartlcd::bench
