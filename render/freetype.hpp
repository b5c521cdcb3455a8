// FreeType's rasteriser, which draws both glyph outlines and shapes. For this layer's own use.
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include "render/coverage.hpp"

namespace smartlcd::render {

/// The calling thread's instance of the library.
FT_Library freetype();

/// `outline` is in 64ths of a pixel, with y running down. Unless `smooth`, a pixel is either ink or not.
Coverage rasterize(FT_Outline& outline, const Rect& clip, bool smooth);

}  // namespace smartlcd::render
