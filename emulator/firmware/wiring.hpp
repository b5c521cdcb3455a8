#pragma once

#include <deque>
#include <map>

#include "device/device.hpp"
#include "firmware/talk.hpp"

namespace smartlcd::firmware {

/// Finds the one of the firmware's ports that the module is wired to, carries its bytes there, and sorts out
/// what is meant for people.
class Wiring {
public:
    using Printer = std::function<void(std::uint8_t)>;

    /// `uart` is the user's choice, if any.
    Wiring(const Device& device, std::string uart, DiagnosticSink report, Printer print)
        : device_(device),
          marks_(device.packet_marks()),
          uart_(std::move(uart)),
          report_(std::move(report)),
          print_(std::move(print)) {}

    /// Call at each start of the firmware. What is on the wire stays there.
    void restart(std::optional<std::uint32_t> guessed_hertz);
    void on_port(const talk::Message& settings, std::string_view name);
    void on_byte(int port, std::uint8_t byte, Duration arrival);

    /// The display's port, once nothing can change that.
    std::optional<int> settled() const {
        return !uart_.empty() || (is_proven_ && device_.has_understood()) ? display_ : std::nullopt;
    }
    std::string describe_display() const;
    /// The ports that hear what the module sends at that rate.
    std::vector<int> listeners(int baud) const;
    bool is_in_packet() const { return display_ && ports_.at(*display_).packet_size > 0; }

    Duration next_arrival() const { return wire_.empty() ? never : wire_.front().arrival; }
    Duration last_arrival() const { return wire_.empty() ? Duration() : wire_.back().arrival; }
    /// The next byte on the wire, unless the module cannot make it out.
    std::optional<std::uint8_t> take();

    /// For a firmware that has sent no packet: wires up the likeliest port, so that the module can say what
    /// is wrong with its bytes.
    void guess(Duration now);
    /// Whether a port that may be the display's has sent anything but text.
    bool has_tried() const;
    /// What each port has done.
    std::string survey() const;

private:
    struct Travelling {
        Duration arrival;
        std::uint8_t byte;
        talk::Framing framing;
    };
    struct Port {
        std::string name;
        talk::Framing framing;
        bool listens = false;
        bool was_written_closed = false;
        std::deque<Travelling> held;  ///< While it is not the display's.
        std::uint64_t count = 0;
        Bytes first;
        bool is_binary = false;
        bool has_shown_packet = false;
        std::size_t packet_size = 0;  ///< So far.
        int left_of_packet = -1;      ///< After its tail.
        int left_of_character = 0;    ///< In UTF-8.
        std::uint8_t last = 0;
    };

    /// Whether the byte belongs to a packet.
    bool follow(Port& port, std::uint8_t byte) const;
    void choose(int port, Duration now);
    std::string clock_hint(std::uint32_t baud) const;

    const Device& device_;
    std::optional<PacketMarks> marks_;
    std::string uart_;
    DiagnosticSink report_;
    Printer print_;
    std::optional<std::uint32_t> guessed_hertz_;
    std::map<int, Port> ports_;
    std::optional<int> display_;
    bool is_proven_ = false;  ///< It has shown a packet.
    std::deque<Travelling> wire_;
};

}  // namespace smartlcd::firmware
