#pragma once

namespace smartlcd::os::windows {

/// Has the number of the handle that a guest has inherited.
constexpr const char* channel_variable = "SMARTLCD_CHANNEL";

}  // namespace smartlcd::os::windows
