// Variables as people write them.
#pragma once

#include "device/device.hpp"

namespace smartlcd::runner {

/// By address or by name. Throws Error.
Address address_in(const Device& device, std::string_view word);

/// The bytes that put `value` in the variable: a text, a whole number, or for an N32 a number with a point,
/// which is a float. Throws Error.
Bytes encode_value(const Device& device, Address address, std::string_view value);
/// A string as UTF-8, a number in decimal.
std::string read_value(const Device& device, Address address);
/// Signed, except for one byte.
std::int64_t read_number(const Device& device, Address address);

}  // namespace smartlcd::runner
