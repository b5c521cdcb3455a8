// The views each show one side of a Model, and act through its bridge. This one is the display itself.
#pragma once

#include "desktop/model.hpp"
#include "desktop/ui/raster.hpp"
#include "window/speaker.hpp"

namespace smartlcd::desktop {

class PanelView {
public:
    /// As a zoom: the largest size that fits, or the largest whole multiple that does.
    static constexpr int fit = 0;
    static constexpr int fit_whole = -1;

    explicit PanelView(Model& model);

    /// These two give the part of the window that must be drawn again.
    Rect show_scene();
    Rect show_status(const Status& status, bool is_muted);

    /// Fills the current ImGui window. A bare panel has no bezel and no hints.
    void draw(int zoom, bool is_bare);
    void type(Keystroke key) const;
    Bytes png() const { return renderer_.png(); }
    double scale() const {
        return renderer_.frame().size.width == 0
                   ? 1
                   : static_cast<double>(placed_.width) / renderer_.frame().size.width;
    }

    bool is_picking = false;
    bool shows_outlines = false;

private:
    Rect on_window(const Rect& area) const;
    void paint(window::Canvas& canvas, const Rect& clip) const;
    void follow_mouse(bool is_bare);
    void mark_elements(ImDrawList& list) const;

    Model& model_;
    render::Renderer renderer_;
    window::Speaker speaker_;
    std::vector<std::uint32_t> colors_;  ///< By RGB565 value, as the backlight shows them.
    int backlight_ = -1;
    Rect placed_;
    Painter painter_ = [this](window::Canvas& canvas, const Rect& clip) { paint(canvas, clip); };
    std::optional<Point> finger_;
    std::optional<Point> waiting_pick_;
    std::string hovered_;
};

}  // namespace smartlcd::desktop
