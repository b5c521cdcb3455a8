#pragma once

#include <deque>

#include "device/storage.hpp"
#include "fes4335/table.hpp"
#include "render/glyph_cache.hpp"
#include "render/scene.hpp"

namespace smartlcd::fes4335 {

constexpr Size panel_size{320, 240};
constexpr std::size_t flash_capacity = std::size_t{8} << 20;

/// The area that a command gives, by its size or by its last pixel. What it leaves out reaches the panel's
/// edge.
Rect area_of(const Call& call);

/// The frame buffer. What falls outside it is not drawn.
class Display {
public:
    void clear();
    /// fill, line, rectangle and text.
    void draw(Operation operation, const Call& call);
    void show_picture(const Call& call, const Table& table, const Storage& storage);
    void set_pixel(Point at, Color color);
    Color pixel(Point at) const { return image_.bounds().contains(at) ? image_.at(at.x, at.y) : black; }
    Scene scene() const;

private:
    void draw_text(const Call& call);
    std::vector<Color> pixels_in(const Rect& box) const;

    Image image_{panel_size};
    mutable PicturePtr snapshot_;  ///< Null after a change.
    /// So that text checks work: each text that was drawn, and how its box looked then.
    std::deque<std::pair<scene::Text, std::vector<Color>>> texts_;
    render::GlyphCache glyphs_;
    FontPtr font_;
};

}  // namespace smartlcd::fes4335
