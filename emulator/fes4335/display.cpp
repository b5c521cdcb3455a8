#include "fes4335/display.hpp"

#include "render/canvas.hpp"
#include "render/text_layout.hpp"

namespace smartlcd::fes4335 {

Rect area_of(const Call& call) {
    const int x = call.get("x");
    const int y = call.get("y");
    return {x, y, call.get("width", call.get("x2", panel_size.width - 1) - x + 1),
            call.get("height", call.get("y2", panel_size.height - 1) - y + 1)};
}

void Display::clear() {
    image_ = Image(panel_size);
    texts_.clear();
    snapshot_.reset();
}

void Display::set_pixel(Point at, Color color) {
    if (image_.bounds().contains(at)) image_.at(at.x, at.y) = color;
    snapshot_.reset();
}

void Display::draw(Operation operation, const Call& call) {
    const auto color = static_cast<Color>(call.get("color", white));
    const Rect area = area_of(call);
    snapshot_.reset();
    if (operation == Operation::line) {
        trace_line(area.corner(), {call.get("x2"), call.get("y2")}, image_.size,
                   [&](Point at) { set_pixel(at, color); });
    } else if (operation == Operation::text) {
        draw_text(call);
    } else if (operation == Operation::fill || call.get("filled") != 0) {
        render::Canvas(image_, area).fill(color);
    } else {
        for (const Rect& edge : {Rect{area.x, area.y, area.width, 1},
                                 {area.x, area.bottom() - 1, area.width, 1},
                                 {area.x, area.y, 1, area.height},
                                 {area.right() - 1, area.y, 1, area.height}}) {
            render::Canvas(image_, edge & area).fill(color);
        }
    }
}

void Display::draw_text(const Call& call) {
    const int height = std::clamp(call.get("height", 16), 8, panel_size.height);
    if (!font_ || font_->cell.height != height)
        font_ = std::make_shared<Font>(Font{"FES4335", {height / 2, height}});
    scene::Text text{characters_from_bytes(call.text, *font_, {}), font_};
    text.box = {call.get("x"), call.get("y"), static_cast<int>(text.characters.size()) * font_->cell.width,
                height};
    render::Canvas canvas(image_, text.box);
    if (const auto back = call.find("back-color")) canvas.fill(static_cast<Color>(*back));
    for (const render::PlacedGlyph& placed : render::lay_out(text, glyphs_))
        canvas.paint(placed.glyph->coverage, placed.corner, static_cast<Color>(call.get("color", white)));
    constexpr std::size_t most_remembered = 256;
    std::erase_if(texts_, [&](const auto& earlier) { return earlier.first.box == text.box; });
    if (texts_.size() == most_remembered) texts_.pop_front();
    texts_.emplace_back(text, pixels_in(text.box));
}

std::vector<Color> Display::pixels_in(const Rect& box) const {
    const Rect area = box & image_.bounds();
    std::vector<Color> pixels;
    for (int y = area.y; y < area.bottom(); ++y)
        pixels.insert(pixels.end(), &image_.at(area.x, y), &image_.at(area.x, y) + area.width);
    return pixels;
}

void Display::show_picture(const Call& call, const Table& table, const Storage& storage) {
    const Rect area = area_of(call);
    const Rect shown = area & image_.bounds();
    for (int y = shown.y; y < shown.bottom(); ++y) {
        const Bytes row = storage.read_flash(call.get("address") + std::size_t{2} * (y - area.y) * area.width,
                                             std::size_t{2} * shown.width);
        for (int x = 0; x < shown.width; ++x)
            set_pixel({shown.x + x, y}, table.read_pixel(std::span(row).subspan(std::size_t{2} * x)));
    }
}

Scene Display::scene() const {
    if (!snapshot_)
        snapshot_ = std::make_shared<Picture>(Picture{"the frame buffer", [copy = image_] { return copy; }});
    Scene scene{panel_size};
    for (const auto& [text, pixels] : texts_) {
        if (pixels_in(text.box) == pixels) scene.items.push_back({image_.bounds(), text});
    }
    scene.items.push_back({image_.bounds(), scene::Icon{snapshot_, image_.bounds()}});
    return scene;
}

}  // namespace smartlcd::fes4335
