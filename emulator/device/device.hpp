// What every emulated module offers to the rest of the program. abilities.hpp has what only some do.
#pragma once

#include "base/description.hpp"
#include "base/diagnostic.hpp"
#include "base/time.hpp"
#include "base/token.hpp"
#include "render/charset.hpp"
#include "render/scene.hpp"

namespace smartlcd {

enum class Way { to_module, to_host };
enum class TouchPhase { press, move, release };

struct Packet {
    Way way;
    ByteView wire;
    ByteView body;  ///< The part of `wire` with a TOPWAY packet's code and data; empty for anything else.
    /// Takes longer than executing it. Call it for every packet, or only for those with no body.
    const std::function<Description()>& describe;
};

/// Hears what a device does. It must not call back into the device.
class Listener {
public:
    virtual ~Listener() = default;
    virtual void on_diagnostic(const Diagnostic& diagnostic) = 0;
    /// Called only while `wants_packets`.
    virtual void on_packet(const Packet& packet) = 0;
    virtual void on_page(int /*page*/) {}
    virtual void on_key(int /*page*/, int /*key*/) {}

    bool wants_packets = false;
};

constexpr int full_backlight = 63;

struct Status {
    std::optional<int> page;
    int backlight = full_backlight;  ///< As it shines now, dimmed or not.
    int tone = 0;                    ///< The buzzer's frequency in Hz; 0 while it is silent.
    std::uint64_t buzzer_commands = 0;
    bool has_window = false;     ///< A pop-up or a keyboard is open.
    std::optional<int> outputs;  ///< General-purpose pins, a bit each.
    Charset charset;
    std::optional<DateTime> clock;  ///< If a battery keeps it.

    bool operator==(const Status&) const = default;
};

/// What would keep a real module busy.
struct Work {
    Duration time{};
    bool has_restarted = false;
};

/// What tells a host's packets from whatever else is on a wire.
struct PacketMarks {
    std::uint8_t header;
    std::array<std::uint8_t, 2> tail;
    int after_tail;  ///< How many more bytes belong to the packet.
};

/// A deterministic state machine: bytes, touches and time go in; bytes, a scene and diagnostics come out. It
/// opens no file and reads no clock, and how its input or its time is split makes no difference.
class Device {
public:
    virtual ~Device() = default;

    virtual std::string_view model() const = 0;
    virtual Size panel() const = 0;
    virtual int baud() const = 0;
    virtual std::size_t flash_size() const = 0;
    virtual Status status() const = 0;
    /// Module time since the device was made.
    virtual Duration now() const = 0;

    virtual void receive(ByteView bytes) = 0;
    /// No more bytes will come, so an incomplete packet is reported.
    virtual void end_input() = 0;
    /// Whether the host has ever sent a well-formed packet.
    virtual bool has_understood() const = 0;
    /// Whether bytes wait that silence alone will get a verdict on.
    virtual bool is_undecided() const = 0;
    /// What the module has sent. The caller clears what it takes.
    virtual Bytes& output() = 0;
    /// What it did since the last call.
    virtual Work take_work() = 0;

    virtual void run_for(Duration time) = 0;
    /// How long until it may act by itself.
    virtual Duration next_event() const = 0;
    /// How long until the scene or the status may change with no event, as a clock does.
    virtual Duration next_change() const = 0;
    virtual Scene scene() const = 0;

    /// `at` is in panel pixels.
    virtual void touch(TouchPhase phase, Point at) = 0;
    virtual void power_cycle() = 0;

    /// The bytes of the command that `words` names. Throws Error.
    virtual Bytes encode_command(Tokens words) const = 0;
    /// The bytes of a packet with this body, as the module would frame it.
    virtual Bytes encode_packet(ByteView body) const = 0;
    virtual std::optional<PacketMarks> packet_marks() const { return std::nullopt; }
};

}  // namespace smartlcd
