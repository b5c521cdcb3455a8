// The effect of each command. protocol/ has their sizes, ranges and addresses, and checks them.
#pragma once

#include "topway/firmware.hpp"

namespace smartlcd::topway {

/// Gives the reason if the command is rejected; then nothing has changed. `unframed` is the data that
/// followed 0x4B or 0x4C.
std::optional<Diagnostic> execute(Firmware& firmware, ByteView body, ByteView unframed);

}  // namespace smartlcd::topway
