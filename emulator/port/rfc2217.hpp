#pragma once

#include <array>
#include <functional>
#include <optional>

#include "base/bytes.hpp"
#include "line/uart.hpp"

namespace smartlcd::port {

/// The server's side of one Telnet connection with the COM port option. It does no I/O.
class Rfc2217 {
public:
    using Sink = std::function<void(ByteView)>;

    /// `transmit` takes bytes for the client.
    Rfc2217(Sink transmit, DiagnosticSink report)
        : transmit_(std::move(transmit)), report_(std::move(report)) {}

    /// Hands `receiver` the serial data. Data that came before a change of rate are handed over before it.
    void decode(ByteView bytes, const Sink& receiver);
    void send(ByteView data);
    /// BUSY shows as CTS, which is on while the module is ready.
    void set_line(int baud, bool busy);
    const line::Uart& uart() const { return uart_; }

private:
    enum class State { data, command, option, subnegotiation, subnegotiation_command };

    void negotiate(std::uint8_t verb, std::uint8_t option);
    void answer_request();
    /// Gives the value that is in force after the request.
    std::uint8_t set_or_ask(int request, std::uint8_t value);
    std::uint8_t control(std::uint8_t value);
    void answer(int request, ByteView value);
    std::uint8_t modem_lines() const;
    /// While the client has suspended us, bytes wait in `held`.
    void transmit_or_hold(Bytes& held, ByteView bytes);

    Sink transmit_;
    DiagnosticSink report_;
    State state_ = State::data;
    std::uint8_t verb_ = 0;
    Bytes request_;
    std::array<bool, 256> ours_{};  ///< The options that we have agreed to use.
    std::array<bool, 256> theirs_{};
    line::Uart uart_;
    /// The values of SET-CONTROL that are in force: outbound flow control, BREAK, DTR, RTS, inbound flow
    /// control.
    std::array<std::uint8_t, 5> controls_{1, 6, 8, 11, 14};
    std::uint8_t modem_mask_ = 0xFF;
    bool is_suspended_ = false;
    Bytes held_commands_;
    Bytes held_data_;
    int module_baud_ = 0;
    bool busy_ = false;
};

}  // namespace smartlcd::port
