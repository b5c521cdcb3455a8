// Packets in words.
#pragma once

#include "base/description.hpp"
#include "protocol/frame.hpp"

namespace smartlcd::protocol {

/// A field's value as a person would write it: addresses and colours in hex, the rest in decimal.
std::string describe_value(const FieldSpec& field, std::uint64_t value);

/// What the host sent, valid or not: "N16_write address=0x080000 value=7".
Description describe_command(ByteView body);
/// Likewise, and for bytes that are no packet.
Description describe_frame(const Frame& frame);
/// Whether the body has the code and the size of something that the module sends unasked.
bool is_report(ByteView body);
/// Likewise for a report or a reply.
bool has_shape_of_response(ByteView body);
/// A reply or a report: "N16_read_reply value=7", "key_release page=0 key=1".
Description describe_response(ByteView body);

struct Part {
    std::string name;
    ByteView bytes;
    std::string value;
};
/// A well-formed packet, field by field. `body` lies within `wire`.
std::vector<Part> dissect(ByteView wire, ByteView body, bool is_command);

}  // namespace smartlcd::protocol
