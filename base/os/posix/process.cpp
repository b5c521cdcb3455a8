// A small keeper process stands between the program and us, and ends all that is left of it.
#include "base/os/process.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "base/error.hpp"
#include "base/os/posix/channel.hpp"
#include "base/os/posix/socket.hpp"
#include "base/text.hpp"

namespace smartlcd::os {
namespace {

using namespace posix;

/// All that the forked processes need, made before the fork.
struct Plan {
    std::vector<char*> arguments;
    std::vector<char*> environment;
    const char* folder;
    int lifeline;
    int news;     ///< Takes errno, or 0, once the program was started, and later its wait status.
    int output;   ///< -1 leaves the standard streams alone.
    int channel;  ///< -1 unless it is a guest.
};

std::vector<char*> pointers_to(std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    return pointers;
}

void send_number(int fd, int number) {
    write_all(fd, {reinterpret_cast<const std::uint8_t*>(&number), sizeof number});
}

std::optional<int> receive_number(int fd) {
    int number = 0;
    return TEMP_FAILURE_RETRY(read(fd, &number, sizeof number)) == sizeof number ? std::optional(number)
                                                                                 : std::nullopt;
}

[[noreturn]] void become_program(const Plan& plan, int failure) {
    sigset_t none;
    sigemptyset(&none);
    signal(SIGPIPE, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (plan.output >= 0) {
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
        dup2(plan.output, STDOUT_FILENO);
        dup2(plan.output, STDERR_FILENO);
    }
    if (plan.channel >= 0) {
        fcntl(plan.channel, F_SETFD, 0);
        personality(ADDR_NO_RANDOMIZE);
    }
    if (*plan.folder == '\0' || chdir(plan.folder) == 0)
        execvpe(plan.arguments[0], plan.arguments.data(), plan.environment.data());
    send_number(failure, errno);
    _exit(127);
}

/// Calls `use` with each entry of the folder whose name is a number.
template <class Use>
void for_each_number_in(const char* path, Use use) {
    DIR* folder = opendir(path);
    if (folder == nullptr) return;
    while (const dirent* entry = readdir(folder)) {
        if (const long number = std::strtol(entry->d_name, nullptr, 10); number > 0)
            use(static_cast<int>(number), dirfd(folder));
    }
    closedir(folder);
}

/// As a subreaper the keeper inherits every orphan, so killing its children again and again leaves none.
void kill_descendants() {
    for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
        if (reaped > 0) continue;
        bool has_killed = false;
        for_each_number_in("/proc", [&](pid_t pid, int) {
            siginfo_t info{};
            if (waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0)
                has_killed |= kill(pid, SIGKILL) == 0;
        });
        if (!has_killed) return;
        wait(nullptr);
    }
}

[[noreturn]] void become_keeper(const Plan& plan) {
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    signal(SIGCHLD, SIG_DFL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    // Holding our parent's ports and locks would keep them alive.
    for_each_number_in("/proc/self/fd", [&](int fd, int listing) {
        const bool is_needed = fd == listing || fd == plan.lifeline || fd == plan.news || fd == plan.output ||
                               fd == plan.channel;
        if (!is_needed && (fcntl(fd, F_GETFD) & FD_CLOEXEC) != 0) close(fd);
    });

    std::array<int, 2> failure{};
    const pid_t child = pipe2(failure.data(), O_CLOEXEC) == 0 ? fork() : -1;
    if (child == 0) become_program(plan, failure[1]);
    const int fork_error = child < 0 ? errno : 0;
    close(failure[1]);
    close(plan.channel);
    send_number(plan.news, child < 0 ? fork_error : receive_number(failure[0]).value_or(0));

    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    std::array<pollfd, 2> events{{{signalfd(-1, &signals, SFD_NONBLOCK), POLLIN}, {plan.lifeline, POLLIN}}};
    int status = 0;
    for (pid_t ended = 0; child > 0 && (ended = waitpid(-1, &status, WNOHANG)) != child;) {
        if (ended > 0) continue;
        const bool is_stopping = events[1].fd < 0;
        if (poll(events.data(), events.size(), is_stopping ? 1000 : -1) == 0) kill(child, SIGKILL);
        signalfd_siginfo info{};
        while (read(events[0].fd, &info, sizeof info) > 0) {
        }
        if (is_stopping || events[1].revents == 0) continue;
        kill(child, plan.channel >= 0 ? SIGKILL : SIGTERM);
        events[1].fd = -1;
    }
    kill_descendants();
    send_number(plan.news, status);
    _exit(0);
}

class KeptProcess : public Process {
public:
    KeptProcess(const Launch& launch, std::string_view role);
    ~KeptProcess() override { KeptProcess::stop(); }

    void watch(Waiter& waiter) override;
    Stream& channel() override { return *channel_; }
    void stop() override;
    std::optional<int> exit_status() const override;
    std::string describe_end() const override;
    const std::string& output() const override { return output_; }
    std::size_t output_dropped() const override { return output_dropped_; }

private:
    void read_output();
    void reap();

    pid_t keeper_ = -1;
    Fd lifeline_;
    Fd news_;
    Fd output_pipe_;
    ConnectionPtr channel_;
    std::optional<int> wait_status_;
    std::string output_;
    std::size_t output_dropped_ = 0;
};

KeptProcess::KeptProcess(const Launch& launch, std::string_view role) {
    std::vector<std::string> arguments = launch.command;
    std::vector<std::string> environment;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        if (!launch.variables.contains({*entry, std::strcspn(*entry, "=")})) environment.emplace_back(*entry);
    }
    for (const auto& [name, value] : launch.variables)
        environment.push_back(fmt::format("{}={}", name, value));

    Fd channel;
    if (launch.is_guest) {
        std::array<int, 2> ends{};
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
            fail_with_errno(fmt::format("cannot start {}", role));
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        channel_ = std::make_unique<Socket>(Fd(ends[0]));
        channel = Fd(ends[1]);
        environment.push_back(fmt::format("{}={:09}", channel_variable, ends[1]));
    }
    Fd lifeline;
    Fd news;
    Fd output;
    std::tie(lifeline, lifeline_) = make_pipe();
    std::tie(news_, news) = make_pipe();
    if (launch.captures_output) std::tie(output_pipe_, output) = make_pipe();
    const Plan plan{pointers_to(arguments),
                    pointers_to(environment),
                    launch.folder.c_str(),
                    lifeline.get(),
                    news.get(),
                    output.get(),
                    channel.get()};
    keeper_ = fork();
    if (keeper_ == 0) become_keeper(plan);
    if (keeper_ < 0) fail_with_errno(fmt::format("cannot start {}", role));
    news = {};
    if (output_pipe_) fcntl(output_pipe_.get(), F_SETFL, O_NONBLOCK);
    if (const int error = receive_number(news_.get()).value_or(ECHILD); error != 0) {
        KeptProcess::stop();
        fail("cannot start {} '{}': {}", role, arguments[0], std::strerror(error));
    }
}

void KeptProcess::watch(Waiter& waiter) {
    watch_fd(waiter, output_pipe_.get(), {.input = static_cast<bool>(output_pipe_)},
             [this] { read_output(); });
    watch_fd(waiter, news_.get(), {.input = !wait_status_}, [this] { reap(); });
}

void KeptProcess::stop() {
    lifeline_ = {};
    reap();
}

void KeptProcess::reap() {
    if (wait_status_) return;
    wait_status_ = receive_number(news_.get()).value_or(SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(keeper_, nullptr, 0));
    read_output();
}

void KeptProcess::read_output() {
    constexpr std::size_t kept = 65536;
    if (!output_pipe_) return;
    std::string more(kept, '\0');
    const ssize_t count = read(output_pipe_.get(), more.data(), more.size());
    if (count == 0) output_pipe_ = {};
    if (output_.size() > 2 * kept) {
        output_dropped_ += output_.size() - kept;
        output_.erase(0, output_.size() - kept);
    }
    output_.append(more, 0, std::max<ssize_t>(count, 0));
}

std::optional<int> KeptProcess::exit_status() const {
    if (!wait_status_) return std::nullopt;
    return WIFSIGNALED(*wait_status_) ? 128 + WTERMSIG(*wait_status_) : WEXITSTATUS(*wait_status_);
}

std::string KeptProcess::describe_end() const {
    const int status = wait_status_.value();
    if (!WIFSIGNALED(status)) return fmt::format("exited with status {}", WEXITSTATUS(status));
    return fmt::format("was killed by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
}

}  // namespace

ProcessPtr start_process(const Process::Launch& launch, std::string_view role) {
    return std::make_unique<KeptProcess>(launch, role);
}

std::optional<std::string> find_program(const std::string& name, const std::string& folder) {
    const char* path = std::getenv("PATH");
    const std::string_view places = name.find('/') != std::string::npos ? ""
                                    : path == nullptr                   ? "/bin:/usr/bin"
                                                                        : path;
    for (const std::string_view place : split(places, ":")) {
        const std::string file = std::filesystem::path(folder) / place / name;
        if (std::error_code error;
            std::filesystem::is_regular_file(file, error) && access(file.c_str(), X_OK) == 0)
            return file;
    }
    return std::nullopt;
}

}  // namespace smartlcd::os
