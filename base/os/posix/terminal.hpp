// Terminal settings, by the kernel's own interface, which takes any baud rate.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace smartlcd::os::posix {

struct TerminalState {
    int baud;
    bool has_flow_control;
    std::vector<std::string> harms;  ///< The flags that damage binary data, each with what it does.
};

std::optional<TerminalState> read_terminal(int fd);
/// 8N1 with no processing. Without `baud` the rate stays. A change of rate waits for pending output.
bool make_raw(int fd, std::optional<int> baud);
/// Discards what the terminal has received and nobody has read.
void discard_input(int fd);
/// Undoes a stop by XOFF or by tcflow().
void restart_output(int fd);

}  // namespace smartlcd::os::posix
