// Tries all that a person could do, in order, to show that something never happens.
#pragma once

#include "steps/step.hpp"

namespace smartlcd::runner {

/// Taps and holds each key, also those of the windows that they open, swipes, and waits. It stops as soon as
/// `is_done` holds, and says whether it came to that. Time must be virtual, and the device must have Pages.
bool rummage(StepContext& context, const std::function<bool()>& is_done);

/// Rummages until another page than this one or the screen saver's is shown, or the open window has closed.
bool find_way_out(StepContext& context);

}  // namespace smartlcd::runner
