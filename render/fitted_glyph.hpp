// Glyphs for the firmware's proportional fonts: a free face, hinted and fitted into the font's measures.
#pragma once

#include "render/glyph_cache.hpp"

namespace smartlcd::render {

/// `font` has proportions. A blank column parts the glyph from the next. A character without an advance of
/// its own takes the face's. Nothing if the face lacks it.
std::optional<Glyph> fit_glyph(const Font& font, char32_t unicode);

}  // namespace smartlcd::render
