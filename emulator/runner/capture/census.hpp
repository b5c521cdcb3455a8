// How well bytes frame.
#pragma once

#include "capture/capture.hpp"
#include "protocol/frame.hpp"

namespace smartlcd::runner {

struct Census {
    protocol::PacketFormat format = protocol::PacketFormat::basic;
    std::size_t packets = 0;  ///< Well-formed ones. The next three are among them.
    std::size_t commands = 0;
    std::size_t reports = 0;
    std::size_t replies = 0;  ///< Each may as well be a command that was cut short.
    std::size_t acks = 0;
    std::size_t other_bytes = 0;

    std::size_t good() const { return commands + reports + replies; }
};

/// Whether a V6.12 module would take it.
bool is_command(const protocol::Frame& frame);
bool starts_with_ack(ByteView bytes);
Census count_packets(ByteView bytes, protocol::PacketFormat format);
/// In the format that suits them best.
Census count_packets(ByteView bytes);
/// Of the first `most` bytes of each label.
std::vector<Census> census_by_label(const Capture& capture, std::size_t most);

}  // namespace smartlcd::runner
