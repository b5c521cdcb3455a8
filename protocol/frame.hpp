// Where the packet at the start of some bytes ends. These functions hold no state, and an answer never
// depends on bytes beyond the ones it needed, which is why splitting the input changes nothing.
#pragma once

#include <optional>

#include "base/diagnostic.hpp"
#include "protocol/commands.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::protocol {

/// A stretch of the host's bytes.
struct Frame {
    /// An aggregate would be zeroed whole, which shows in the time for a packet.
    Frame(ByteView its_wire, ByteView its_body) : wire(its_wire), body(its_body) {}
    Frame(ByteView its_wire, Diagnostic why) : wire(its_wire), note(std::move(why)) {}

    ByteView wire;  ///< All of it.
    /// The command code and its parameters. Empty unless this is a well-formed packet, which gets an answer.
    ByteView body;
    ByteView unframed;  ///< The data that followed the tail of 0x4B or 0x4C.
    /// Why there is no body, or a warning about a packet that has one.
    std::optional<Diagnostic> note;
};

/// Four times the longest valid packet. A header with no tail within this many bytes is given up.
constexpr std::size_t max_packet_size = 8192;

/// `bytes` starts with the header byte. `silent` says that the host has paused after them. Gives nothing
/// while more bytes are needed.
std::optional<Frame> cut_basic_packet(ByteView bytes, bool silent);
/// Likewise for the two formats that have a length field.
std::optional<Frame> cut_counted_packet(ByteView bytes, PacketFormat format, bool silent);

/// The format of the complete, correct length or CRC packet at the start of `bytes`, if there is one.
std::optional<PacketFormat> counted_format_of(ByteView bytes);
/// The size of the packet at the start of `bytes` according to its length field; `bytes` has at least three.
inline std::size_t counted_size(ByteView bytes) {
    return 3 + read_big_endian(bytes.subspan(1, 2));
}

/// A frame that is dropped without an answer.
Frame malformed(ByteView wire, const Code& code, std::string_view reason);
Frame format_mismatch(ByteView wire, PacketFormat sent, PacketFormat expected);

}  // namespace smartlcd::protocol
