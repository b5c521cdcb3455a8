#include "base/os/posix/signals.hpp"

#include <sys/signalfd.h>

#include <csignal>

#include "base/os/posix/fd.hpp"

namespace smartlcd::port {

int catch_stop_signals() {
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
    const int fd = signalfd(-1, &signals, SFD_CLOEXEC);
    if (fd < 0) fail_with_errno("cannot catch signals");
    return fd;
}

bool is_stop_requested(int fd) {
    pollfd readable{fd, POLLIN};
    return poll(&readable, 1, 0) > 0;
}

}  // namespace smartlcd::port
