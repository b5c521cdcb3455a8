#pragma once

#include "base/bytes.hpp"

namespace smartlcd::runner {

/// The bytes of a capture: raw, or hex text as terminal programs, hex dumpers and logic analysers write it. A
/// name that ends in .hex, .txt or .csv means text, and .bin or .raw means raw; otherwise the content
/// decides. Throws Error, naming the line.
Bytes parse_capture(ByteView file, const std::string& name);
/// "-" is standard input.
Bytes read_capture(const std::string& path);

}  // namespace smartlcd::runner
