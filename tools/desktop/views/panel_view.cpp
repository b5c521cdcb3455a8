#include "desktop/views/panel_view.hpp"

#include <cmath>

#include "desktop/ui/widgets.hpp"
#include "render/viewport.hpp"
#include "session/explanation.hpp"

namespace smartlcd::desktop {
namespace {

ImVec2 vec_of(Point point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}
Point point_of(ImVec2 vec) {
    return {static_cast<int>(std::clamp(vec.x, -1e6F, 1e6F)),
            static_cast<int>(std::clamp(vec.y, -1e6F, 1e6F))};
}

/// The panel pixels that one window pixel covers, each with its share of 256.
using Cover = std::vector<std::pair<int, std::uint32_t>>;

Cover cover_of(int at, int shown, int whole) {
    Cover cover;
    const auto from = std::int64_t{at} * whole;
    std::int64_t given = 0;
    for (std::int64_t pixel = from / shown; given < 256; ++pixel) {
        const std::int64_t upto = std::min<std::int64_t>((pixel + 1) * shown - from, whole) * 256 / whole;
        cover.emplace_back(pixel, upto - std::exchange(given, upto));
    }
    return cover;
}

template <class Read>
std::uint32_t blend_of(const Cover& cover, Read read) {
    if (cover.size() == 1) return read(cover[0].first);
    std::uint32_t outer = 0, green = 0;
    for (const auto& [pixel, share] : cover) {
        outer += (read(pixel) & 0xFF00FF) * share;
        green += (read(pixel) & 0x00FF00) * share;
    }
    return (outer >> 8 & 0xFF00FF) | (green >> 8 & 0x00FF00);
}

}  // namespace

PanelView::PanelView(Model& model)
    : model_(model), renderer_([this](const Diagnostic& diagnostic) {
          model_.bridge.post([diagnostic](runner::LiveRun& run) { run.session().log().add(diagnostic); });
      }) {
    show_status({}, true);
}

Rect PanelView::on_window(const Rect& area) const {
    const Size size = renderer_.frame().size;
    const Point corner{area.x * placed_.width / size.width, area.y * placed_.height / size.height};
    return Rect::at(placed_.corner() + corner,
                    {(area.right() * placed_.width + size.width - 1) / size.width - corner.x,
                     (area.bottom() * placed_.height + size.height - 1) / size.height - corner.y});
}

Rect PanelView::show_scene() {
    Rect changed;
    for (const Rect& area : renderer_.update(model_.scene)) changed = changed | on_window(area);
    return changed;
}

Rect PanelView::show_status(const Status& status, bool is_muted) {
    if (const auto why = speaker_.play(is_muted ? 0 : status.tone)) {
        const Diagnostic silence = diagnose(
            codes::no_sound,
            "the buzzer is silent, as there is no sound device ({}); --mute does not look for one", *why);
        model_.bridge.post([silence](runner::LiveRun& run) { run.session().log().add(silence); });
    }
    if (std::exchange(backlight_, status.backlight) == status.backlight) return {};
    // The level is a duty cycle, which is linear in light; a monitor's values are not.
    const double brightness = std::pow(static_cast<double>(backlight_) / full_backlight, 1 / 2.2);
    colors_.assign(0x10000, 0);
    for (std::size_t color = 0; color < colors_.size(); ++color) {
        for (const std::uint8_t channel : to_rgb888(static_cast<Color>(color)))
            colors_[color] = colors_[color] << 8 | static_cast<std::uint32_t>(channel * brightness);
    }
    return placed_;
}

/// Each window pixel is the mean of what it covers, so a whole multiple is exact and any other size is even.
void PanelView::paint(window::Canvas& canvas, const Rect& clip) const {
    const Image& frame = renderer_.frame();
    const Rect area = clip & placed_;
    std::vector<Cover> columns;
    for (int x = area.x; x < area.right(); ++x)
        columns.push_back(cover_of(x - placed_.x, placed_.width, frame.size.width));
    Cover last_rows;
    for (int y = area.y; y < area.bottom(); ++y) {
        const Cover rows = cover_of(y - placed_.y, placed_.height, frame.size.height);
        std::uint32_t* out = canvas.row(y) + area.x;
        if (std::exchange(last_rows, rows) == rows) {
            std::copy_n(canvas.row(y - 1) + area.x, area.width, out);
            continue;
        }
        for (const Cover& column : columns)
            *out++ = blend_of(rows, [&](int row) {
                return blend_of(column, [&](int x) { return colors_[frame.at(x, row)]; });
            });
    }
}

void PanelView::draw(int zoom, bool is_bare) {
    const Size panel = renderer_.frame().size;
    if (panel.width == 0) return;
    const int bezel = is_bare ? 0 : static_cast<int>(ui::px(10));
    const int margin = is_bare ? 0 : bezel + static_cast<int>(ui::px(12));
    const Point available = point_of(ImGui::GetContentRegionAvail());
    const Size room{std::max(available.x - 2 * margin, 1), std::max(available.y - 2 * margin, 1)};
    Size size =
        zoom > 0 ? Size{panel.width * zoom, panel.height * zoom} : render::fit_panel(panel, room).size();
    if (zoom == fit) {
        const double most = std::min(static_cast<double>(room.width) / panel.width,
                                     static_cast<double>(room.height) / panel.height);
        // Exact pixels are worth a slightly smaller picture.
        if (size.width < 0.9 * most * panel.width)
            size = {static_cast<int>(panel.width * most), static_cast<int>(panel.height * most)};
    }
    const Point start = point_of(ImGui::GetCursorScreenPos());
    placed_ = Rect::at(start + Point{margin + std::max(room.width - size.width, 0) / 2,
                                     margin + std::max(room.height - size.height, 0) / 2},
                       size);
    ImGui::Dummy(vec_of({size.width + 2 * margin, size.height + 2 * margin}));

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Rect frame = placed_.inset(-bezel);
    if (bezel > 0) {
        list.AddRectFilled(vec_of(frame.corner()), vec_of({frame.right(), frame.bottom()}),
                           IM_COL32(4, 4, 6, 255), ui::px(6));
        list.AddRect(vec_of(frame.corner()), vec_of({frame.right(), frame.bottom()}), palette().border,
                     ui::px(6));
    }
    add_painter(list, painter_);
    ImGui::SetCursorScreenPos(vec_of(placed_.corner()));
    ImGui::InvisibleButton("panel", vec_of({size.width, size.height}));
    follow_mouse(is_bare);
    if (!is_bare) mark_elements(list);
}

void PanelView::follow_mouse(bool is_bare) {
    const Size panel = renderer_.frame().size;
    const Point loose = render::to_panel(point_of(ImGui::GetIO().MousePos), placed_, panel);
    const Point at{std::clamp(loose.x, 0, panel.width - 1), std::clamp(loose.y, 0, panel.height - 1)};
    if (ImGui::IsItemActivated() && !is_picking) {
        model_.bridge.post_touch(TouchPhase::press, *(finger_ = at));
    } else if (finger_ && !ImGui::IsItemActive()) {
        model_.bridge.post_touch(TouchPhase::release, *std::exchange(finger_, std::nullopt));
    } else if (finger_ && finger_ != at && ImGui::IsMousePosValid()) {
        model_.bridge.post_touch(TouchPhase::move, *(finger_ = at));
    }

    const std::vector<Elements::View>& views = model_.snapshot.elements;
    if (model_.snapshot.project && (ImGui::IsItemClicked(1) || (is_picking && ImGui::IsItemActivated())))
        waiting_pick_ = at;
    model_.wishes.elements |= waiting_pick_ || (!is_bare && (is_picking || shows_outlines));
    if (waiting_pick_ && !views.empty()) {
        // Each further click on one spot goes to the next element there.
        const std::vector<std::size_t> found =
            runner::elements_at(views, model_.scene, *std::exchange(waiting_pick_, std::nullopt));
        const auto last =
            std::ranges::find(found, model_.picked, [&](std::size_t i) { return key_of(views[i]); });
        if (!found.empty())
            model_.pick(views[last == found.end() || last + 1 == found.end() ? found[0] : last[1]]);
        is_picking = false;
    }
    hovered_.clear();
    if (is_bare || !(is_picking || shows_outlines) || !ImGui::IsItemHovered()) return;
    std::string hint = fmt::format("{} {}", at.x, at.y);
    for (const std::size_t i : runner::elements_at(views, model_.scene, at)) {
        if (hovered_.empty()) hovered_ = key_of(views[i]);
        hint += "\n" + runner::title_of(views[i]) + (views[i].is_enabled ? "" : ", hidden");
    }
    ui::tooltip(hint);
}

void PanelView::mark_elements(ImDrawList& list) const {
    for (const Elements::View& view : model_.snapshot.elements) {
        const bool is_marked = model_.marked.contains(key_of(view)) || hovered_ == key_of(view);
        if (!is_marked && !(shows_outlines && view.is_enabled && view.label.kind != "shape")) continue;
        const Rect box =
            on_window(page_to_panel(view.label.box & view.window, model_.scene.size, model_.scene.rotation));
        // A dark line beside the bright one shows on any picture.
        const auto outline = [&](const Rect& edge, ImU32 color) {
            list.AddRect(vec_of(edge.corner()), vec_of({edge.right(), edge.bottom()}), color);
        };
        const ImU32 color = is_marked                 ? IM_COL32(255, 200, 0, 255)
                            : view.label.is_touchable ? IM_COL32(255, 60, 220, 255)
                                                      : IM_COL32(40, 230, 255, 255);
        const int thickness = is_marked ? static_cast<int>(ui::px(2)) : 1;
        for (int i = 1; i <= thickness; ++i) outline(box.inset(-i), color);
        if (is_marked) outline(box.inset(-thickness - 1), IM_COL32(0, 0, 0, 200));
    }
}

void PanelView::type(Keystroke key) const {
    model_.bridge.post([key](runner::LiveRun& run) { run.session().type(key); });
}

}  // namespace smartlcd::desktop
