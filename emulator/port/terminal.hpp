// Terminal settings, by the kernel's own interface, which takes any baud rate.
#pragma once

#include <optional>

namespace smartlcd::port {

struct TerminalState {
    int baud;
    bool is_raw;  ///< It neither echoes nor changes bytes.
};

std::optional<TerminalState> read_terminal(int fd);
/// 8N1 with no processing. Without `baud` the rate stays. A change of rate waits for pending output.
bool make_raw(int fd, std::optional<int> baud);
/// Discards what the terminal has received and nobody has read.
void discard_input(int fd);

}  // namespace smartlcd::port
