#pragma once

#include <imgui.h>

#include <functional>

#include "window/window.hpp"

namespace smartlcd::desktop {

/// Paints pixels itself, within `clip`, at its place in a draw list.
using Painter = std::function<void(window::Canvas& canvas, const Rect& clip)>;
/// `painter` must last until the next frame.
void add_painter(ImDrawList& list, const Painter& painter);

/// Draws that area of ImGui's frame. SDL's software renderer would lose thin lines and blur text, and OpenGL
/// is missing on many remote desktops.
void rasterize(const ImDrawData& data, window::Canvas& canvas, const Rect& area);

}  // namespace smartlcd::desktop
