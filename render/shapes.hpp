#pragma once

#include <span>

#include "render/coverage.hpp"
#include "render/scene.hpp"

namespace smartlcd::render {

/// The pixels of `shape` that lie within `clip`.
Coverage cover(const scene::Shape& shape, const Rect& clip);

/// The shapes on a transparent ground.
Image draw_shapes(Size size, std::span<const scene::Shape> shapes);

}  // namespace smartlcd::render
