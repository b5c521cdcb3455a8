// Where a guest finds its channel.
#pragma once

namespace smartlcd::os::posix {

/// Holds the number of the channel's descriptor.
constexpr const char* channel_variable = "SMARTLCD_CHANNEL";

}  // namespace smartlcd::os::posix
