#include "base/os/posix/terminal.hpp"

#include <asm/termbits.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <utility>

namespace smartlcd::os::posix {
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
    // A special character that is 0 is turned off, and Linux heeds IUCLC only with IEXTEN.
    const auto has = [&](std::initializer_list<int> specials) {
        return std::ranges::any_of(specials, [&](int index) { return settings.c_cc[index] != 0; });
    };
    const tcflag_t in = settings.c_iflag;
    const tcflag_t out = (settings.c_oflag & OPOST) != 0 ? settings.c_oflag : 0;
    const tcflag_t local = settings.c_lflag;
    const std::initializer_list<std::pair<bool, const char*>> harms{
        {(in & IXON) != 0 && has({VSTART, VSTOP}),
         "IXON (a received 0x13 stops its output, and 0x11 and 0x13 are lost)"},
        {(in & IXOFF) != 0 && has({VSTART, VSTOP}), "IXOFF (0x13 and 0x11 may be sent in mid-packet)"},
        {(local & ISIG) != 0 && has({VINTR, VQUIT, VSUSP}),
         "ISIG (a received 0x03, 0x1A or 0x1C discards input)"},
        {(local & ICANON) != 0, "ICANON (replies wait for a line's end)"},
        {(local & ECHO) != 0, "ECHO (replies are sent back)"},
        {(in & ISTRIP) != 0, "ISTRIP (received bytes lose bit 7)"},
        {(in & PARMRK) != 0, "PARMRK (a received 0xFF is doubled)"},
        {(in & ICRNL) != 0, "ICRNL (a received 0x0D becomes 0x0A)"},
        {(in & INLCR) != 0, "INLCR (a received 0x0A becomes 0x0D)"},
        {(in & IGNCR) != 0, "IGNCR (a received 0x0D is lost)"},
        {(in & IUCLC) != 0 && (local & IEXTEN) != 0, "IUCLC (received capitals become small)"},
        {(out & ONLCR) != 0, "ONLCR (0x0A is sent as 0x0D 0x0A)"},
        {(out & OCRNL) != 0, "OCRNL (0x0D is sent as 0x0A)"},
        {(out & ONOCR) != 0, "ONOCR (0x0D may not be sent)"},
        {(out & OLCUC) != 0, "OLCUC (small letters are sent as capitals)"},
        {(out & TABDLY) == XTABS, "TAB3 (0x09 is sent as spaces)"}};
    TerminalState state{static_cast<int>(settings.c_ospeed), (settings.c_cflag & CRTSCTS) != 0};
    for (const auto& [is_set, harm] : harms) {
        if (is_set) state.harms.emplace_back(harm);
    }
    return state;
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

void restart_output(int fd) {
    // TCOON alone leaves a stop by XOFF in place.
    ioctl(fd, TCXONC, TCOOFF);
    ioctl(fd, TCXONC, TCOON);
}

void discard_input(int fd) {
    ioctl(fd, TCFLSH, TCIFLUSH);
}

}  // namespace smartlcd::os::posix
