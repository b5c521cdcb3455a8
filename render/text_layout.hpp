#pragma once

#include <span>

#include "render/glyph_cache.hpp"
#include "render/scene.hpp"

namespace smartlcd::render {

struct PlacedGlyph {
    std::shared_ptr<const Glyph> glyph;
    Point corner;

    Rect ink() const { return glyph->coverage.bounds().moved(corner); }
};

/// The sum of their advances.
int width_of(std::span<const Character> characters, const FontPtr& font);

/// One entry for each character but the line breaks, whether or not it falls within the box.
std::vector<PlacedGlyph> lay_out(const scene::Text& text, GlyphCache& glyphs);

}  // namespace smartlcd::render
