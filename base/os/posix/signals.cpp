#include "base/os/signals.hpp"

#include <sys/signalfd.h>

#include <csignal>

#include "base/os/posix/fd.hpp"

namespace smartlcd::os {
namespace {

/// Nobody reads the descriptor, so a signal leaves it readable for good.
class StopSignals : public StopRequest {
public:
    StopSignals() {
        signal(SIGPIPE, SIG_IGN);
        signal(SIGXFSZ, SIG_IGN);
        sigset_t signals;
        sigemptyset(&signals);
        sigaddset(&signals, SIGINT);
        sigaddset(&signals, SIGTERM);
        struct sigaction hang_up {};
        sigaction(SIGHUP, nullptr, &hang_up);
        if (hang_up.sa_handler != SIG_IGN) sigaddset(&signals, SIGHUP);  // not under nohup
        sigprocmask(SIG_BLOCK, &signals, nullptr);
        fd_ = posix::Fd(signalfd(-1, &signals, SFD_CLOEXEC));
        if (!fd_) posix::fail_with_errno("cannot catch signals");
    }

    bool is_made() const override { return posix::is_readable(fd_.get()); }
    void watch(Waiter& waiter, Handler on_made) const override {
        posix::watch_fd(waiter, fd_.get(), {.input = true}, std::move(on_made));
    }

private:
    posix::Fd fd_;
};

}  // namespace

const StopRequest& catch_stop_requests() {
    static const StopSignals signals;
    return signals;
}

}  // namespace smartlcd::os
