#pragma once

#include "protocol/packet.hpp"
#include "topway/core/memory.hpp"

namespace smartlcd::topway {

/// The way to the host: frames what is sent, and tells the listener.
class Outbox {
public:
    /// `project` may be swapped.
    Outbox(Board& board, const Memory& memory, const project::ProjectPtr& project)
        : board_(board), memory_(memory), project_(project) {}

    protocol::PacketFormat format() const { return format_; }
    void set_format(protocol::PacketFormat format) { format_ = format; }

    /// A reply or a report.
    void send(ByteView body);
    void send_ack(bool is_accepted);
    void send_raw(ByteView bytes, const Description& description);
    /// Report 0x77.
    void send_variable(const project::Operand& operand);
    /// Gives the body that `command` sent last, which does not reach the host.
    Bytes reply_to(const std::function<void()>& command);

private:
    Board& board_;
    const Memory& memory_;
    const project::ProjectPtr& project_;
    protocol::PacketFormat format_ = protocol::PacketFormat::basic;
    std::optional<Bytes> diverted_;
};

}  // namespace smartlcd::topway
