#include "port/terminal.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <array>
#include <utility>

namespace smartlcd::port {
namespace {

/// The C library reports only these codes to a host that asks.
tcflag_t code_of(int baud) {
    constexpr std::array<std::pair<int, tcflag_t>, 9> codes{{{1200, B1200},
                                                             {2400, B2400},
                                                             {4800, B4800},
                                                             {9600, B9600},
                                                             {19200, B19200},
                                                             {38400, B38400},
                                                             {57600, B57600},
                                                             {115200, B115200},
                                                             {4000000, B4000000}}};
    for (const auto& [rate, code] : codes) {
        if (rate == baud) return code;
    }
    return BOTHER;
}

}  // namespace

std::optional<TerminalState> read_terminal(int fd) {
    termios2 settings{};
    if (ioctl(fd, TCGETS2, &settings) != 0) return std::nullopt;
    const bool changes_output = (settings.c_oflag & OPOST) != 0 && (settings.c_oflag & (ONLCR | OCRNL)) != 0;
    return TerminalState{static_cast<int>(settings.c_ospeed),
                         !changes_output && (settings.c_lflag & (ECHO | ICANON)) == 0 &&
                             (settings.c_iflag & (ICRNL | INLCR | IGNCR | ISTRIP)) == 0};
}

bool make_raw(int fd, std::optional<int> baud) {
    termios2 settings{};
    if (ioctl(fd, TCGETS2, &settings) != 0) return false;
    settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
    settings.c_cflag = (baud ? code_of(*baud) : settings.c_cflag & CBAUD) | CS8 | CREAD | CLOCAL;
    settings.c_cc[VMIN] = 1;
    settings.c_cc[VTIME] = 0;
    if (baud) settings.c_ispeed = settings.c_ospeed = *baud;
    return ioctl(fd, baud ? TCSETSW2 : TCSETS2, &settings) == 0;
}

void discard_input(int fd) {
    ioctl(fd, TCFLSH, TCIFLUSH);
}

}  // namespace smartlcd::port
