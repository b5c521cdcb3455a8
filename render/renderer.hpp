#pragma once

#include "render/image_codec.hpp"
#include "render/prepared_item.hpp"

namespace smartlcd::render {

/// Turns scenes into the panel's pixels, redrawing only what differs from the last scene.
class Renderer {
public:
    /// `report` hears of pictures that cannot be loaded.
    explicit Renderer(DiagnosticSink report = {}) : pictures_(std::move(report)) {}

    /// Gives the areas of the panel that were redrawn.
    std::vector<Rect> update(const Scene& scene);
    /// Paints all of the last scene again.
    void repaint();

    const Image& frame() const { return rotation_ == Rotation::none ? page_ : panel_; }
    /// The frame as a PNG, with a note of the substitute fonts that drew it.
    Bytes png(PngNotes notes = {}) const;
    /// The substitute fonts in the frame, each with a checksum of its file.
    std::string substitute_fonts() const;
    const PictureCache& pictures() const { return pictures_; }

    /// The keyword of that note.
    static constexpr const char* fonts_note = "smartlcd substitute fonts";
    /// A PNG with that note but without this one has the firmware's proportional fonts in fixed cells.
    static constexpr const char* advances_note = "smartlcd firmware fonts";

private:
    std::vector<Rect> adopt(const std::vector<scene::Item>& items);
    void paint(const Rect& area);

    PictureCache pictures_;
    GlyphCache glyphs_;
    std::vector<std::unique_ptr<PreparedItem>> items_;
    std::size_t held_ = 0;  ///< Their weight.
    Rotation rotation_ = Rotation::none;
    Image page_;
    Image panel_;  ///< Used only for a rotated page.
};

}  // namespace smartlcd::render
