#pragma once

#include <deque>
#include <span>

#include "tools/kits/core/scheduler.hpp"

namespace smartlcd::kit {

/// A serial port, with the buffers that a driver gives it.
class Uart {
public:
    /// It may be open already. `pins` is "RX,TX" if the firmware has named them.
    void open(talk::Framing framing, const std::string& pins = "");
    void close();
    bool is_open() const { return is_open_; }
    const talk::Framing& framing() const { return framing_; }

    /// Waits while `room` bytes have yet to leave. One task's bytes are not mixed with another's.
    void write(std::span<const std::uint8_t> bytes, std::size_t room);
    std::size_t unsent() const;
    /// When the last byte will have left.
    Time sent_at() const { return sent_at_; }

    bool has_input() const { return !received_.empty(); }
    /// These two count as a poll.
    std::size_t available() const;
    std::optional<std::uint8_t> peek() const;
    std::optional<std::uint8_t> read();
    /// Gives how many came before the deadline.
    std::size_t read(std::span<std::uint8_t> buffer, Time deadline);
    void discard_input() { received_.clear(); }

    /// From the module.
    void receive(const talk::Message& byte);

    int number = 0;
    std::size_t capacity = 1;  ///< For received bytes. More are lost.
    int idle_bytes = 1;        ///< So long a silence after a byte is a pause.
    /// What the hardware does after each byte, and at a pause. They must not wait.
    std::function<void(bool was_lost)> on_byte;
    Action on_pause;

private:
    void announce();

    talk::Framing framing_{115200};
    std::string pins_;
    bool is_open_ = false;
    bool is_writing_ = false;
    Time sent_at_ = 0;
    std::deque<std::uint8_t> received_;
    Time heard_at_ = 0;
    bool has_lost_ = false;
};

Uart& uart(int number);

}  // namespace smartlcd::kit
