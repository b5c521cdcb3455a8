#pragma once

#include <unordered_map>

#include "render/coverage.hpp"
#include "render/font.hpp"

namespace smartlcd::render {

struct Glyph {
    Coverage coverage;
    int advance = 0;
    std::string_view substitute;  ///< What drew it; empty if it is from the project's own file, or blank.
};

/// Turns characters into glyphs, from the font's file where it has one, and remembers them.
class GlyphCache {
public:
    std::shared_ptr<const Glyph> get(const FontPtr& font, const Character& character);

private:
    struct Page {
        FontPtr font;  ///< Held so that its address is not used again.
        std::unordered_map<std::uint64_t, std::shared_ptr<const Glyph>> glyphs;
    };

    std::unordered_map<const Font*, Page> pages_;
    std::size_t runs_held_ = 0;
};

}  // namespace smartlcd::render
