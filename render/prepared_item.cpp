#include "render/prepared_item.hpp"

#include <cmath>

#include "base/overloaded.hpp"
#include "render/canvas.hpp"
#include "render/shapes.hpp"

namespace smartlcd::render {

using Placement = scene::Icon::Placement;

PreparedItem::PreparedItem(scene::Item item, const Rect& page, PictureCache& pictures, GlyphCache& glyphs)
    : item_(std::move(item)) {
    const Rect clip = item_.clip & page;
    const auto extent = Overloaded{
        [&](const scene::Fill&) { return opaque_ = clip; },
        [&](const scene::Invert&) { return clip; },
        [&](const scene::Shape& shape) {
            coverage_ = cover(shape, clip);
            if (shape.kind == scene::Shape::Kind::rectangle && shape.thickness == 0) {
                // A corner of radius r cuts less than 0.3 r off the diagonal.
                opaque_ = shape.box.inset(shape.radius == 0 ? 0 : shape.radius * 3 / 10 + 2) & clip;
            }
            return coverage_.bounds();
        },
        [&](const scene::Icon& icon) { return prepare(icon, clip, pictures); },
        [&](const scene::TurnedIcon& icon) { return prepare(icon, pictures); },
        [&](const scene::IconRow& row) { return prepare(row, clip, pictures); },
        [&](const scene::Text& text) {
            glyphs_ = lay_out(text, glyphs);
            Rect ink;
            for (const PlacedGlyph& placed : glyphs_) ink = ink | placed.ink();
            return ink & text.box;
        },
        [&](const scene::Bitmap& bitmap) {
            return Rect::at(bitmap.corner,
                            {bitmap.size.width * bitmap.scale, bitmap.size.height * bitmap.scale});
        }};
    bounds_ = std::visit(extent, item_.content) & clip;
}

PreparedItem::PlacedImage& PreparedItem::add_image(const PicturePtr& picture, const scene::ColorKey& key,
                                                   PictureCache& pictures) {
    PlacedImage& placed = images_.emplace_back();
    placed.image = pictures.get(picture);
    if (key.mode == scene::ColorKey::Mode::fixed) placed.key = key.color;
    if (key.mode == scene::ColorKey::Mode::automatic && !placed.image->pixels.empty()) {
        placed.key = placed.image->pixels[0];
    }
    return placed;
}

Rect PreparedItem::prepare(const scene::Icon& icon, const Rect& clip, PictureCache& pictures) {
    PlacedImage& placed = add_image(icon.picture, icon.key, pictures);
    if (icon.placement == Placement::stretched) return icon.box;
    const Image& image = *placed.image;
    placed.corner = icon.placement == Placement::centered ? icon.box.center() - image.bounds().center()
                                                          : icon.box.corner();
    const Rect area = image.bounds().moved(placed.corner);
    if (icon.stencil) {
        coverage_ = cover(*icon.stencil, area & clip);
        return coverage_.bounds();
    }
    if (!placed.key && image.alpha.empty()) opaque_ = area & clip;
    return area;
}

Vector PreparedItem::pivot_of(const scene::TurnedIcon& icon) const {
    const Size size = images_[0].image->size;
    return icon.pivot.value_or(Vector{size.width / 2.0, size.height / 2.0});
}

Rect PreparedItem::prepare(const scene::TurnedIcon& icon, PictureCache& pictures) {
    const Size size = add_image(icon.picture, icon.key, pictures).image->size;
    const Vector axis = heading(icon.degrees) * -1;
    Rect extent;
    for (const Point corner :
         {Point{}, Point{size.width, 0}, Point{0, size.height}, Point{size.width, size.height}}) {
        const Vector d = to_vector(corner) - pivot_of(icon);
        const Vector at = icon.center + Vector{d.x * axis.x - d.y * axis.y, d.x * axis.y + d.y * axis.x};
        extent = extent |
                 Rect{static_cast<int>(std::floor(at.x)) - 1, static_cast<int>(std::floor(at.y)) - 1, 3, 3};
    }
    return extent;
}

Rect PreparedItem::prepare(const scene::IconRow& row, const Rect& clip, PictureCache& pictures) {
    std::vector<Rect> places;
    for (const PicturePtr& picture : row.pictures)
        places.push_back(
            pictures.get(picture)->bounds().moved({places.empty() ? 0 : places.back().right(), 0}));
    const int width = places.empty() ? 0 : places.back().right();
    const int spare =
        row.align == Align::start ? 0 : (row.box.width - width) / (row.align == Align::center ? 2 : 1);
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Rect place = places[i].moved(row.box.corner() + Point{spare, 0});
        if (!(place & clip).empty()) add_image(row.pictures[i], row.key, pictures).corner = place.corner();
    }
    return row.box;
}

std::size_t PreparedItem::weight() const {
    std::size_t bytes = coverage_.runs().capacity() * sizeof(Run);
    for (const PlacedGlyph& placed : glyphs_)
        bytes += sizeof placed + placed.glyph->coverage.runs().capacity() * sizeof(Run);
    for (const PlacedImage& placed : images_)
        bytes += placed.image->pixels.size() * sizeof(Color) + placed.image->alpha.size();
    return bytes;
}

void PreparedItem::drop() {
    is_dropped_ = true;
    coverage_ = {};
    glyphs_ = decltype(glyphs_)();
    images_.clear();
}

void PreparedItem::paint(Image& target, const Rect& area) const {
    const Rect clip = bounds_ & area;
    if (clip.empty()) return;
    Canvas canvas(target, clip);
    const auto draw = Overloaded{[&](const scene::Fill& fill) { canvas.fill(fill.color); },
                                 [&](const scene::Invert&) { canvas.invert(); },
                                 [&](const scene::Shape& shape) {
                                     if (opaque_.contains(clip)) {
                                         canvas.fill(shape.color);
                                     } else {
                                         canvas.paint(coverage_, {}, shape.color);
                                     }
                                 },
                                 [&](const scene::Icon& icon) {
                                     const auto& [image, corner, key] = images_[0];
                                     if (icon.placement == Placement::stretched) {
                                         canvas.stretch(*image, icon.box, key);
                                     } else if (icon.stencil) {
                                         canvas.blit_through(coverage_, *image, corner, key);
                                     } else {
                                         canvas.blit(*image, corner, key);
                                     }
                                 },
                                 [&](const scene::TurnedIcon& icon) {
                                     canvas.turn(*images_[0].image, pivot_of(icon), icon.center, icon.degrees,
                                                 images_[0].key);
                                 },
                                 [&](const scene::IconRow&) {
                                     for (const auto& [image, corner, key] : images_)
                                         canvas.blit(*image, corner, key);
                                 },
                                 [&](const scene::Text& text) {
                                     for (const PlacedGlyph& placed : glyphs_)
                                         canvas.paint(placed.glyph->coverage, placed.corner, text.color);
                                 },
                                 [&](const scene::Bitmap& bitmap) { canvas.paint(bitmap); }};
    std::visit(draw, item_.content);
}

}  // namespace smartlcd::render
