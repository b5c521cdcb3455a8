// Talk that is meant for something else, or spelled in the wrong way.
#pragma once

#include <optional>
#include <string>

#include "base/bytes.hpp"

namespace smartlcd::protocol {

/// Whose protocol the bytes between packets are in, as in "Nextion's protocol".
std::optional<std::string_view> foreign_protocol_of(ByteView stray);
/// "hex" or "decimal", if the bytes are nothing but packets printed as such text.
std::optional<std::string_view> radix_of_printed_packet(ByteView stray);
/// What a packet's body does on the older DWIN and STONE displays, which share our header and tail.
std::optional<std::string_view> older_command_of(ByteView body);

}  // namespace smartlcd::protocol
