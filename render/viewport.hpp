#pragma once

#include "render/geometry.hpp"

namespace smartlcd::render {

/// Where the panel lies in a window: centred, at the largest whole scale that fits, or shrunk if none does.
Rect fit_panel(Size panel, Size room);
/// The panel pixel under a window pixel; outside the panel for one outside `placed`.
Point to_panel(Point at, const Rect& placed, Size panel);

}  // namespace smartlcd::render
