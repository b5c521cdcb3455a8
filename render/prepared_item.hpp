#pragma once

#include "render/picture_cache.hpp"
#include "render/text_layout.hpp"

namespace smartlcd::render {

/// A scene item with the work done that does not depend on what lies under it: pictures loaded, text laid
/// out, shapes rasterised.
class PreparedItem {
public:
    PreparedItem(scene::Item item, const Rect& page, PictureCache& pictures, GlyphCache& glyphs);

    const scene::Item& item() const { return item_; }
    /// It touches no pixel outside.
    const Rect& bounds() const { return bounds_; }
    /// It hides every pixel inside; may be empty.
    const Rect& opaque() const { return opaque_; }
    const std::vector<PlacedGlyph>& glyphs() const { return glyphs_; }

    void paint(Image& target, const Rect& area) const;

    /// Roughly, the memory that it holds. Pictures count in full, though they may be shared.
    std::size_t weight() const;
    /// Lets go of that memory. It cannot paint after this, but a copy made from item() can.
    void drop();
    bool is_dropped() const { return is_dropped_; }

private:
    struct PlacedImage {
        std::shared_ptr<const Image> image;
        Point corner;
        std::optional<Color> key;
    };

    PlacedImage& add_image(const PicturePtr& picture, const scene::ColorKey& key, PictureCache& pictures);
    Rect prepare(const scene::Icon& icon, const Rect& clip, PictureCache& pictures);
    Rect prepare(const scene::TurnedIcon& icon, PictureCache& pictures);
    Rect prepare(const scene::IconRow& row, const Rect& clip, PictureCache& pictures);
    Vector pivot_of(const scene::TurnedIcon& icon) const;

    scene::Item item_;
    Rect bounds_;
    Rect opaque_;
    Coverage coverage_;
    std::vector<PlacedGlyph> glyphs_;
    std::vector<PlacedImage> images_;
    bool is_dropped_ = false;
};

}  // namespace smartlcd::render
