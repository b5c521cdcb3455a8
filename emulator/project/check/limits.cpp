#include "project/check/limits.hpp"

#include "base/error.hpp"

namespace smartlcd::project {
namespace {

/// The pixels that a scene holds for the element. What is not pixels counts as those of the same memory.
std::size_t drawn_pixels(const Project& project, const Element& element, std::size_t largest_cell) {
    constexpr std::size_t per_character = 128;
    constexpr std::size_t per_point = 128;
    constexpr std::size_t per_mark = 2048;
    return std::visit(
        [&]<class Kind>(const Kind& kind) -> std::size_t {
            if constexpr (std::is_same_v<Kind, Graph> || std::is_same_v<Kind, Bitmap> ||
                          std::is_same_v<Kind, DrawPad>) {
                return static_cast<std::size_t>(std::clamp(element.box.width, 0, max_side)) *
                       std::clamp(element.box.height, 0, max_side);
            } else if constexpr (std::is_same_v<Kind, Shape>) {
                return kind.shape.points.size() * per_point;
            } else if constexpr (requires { kind.face; }) {
                return kind.face ? kind.face->major_marks * kind.face->minor_marks * per_mark : 0;
            } else if constexpr (
                requires { kind.text; } || requires { kind.format.size(); }) {
                const FontPtr font = kind.style.font.vp ? nullptr : project.find_font(kind.style.font.value);
                const std::size_t cell =
                    std::max(per_character, font ? 8 * font->glyph_size() : largest_cell);
                if constexpr (requires { kind.text; }) {
                    return kind.text.size() * cell;
                } else {
                    return kind.format.size() * cell;
                }
            }
            return 0;
        },
        element.body);
}

}  // namespace

void check_limits(const Project& project, std::string_view name) {
    constexpr std::size_t most_pixels = 64'000'000;
    std::size_t glyph_bytes = 0;
    std::size_t largest_cell = 120 * 200;
    for (const auto& [id, font] : project.fonts) {
        glyph_bytes += font->glyphs.size() + font->high_glyphs.size();
        largest_cell = std::max(largest_cell, 8 * font->glyph_size());
    }
    if (glyph_bytes > max_glyph_bytes)
        fail("{}: its fonts' files are larger than the limit of {} MiB together", name,
             max_glyph_bytes >> 20);
    for (const auto& [id, page] : project.pages) {
        std::size_t pixels = 0;
        for (const Element& element : page.elements) pixels += drawn_pixels(project, element, largest_cell);
        if (pixels > most_pixels)
            fail(
                "{}: {} has more than the limit of {} million pixels of text, graphs, bitmaps and dial marks",
                name, describe(page), most_pixels / 1'000'000);
    }
}

}  // namespace smartlcd::project
