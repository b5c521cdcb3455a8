#pragma once

#include <array>
#include <functional>
#include <optional>

#include "base/bytes.hpp"

namespace smartlcd::port {

/// The server's side of one Telnet connection with the COM port option. It does no I/O.
class Rfc2217 {
public:
    using Sink = std::function<void(ByteView)>;

    /// `transmit` takes bytes for the client.
    explicit Rfc2217(Sink transmit) : transmit_(std::move(transmit)) {}

    /// Hands `receiver` the serial data. Data that came before a change of rate are handed over before it.
    void decode(ByteView bytes, const Sink& receiver);
    void send(ByteView data) const;
    /// BUSY shows as CTS, which is on while the module is ready.
    void set_line(int baud, bool busy);
    std::optional<int> client_baud() const { return client_baud_; }

private:
    enum class State { data, command, option, subnegotiation, subnegotiation_command };

    void negotiate(std::uint8_t verb, std::uint8_t option);
    void answer_request();
    void answer(int request, ByteView value) const;
    void notify_modem_state(bool has_changed) const;

    Sink transmit_;
    State state_ = State::data;
    std::uint8_t verb_ = 0;
    Bytes request_;
    std::array<bool, 256> ours_{};  ///< The options that we have agreed to use.
    std::array<bool, 256> theirs_{};
    std::optional<int> client_baud_;
    int module_baud_ = 0;
    bool busy_ = false;
};

}  // namespace smartlcd::port
