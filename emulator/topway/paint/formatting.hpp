// Numbers and times as elements show them.
#pragma once

#include "topway/core/core.hpp"

namespace smartlcd::topway {

/// The decimals are a shift: 445 with one is "44.5".
std::string format_fixed(Integer value, const project::NumberFormat& format);
std::string format_number(const Core& core, const project::Operand& operand,
                          const project::NumberFormat& format);

/// Replaces YYYY, YY, MM, dd, HH, hh, mm, ss and W.
std::string format_clock(const DateTime& time, std::string_view pattern);
/// Replaces HH, mm and ss. The largest unit in the pattern takes all that is left over.
std::string format_timer(Integer seconds, std::string_view pattern);

}  // namespace smartlcd::topway
