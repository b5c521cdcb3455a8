// Commands by name.
#pragma once

#include <functional>

#include "base/token.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::protocol {

/// Gives the number that a word such as a page's name stands for in the field `name`. Throws Error.
using NameResolver = std::function<std::uint64_t(std::string_view field, std::string_view word)>;

/// `words` is a command's name from the manual and its fields in order, each with or without "field=". Fixed
/// fields are left out, and so is the count of data that follow. A value only has to fit its field, so that a
/// test can provoke a rejection. Throws Error.
Bytes encode_command(Tokens words, PacketFormat format, const NameResolver& resolve);

}  // namespace smartlcd::protocol
