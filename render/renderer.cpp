#include "render/renderer.hpp"

#include <set>

#include "base/text.hpp"
#include "render/canvas.hpp"
#include "render/image_codec.hpp"

namespace smartlcd::render {
namespace {

/// Keeps the areas apart from each other, so that no pixel is painted twice.
void add_area(std::vector<Rect>& areas, Rect area) {
    constexpr std::size_t most_areas = 32;
    if (area.empty()) return;
    for (std::size_t i = 0; i < areas.size();) {
        if ((areas[i] & area).empty() && areas.size() < most_areas) {
            ++i;
            continue;
        }
        area = area | areas[i];
        areas[i] = areas.back();
        areas.pop_back();
        i = 0;
    }
    areas.push_back(area);
}

}  // namespace

std::vector<Rect> Renderer::update(const Scene& scene) {
    const bool is_new = page_.size != scene.size || rotation_ != scene.rotation;
    if (is_new) {
        rotation_ = scene.rotation;
        page_ = Image(scene.size);
        panel_ = rotation_ == Rotation::none ? Image() : Image(scene.panel());
        items_.clear();
        held_ = 0;
    }
    std::vector<Rect> areas = adopt(scene.items);
    if (is_new) areas = {page_.bounds()};
    for (Rect& area : areas) {
        paint(area);
        area = page_to_panel(area, page_.size, rotation_);
    }
    return areas;
}

void Renderer::repaint() {
    paint(page_.bounds());
}

/// Keeps the prepared items that are still wanted, in order, and gives the areas of all others, old and new.
std::vector<Rect> Renderer::adopt(const std::vector<scene::Item>& items) {
    // How many old items may have gone at one place before the rest is taken for new.
    constexpr std::size_t look_ahead = 48;
    std::vector<Rect> areas;
    std::vector<std::unique_ptr<PreparedItem>> next;
    next.reserve(items.size());
    std::size_t old = 0;
    // Past this much, an item is prepared again each time that it is painted.
    constexpr std::size_t most_held = std::size_t{128} << 20;

    const auto forget = [&](PreparedItem& gone) {
        add_area(areas, gone.bounds());
        held_ -= gone.weight();
        gone.drop();
    };
    for (const scene::Item& item : items) {
        const std::size_t end = std::min(items_.size(), old + look_ahead);
        std::size_t match = old;
        while (match < end && items_[match]->item() != item) ++match;
        if (match == end) {
            next.push_back(std::make_unique<PreparedItem>(item, page_.bounds(), pictures_, glyphs_));
            if (const std::size_t weight = next.back()->weight(); held_ + weight > most_held) {
                next.back()->drop();
            } else {
                held_ += weight;
            }
            add_area(areas, next.back()->bounds());
            continue;
        }
        for (; old < match; ++old) forget(*items_[old]);
        next.push_back(std::move(items_[old++]));
    }
    for (; old < items_.size(); ++old) forget(*items_[old]);
    items_ = std::move(next);
    return areas;
}

void Renderer::paint(const Rect& area) {
    std::size_t lowest = items_.size();
    while (lowest > 0 && !items_[lowest - 1]->opaque().contains(area)) --lowest;
    if (lowest == 0) {
        Canvas(page_, area).fill(black);
    } else {
        --lowest;
    }
    for (std::size_t i = lowest; i < items_.size(); ++i) {
        const PreparedItem& item = *items_[i];
        if (!item.is_dropped()) {
            item.paint(page_, area);
        } else if (!(item.bounds() & area).empty()) {
            PreparedItem(item.item(), page_.bounds(), pictures_, glyphs_).paint(page_, area);
        }
    }

    if (rotation_ == Rotation::none) return;
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            const Point to = page_to_panel(Point{x, y}, page_.size, rotation_);
            panel_.at(to.x, to.y) = page_.at(x, y);
        }
    }
}

std::string Renderer::substitute_fonts() const {
    std::set<std::string_view> names;
    for (const auto& item : items_) {
        for (const PlacedGlyph& placed : item->glyphs()) {
            if (!placed.glyph->substitute.empty()) names.insert(placed.glyph->substitute);
        }
    }
    return join(names);
}

Bytes Renderer::png(PngNotes notes) const {
    const std::string fonts = substitute_fonts();
    if (!fonts.empty()) notes.insert({{fonts_note, fonts}, {advances_note, "proportional"}});
    return encode_png(frame(), notes);
}

}  // namespace smartlcd::render
