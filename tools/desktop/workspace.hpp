#pragma once

#include "desktop/views/element_view.hpp"
#include "desktop/views/firmware_view.hpp"
#include "desktop/views/module_view.hpp"
#include "desktop/views/panel_view.hpp"
#include "desktop/views/send_box.hpp"
#include "desktop/views/trace_view.hpp"

namespace smartlcd::desktop {

/// How the user likes to see a run. It outlasts the run.
struct Layout {
    bool shows_inspector = true;
    int zoom = PanelView::fit;
    bool is_muted = false;
    float panel_share = 0;  ///< 0 until it was chosen to suit the panel.
};

/// The window's side of one run: the panel, and the inspector beside or under it.
class Workspace {
public:
    Workspace(Bridge& bridge, Layout& layout) : model(bridge), layout_(layout) {}

    struct Change {
        Rect panel;            ///< A part of the window.
        bool is_more = false;  ///< Than the panel's pixels.
        std::vector<Notice> notices;
        bool wants_reopening = false;
    };
    Change take_news();

    /// Fills the current ImGui window. Without its inspector, a bare one has only the panel.
    void draw(bool may_be_bare);
    /// Its part of the status bar.
    void draw_status(float width);
    bool has_run() const { return model.scene.size.width > 0; }
    static bool is_wide(Size panel) { return panel.width > 2 * panel.height; }

    Model model;
    PanelView panel{model};
    TraceView trace{model};
    FirmwareView firmware{model};
    SendBox send_box{model};

private:
    void draw_panel(ImVec2 size, bool is_bare);
    void draw_inspector();
    void note_faults(const Snapshot& fresh, std::vector<Notice>& notices);

    Layout& layout_;
    ElementView elements_{model};
    VariableView variables_{model};
    ModuleView module_{model};
    Status status_;
    std::array<Duration, 2> active_at_{};  ///< Real time, by Way.
    std::map<std::string, std::uint64_t> told_;
};

}  // namespace smartlcd::desktop
