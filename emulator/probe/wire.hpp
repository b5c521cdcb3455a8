// What goes over the wire in a probe: its steps, and the module's answer as it may be shown to others.
#pragma once

#include "base/time.hpp"
#include "protocol/commands.hpp"
#include "protocol/packet.hpp"
#include "render/geometry.hpp"

namespace smartlcd::probe {

/// How the module talks.
struct Wire {
    int baud = 115200;
    protocol::PacketFormat format = protocol::PacketFormat::basic;
    bool has_acks = true;
    protocol::Version version = protocol::Version::v6_12;
    bool has_script = false;  ///< Then bytes between packets are taken for what it prints.

    Bytes frame(ByteView body) const;
    Duration time_of(std::size_t bytes) const { return Duration(bytes * 10'000'000 / baud); }
};

struct Step {
    /// From `look` on, a person is needed.
    enum class Kind { send, wait, look, tap, press, move, release, type, enter, power_cycle };

    /// Throws Error.
    explicit Step(std::string text);
    bool needs_person() const { return kind >= Kind::look; }

    std::string line;
    Kind kind;
    Bytes bytes;  ///< What is sent, typed or looked for.
    Duration time{};
    Point at;  ///< On the page.
};

using Steps = std::vector<Step>;
/// What came from the module in each step; for a look, "yes" or "no".
using Heard = std::vector<Bytes>;

/// The pause after each step.
constexpr Duration step_gap = std::chrono::milliseconds(10);

Bytes sent_in(const Steps& steps);
/// False if any part could be taken for a command whose effect may outlast a power cycle.
bool is_harmless(ByteView sent, protocol::PacketFormat format);

/// Packets and acks in hex between commas, with a bar where a wait or a look ends. Any text that the steps
/// have not put there themselves is only counted.
std::string answer_of(const Steps& steps, const Heard& heard, const Wire& wire);

}  // namespace smartlcd::probe
