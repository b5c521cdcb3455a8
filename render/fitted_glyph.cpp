#include "render/fitted_glyph.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "render/free_fonts.hpp"

namespace smartlcd::render {
namespace {

/// The rows of a bitmap, or its columns.
using Strips = std::vector<std::vector<bool>>;

Strips transposed(const Strips& strips) {
    Strips result(strips.empty() ? 0 : strips[0].size(), std::vector<bool>(strips.size()));
    for (std::size_t i = 0; i < strips.size(); ++i) {
        for (std::size_t j = 0; j < strips[i].size(); ++j) result[j][i] = strips[i][j];
    }
    return result;
}

/// A glyph's pixels with no blank border.
struct Ink {
    Strips rows;
    int ascent = 0;  ///< Rows above the baseline.
    int advance = 0;

    int width() const { return rows.empty() ? 0 : static_cast<int>(rows[0].size()); }
    int height() const { return static_cast<int>(rows.size()); }
    /// The commonest length of a run of pixels in a row.
    int stem() const {
        std::vector<int> counts(width() + 1);
        for (const std::vector<bool>& row : rows) {
            for (auto at = row.begin(); (at = std::find(at, row.end(), true)) != row.end();) {
                const auto start = std::exchange(at, std::find(at, row.end(), false));
                ++counts[at - start];
            }
        }
        return static_cast<int>(std::ranges::max_element(counts) - counts.begin());
    }
};

/// `em` is the face's size in pixels, across and down.
Ink draw_hinted(FT_Face face, char32_t unicode, Size em) {
    // A face's own hints are better for the thinnest strokes and for large curves, but leave other stems
    // uneven.
    const bool has_good_hints = em.height > 40 || (face == face_of(FreeFont::sans) && em.height < 24);
    const FT_Int32 hinter = has_good_hints ? 0 : FT_LOAD_FORCE_AUTOHINT;
    if (FT_Set_Pixel_Sizes(face, em.width, em.height) != 0 ||
        FT_Load_Char(face, unicode, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | hinter) != 0)
        return {};
    const FT_Bitmap& bitmap = face->glyph->bitmap;
    const auto is_set = [&](int x, int y) {
        return (bitmap.buffer[y * bitmap.pitch + x / 8] >> (7 - x % 8) & 1) != 0;
    };
    Rect box;
    for (int y = 0; y < static_cast<int>(bitmap.rows); ++y) {
        for (int x = 0; x < static_cast<int>(bitmap.width); ++x) {
            if (is_set(x, y)) box = box | Rect{x, y, 1, 1};
        }
    }
    Ink ink{Strips(box.height, std::vector<bool>(box.width)), face->glyph->bitmap_top - box.y,
            static_cast<int>(face->glyph->advance.x / 64)};
    for (int y = 0; y < box.height; ++y) {
        for (int x = 0; x < box.width; ++x) ink.rows[y][x] = is_set(box.x + x, box.y + y);
    }
    return ink;
}

/// The harm of joining a strip and the next: strokes get thinner or move, and gaps close.
int harm_of_joining(const Strips& strips, int at) {
    const auto is_set = [&](int strip, std::size_t i) {
        return strip >= 0 && strip < std::ssize(strips) && strips[strip][i];
    };
    std::array<int, 4> counts{};  // neither, only the first, only the second, both
    int closed_gaps = 0;
    for (std::size_t i = 0; i < strips[at].size(); ++i) {
        const int kind = (is_set(at, i) ? 1 : 0) + (is_set(at + 1, i) ? 2 : 0);
        ++counts[kind];
        if ((kind == 1 && is_set(at + 2, i)) || (kind == 2 && is_set(at - 1, i))) ++closed_gaps;
    }
    return 8 * (counts[3] + std::min(counts[1], counts[2])) + 32 * closed_gaps + counts[1] + counts[2];
}

/// Joins two neighbours from `first` to `last`.
void squeeze(Strips& strips, int first, int last) {
    int at = first;
    for (int other = first; other < last; ++other) {
        if (harm_of_joining(strips, other) < harm_of_joining(strips, at)) at = other;
    }
    for (std::size_t i = 0; i < strips[at].size(); ++i) strips[at][i] = strips[at][i] || strips[at + 1][i];
    strips.erase(strips.begin() + at + 1);
}

void narrow(Ink& ink, int width) {
    Strips columns = transposed(ink.rows);
    while (std::ssize(columns) > width) squeeze(columns, 0, static_cast<int>(columns.size()) - 1);
    ink.rows = transposed(columns);
}

/// Takes rows out of what rises above the baseline, and out of what hangs below it.
void shorten(Ink& ink, int ascent, int descent) {
    for (; ink.ascent > ascent && ink.height() > 1; --ink.ascent)
        squeeze(ink.rows, 0, std::min(ink.ascent, ink.height()) - 1);
    while (ink.height() - ink.ascent > descent && ink.height() > 1)
        squeeze(ink.rows, std::max(ink.ascent - 1, 0), ink.height() - 1);
}

/// Repeats the row with the least ink, which crosses no bar.
void heighten(Ink& ink, int ascent) {
    for (; ink.ascent < ascent && !ink.rows.empty(); ++ink.ascent) {
        const auto row =
            std::ranges::min_element(ink.rows.begin() + ink.height() / 4, ink.rows.end() - ink.height() / 4,
                                     {}, [](const auto& one) { return std::ranges::count(one, true); });
        ink.rows.insert(row, std::vector(*row));
    }
}

/// The least size at which the face's capitals are as high as the font's.
int size_for(FT_Face face, const Font& font) {
    const int height = font.proportions->capitals_height;
    int size = height * 5 / 4;
    while (size < 2 * height && draw_hinted(face, U'H', {size, size}).height() < height) ++size;
    return size;
}

}  // namespace

std::optional<Glyph> fit_glyph(const Font& font, char32_t unicode) {
    constexpr std::array sources{FreeFont::sans, FreeFont::sans_bold, FreeFont::comic_bold};
    const Proportions& measures = *font.proportions;
    FreeFont source = sources.at(static_cast<std::size_t>(measures.style));
    if (source == FreeFont::comic_bold && FT_Get_Char_Index(face_of(source), unicode) == 0)
        source = FreeFont::sans_bold;
    FT_Face face = face_of(source);
    if (FT_Get_Char_Index(face, unicode) == 0) return std::nullopt;
    thread_local std::map<std::pair<const Proportions*, FreeFont>, int> sizes;
    int& size = sizes[{&measures, source}];
    if (size == 0) size = size_for(face, font);

    Ink ink = draw_hinted(face, unicode, {size, size});
    const int given = measures.advance_of(unicode);
    Glyph glyph{{}, given > 0 ? given : std::max(ink.advance, ink.width() + 1), identity_of(source)};
    for (int width = size - 1; ink.width() >= glyph.advance && width > size * 2 / 3; --width) {
        Ink narrower = draw_hinted(face, unicode, {width, size});
        // A small mark, such as a quote, has no stem to keep and no column to spare.
        if (narrower.stem() == ink.stem() || 3 * ink.height() <= 2 * measures.capitals_height)
            ink = std::move(narrower);
    }
    narrow(ink, std::max(glyph.advance - 1, 1));
    const int baseline = measures.capitals_top + measures.capitals_height;
    if (font.kind == FontKind::digits ? unicode >= U'0' && unicode <= U'9'
                                      : unicode >= U'A' && unicode <= U'Z') {
        if (unicode != U'Q') ink.ascent = ink.height();
        heighten(ink, measures.capitals_height);
        shorten(ink, measures.capitals_height, font.cell.height - baseline);
    }
    shorten(ink, baseline, font.cell.height - baseline);

    const Point corner{(glyph.advance - ink.width()) / 2,
                       std::max(std::min(baseline - ink.ascent, font.cell.height - ink.height()), 0)};
    for (int y = 0; y < ink.height(); ++y) {
        for (int x = 0; x < ink.width(); ++x)
            glyph.coverage.add(corner.x + x, corner.y + y, 1, ink.rows[y][x] ? 255 : 0);
    }
    return glyph;
}

}  // namespace smartlcd::render
