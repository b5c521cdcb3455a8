// Tails that are nearly right.
#pragma once

#include "protocol/frame.hpp"

namespace smartlcd::protocol {

/// How many of the first `bytes` were meant for a tail, if they are one with a byte wrong, swapped or
/// missing. While more bytes may come, one that is only unfinished is not.
std::optional<std::size_t> near_tail(ByteView bytes);
/// Names the byte in which `sent` differs from `right`.
std::string tail_fault(ByteView sent, ByteView right = tail);
/// `wire` ends in the `size` bytes that stand for its tail.
Frame bad_tail(ByteView wire, std::size_t size);

}  // namespace smartlcd::protocol
