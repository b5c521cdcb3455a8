// Packets in words.
#pragma once

#include <string>

#include "protocol/commands.hpp"

namespace smartlcd::protocol {

/// A field's value as a person would write it: addresses and colours in hex, the rest in decimal.
std::string describe_value(const FieldSpec& field, std::uint64_t value);

/// What the host sent, valid or not: "N16_write address=0x080000 value=7".
std::string describe_command(ByteView body);

/// A reply or a report: "N16_read reply 00 07", "key_release page=0 key=1".
std::string describe_response(ByteView body);

}  // namespace smartlcd::protocol
