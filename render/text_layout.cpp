#include "render/text_layout.hpp"

namespace smartlcd::render {
namespace {

struct Line {
    std::size_t first = 0;
    int width = 0;
};

struct Step {
    int offset;  ///< From the pen to the glyph's cell.
    int advance;
};

Step step_of(const Glyph& glyph, const Character& character, const scene::Text& text) {
    // Automatic spacing is for generated fonts, whose glyphs may come from a proportional face.
    const bool by_ink =
        text.spacing == Spacing::shrink ||
        (text.spacing == Spacing::automatic && text.font->kind == FontKind::code_pages && !character.wide);
    if (!by_ink || text.font->proportions != nullptr) return {0, glyph.advance};
    const Rect& ink = glyph.coverage.bounds();
    if (ink.empty()) return {0, std::max(1, glyph.advance / 2)};
    const int gap = std::max(1, text.font->cell.height / 16);
    return {-ink.x, std::min(ink.width + gap, glyph.advance)};
}

int aligned(Align align, int spare) {
    if (align == Align::start) return 0;
    return align == Align::center ? spare / 2 : spare;
}

/// Where content that started at `start` lies after moving by `distance` through a box.
int scrolled(int start, std::int64_t distance, int content, int box) {
    const std::int64_t period = content + box;
    if (distance == 0 || period <= 0) return start;
    return static_cast<int>(box - ((distance + box - start) % period + period) % period);
}

}  // namespace

int width_of(std::span<const Character> characters, const FontPtr& font) {
    thread_local GlyphCache glyphs;
    int width = 0;
    for (const Character& character : characters) width += glyphs.get(font, character)->advance;
    return width;
}

std::vector<PlacedGlyph> lay_out(const scene::Text& text, GlyphCache& glyphs) {
    std::vector<PlacedGlyph> placed;
    placed.reserve(text.characters.size());
    std::vector<Line> lines(1);
    for (const Character& character : text.characters) {
        if (text.multi_line && character.unicode == U'\r') continue;
        if (text.multi_line && character.unicode == U'\n') {
            lines.push_back({placed.size()});
            continue;
        }
        auto glyph = glyphs.get(text.font, character);
        const Step step = step_of(*glyph, character, text);
        if (text.multi_line && lines.back().width > 0 && lines.back().width + step.advance > text.box.width) {
            lines.push_back({placed.size()});
        }
        placed.push_back({std::move(glyph), {lines.back().width + step.offset, 0}});
        lines.back().width += step.advance;
    }

    const int height = static_cast<int>(lines.size()) * text.font->cell.height;
    int y = scrolled(aligned(text.vertical_align, text.box.height - height), text.scroll_y, height,
                     text.box.height);
    for (std::size_t i = 0; i < lines.size(); ++i, y += text.font->cell.height) {
        const int width = lines[i].width;
        const int x =
            scrolled(aligned(text.align, text.box.width - width), text.scroll_x, width, text.box.width);
        const std::size_t end = i + 1 < lines.size() ? lines[i + 1].first : placed.size();
        for (std::size_t at = lines[i].first; at < end; ++at) {
            placed[at].corner = placed[at].corner + text.box.corner() + Point{x, y};
        }
    }
    return placed;
}

}  // namespace smartlcd::render
