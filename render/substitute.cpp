#include "render/substitute.hpp"

#include <fmt/core.h>

#include <cmath>

#include "render/free_fonts.hpp"
#include "render/freetype.hpp"

namespace smartlcd::render {
namespace {

/// From a bitmap size that nearly fills the cell. Its last column is blank, so it may overhang by one.
std::optional<Coverage> from_bitmaps(FT_Face face, const SubstituteRequest& request) {
    const FT_UInt index = FT_Get_Char_Index(face, request.unicode);
    for (int strike = face->num_fixed_sizes; index != 0 && strike-- > 0;) {
        const FT_Bitmap_Size& size = face->available_sizes[strike];
        const int spare_x = request.cell.width - size.width;
        const int spare_y = request.cell.height - size.height;
        if (spare_x < -1 || spare_x > 2 || spare_y < 0 || spare_y > 2) continue;
        if (FT_Select_Size(face, strike) != 0 || FT_Load_Glyph(face, index, FT_LOAD_DEFAULT) != 0) continue;

        const FT_Bitmap& bitmap = face->glyph->bitmap;
        const Point corner{
            face->glyph->bitmap_left + (request.advance - size.width) / 2,
            static_cast<int>(face->size->metrics.ascender / 64) - face->glyph->bitmap_top + spare_y / 2};
        const Rect cell{0, 0, request.advance, request.cell.height};
        Coverage coverage;
        for (int y = 0; y < static_cast<int>(bitmap.rows); ++y) {
            for (int x = 0; x < static_cast<int>(bitmap.width); ++x) {
                const bool ink = (bitmap.buffer[y * bitmap.pitch + x / 8] >> (7 - x % 8) & 1) != 0;
                if (ink && cell.contains(corner + Point{x, y}))
                    coverage.add(corner.x + x, corner.y + y, 1, 255);
            }
        }
        return coverage;
    }
    return std::nullopt;
}

std::optional<FT_BBox> load_outline(FT_Face face, char32_t unicode) {
    const FT_UInt index = FT_Get_Char_Index(face, unicode);
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) != 0) return std::nullopt;
    FT_BBox box{};
    FT_Outline_Get_CBox(&face->glyph->outline, &box);
    return box;
}

/// The part of a font's design space that is stretched over the cell.
struct DesignCell {
    double width;
    double top;
    double bottom;
};

/// For digit fonts: the figure 8 with a margin.
DesignCell digit_cell(FT_Face face) {
    const FT_BBox eight = load_outline(face, U'8').value_or(FT_BBox{0, 0, 1, 1});
    const double margin = static_cast<double>(eight.yMax - eight.yMin) * 0.08;
    return {static_cast<double>(eight.xMax - eight.xMin) * 1.24, static_cast<double>(eight.yMax) + margin,
            static_cast<double>(eight.yMin) - margin};
}

std::optional<Coverage> from_outline(FT_Face face, const SubstituteRequest& request, bool as_digits) {
    DesignCell design{0, static_cast<double>(face->ascender), static_cast<double>(face->descender)};
    if (as_digits) design = digit_cell(face);
    const auto ink = load_outline(face, request.unicode);
    if (!ink) return std::nullopt;
    const auto advance = static_cast<double>(face->glyph->metrics.horiAdvance);
    if (!as_digits) design.width = advance > 0 ? advance : (design.top - design.bottom) / 2;
    // Accents and the seven-segment point have no advance, so their ink is centred instead.
    const double middle = advance > 0 ? advance / 2 : static_cast<double>(ink->xMin + ink->xMax) / 2;

    FT_Outline& outline = face->glyph->outline;
    const double scale_x = request.cell.width / design.width;
    const double scale_y = request.cell.height / (design.top - design.bottom);
    for (FT_Vector& point : std::span(outline.points, outline.n_points)) {
        point = {
            std::lround(((static_cast<double>(point.x) - middle) * scale_x + request.advance / 2.0) * 64),
            std::lround((design.top - static_cast<double>(point.y)) * scale_y * 64)};
    }
    // Without grey edges, outlines in a tiny cell cannot be read.
    return rasterize(outline, {0, 0, request.advance, request.cell.height},
                     request.smooth || request.cell.height < 12);
}

}  // namespace

SubstituteGlyph draw_substitute(const SubstituteRequest& request) {
    const bool bold = request.face != Face::mono;
    const bool digits = request.face == Face::seven_segment || request.face == Face::tall_digits;
    const bool is_text = !digits && request.unicode < 0x2E80;

    if (request.face == Face::seven_segment) {
        if (auto drawn = from_outline(face_of(FreeFont::dseg), request, true)) {
            return {std::move(*drawn), identity_of(FreeFont::dseg)};
        }
    }
    if (is_text && !request.smooth) {
        const FreeFont source = bold ? FreeFont::terminus_bold : FreeFont::terminus;
        if (auto drawn = from_bitmaps(face_of(source), request))
            return {std::move(*drawn), identity_of(source)};
    }
    const FreeFont outlines = bold ? FreeFont::dejavu_bold : FreeFont::dejavu;
    if (auto drawn = from_outline(face_of(outlines), request, digits)) {
        return {std::move(*drawn), identity_of(outlines)};
    }
    if (auto drawn = from_outline(face_of(FreeFont::unifont), request, false)) {
        return {std::move(*drawn), identity_of(FreeFont::unifont)};
    }
    if (request.unicode == unknown_character) return {};
    SubstituteRequest unknown = request;
    unknown.unicode = unknown_character;
    return draw_substitute(unknown);
}

}  // namespace smartlcd::render
