// Glyphs for fonts that the project does not bring, drawn from the free fonts built into the program.
#pragma once

#include <string>

#include "render/coverage.hpp"
#include "render/font.hpp"

namespace smartlcd::render {

struct SubstituteRequest {
    char32_t unicode;
    Size cell;    ///< The font's cell, which sets the scale.
    int advance;  ///< The width to centre the glyph in; less than the cell's for narrow punctuation.
    Face face;
    bool smooth;
};

struct SubstituteGlyph {
    Coverage coverage;
    std::string_view source;  ///< The font that drew it, with a checksum of its file: "Terminus 1A2B3C4D".
};

SubstituteGlyph draw_substitute(const SubstituteRequest& request);

}  // namespace smartlcd::render
