#include "desktop/workspace.hpp"

#include <cmath>

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {

using namespace std::chrono_literals;

Workspace::Change Workspace::take_news() {
    const std::uint64_t known = model.traffic.end();
    Bridge::News news = model.bridge.take_news(model.traffic);
    Change change{.notices = std::move(news.notices), .wants_reopening = news.wants_reopening};
    change.is_more = news.snapshot || news.sent || !change.notices.empty() || !news.output.empty() ||
                     known != model.traffic.end();
    for (std::uint64_t number = std::max(known, model.traffic.begin()); number < model.traffic.end();
         ++number) {
        if (model.traffic.end() - number < 64)
            active_at_.at(static_cast<std::size_t>(model.traffic[number].way)) = os::real_now();
    }
    if (news.scene) {
        change.is_more |= news.scene->panel() != model.scene.panel();
        model.scene = std::move(*news.scene);
        change.panel = panel.show_scene();
    }
    status_ = news.status.value_or(status_);
    change.panel = change.panel | panel.show_status(status_, layout_.is_muted);
    if (news.snapshot) {
        note_faults(*news.snapshot, change.notices);
        model.set_snapshot(std::move(*news.snapshot));
        variables_.note_values();
    }
    if (news.sent) send_box.set_outcome(std::move(*news.sent));
    firmware.print(news.output);
    return change;
}

/// Most diagnostics can wait until they are looked at, but not those that mean that something has stopped.
void Workspace::note_faults(const Snapshot& fresh, std::vector<Notice>& notices) {
    for (const Snapshot::Message& message : fresh.diagnostics) {
        const auto is_among = [&](std::initializer_list<Code> list) {
            return std::ranges::count(list, message.code, &Code::name) > 0;
        };
        const bool is_fault =
            is_among({codes::firmware_crash, codes::watchdog_reset, codes::firmware_stall,
                      codes::build_failed, codes::reload_failed, codes::script_error, codes::script_limit});
        const bool is_cure = is_among({codes::reloaded}) || message.text.starts_with("the new firmware");
        if ((is_fault || is_cure) && std::exchange(told_[message.text], message.count) <
                                         (message.code == codes::firmware_crash.name ? message.count : 1))
            notices.push_back({message.severity, message.text});
    }
}

void Workspace::draw(bool may_be_bare) {
    // The plot and the flashes need the values while their tab is hidden too.
    model.wishes = {.values = layout_.shows_inspector};
    model.marked.clear();
    const ImVec2 start = ImGui::GetCursorPos();
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const Size size = model.scene.panel();
    const bool is_beside = !is_wide(size);
    const float length = is_beside ? room.x : room.y;
    float part = length;
    if (layout_.shows_inspector) {
        // Room for the panel at its own size, or twice that if it is small, while the inspector has enough.
        const float wanted =
            static_cast<float>(is_beside ? size.width * (size.width <= 320 ? 2 : 1) *
                                               static_cast<int>(window::Window::density())
                                         : std::min<float>(static_cast<float>(size.height),
                                                           room.x * static_cast<float>(size.height) /
                                                               static_cast<float>(size.width))) +
            ui::px(is_beside ? 44 : 84);
        const float suited =
            std::clamp(std::min(wanted, length - ui::px(is_beside ? 520 : 280)) / length, 0.3F, 0.7F);
        float share = layout_.panel_share > 0 ? layout_.panel_share : suited;
        part = std::round(length * share);
        ImGui::SetCursorPos(is_beside ? ImVec2(start.x + part, start.y) : ImVec2(start.x, start.y + part));
        ui::splitter("splitter", is_beside, length, share);
        if (ImGui::IsItemActive()) layout_.panel_share = share;
        ImGui::SetCursorPos(is_beside ? ImVec2(start.x + part + ui::px(10), start.y + ui::px(6))
                                      : ImVec2(start.x + ui::px(10), start.y + part + ui::splitter_width()));
        ImGui::BeginChild("inspector", {-ui::px(10), -ui::px(5)});
        draw_inspector();
        ImGui::EndChild();
        ImGui::SetCursorPos(start);
    }
    draw_panel(is_beside ? ImVec2(part, room.y) : ImVec2(room.x, part),
               may_be_bare && !layout_.shows_inspector);
    layout_.shows_inspector |= model.wanted_tab.has_value();
    model.key.reset();
    model.bridge.set_wishes(model.wishes);
}

void Workspace::draw_panel(ImVec2 size, bool is_bare) {
    ImGui::PushStyleColor(ImGuiCol_ChildBg, palette().desk);
    ImGui::BeginChild("desk", size, false, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    if (const project::ProjectPtr project = model.snapshot.project; project && layout_.shows_inspector) {
        ImGui::SetCursorPos({ui::px(12), ui::px(8)});
        ui::toggle("Pick", panel.is_picking,
                   "The next click on the panel chooses an element, as a right click always does (Ctrl+E)");
        ImGui::SameLine();
        ui::toggle("Outlines", panel.shows_outlines, "Frame every element, and keys in magenta");
        ImGui::SameLine();
        const project::Page* shown = project->find_page(model.snapshot.page.value_or(-1));
        ImGui::SetNextItemWidth(std::min(ui::px(220), ImGui::GetContentRegionAvail().x - ui::px(12)));
        if (ImGui::BeginCombo("##page", shown == nullptr ? "" : ui::label(describe(*shown)).c_str(),
                              ImGuiComboFlags_HeightLarge)) {
            for (const auto& [id, page] : project->pages) {
                if (ImGui::Selectable(ui::label(describe(page)).c_str(), &page == shown))
                    model.bridge.post_step(fmt::format("page {}", id));
            }
            ImGui::EndCombo();
        }
    }
    ImGui::BeginChild("panel", {}, false,
                      layout_.zoom > 0 ? ImGuiWindowFlags_HorizontalScrollbar : ImGuiWindowFlags_NoScrollbar);
    panel.draw(layout_.zoom, is_bare);
    ImGui::EndChild();
    ImGui::EndChild();
    ImGui::PopStyleColor();
}

void Workspace::draw_inspector() {
    const auto wanted = std::exchange(model.wanted_tab, std::nullopt);
    const auto tab = [&](Tab which, const std::string& title, const std::function<void()>& content) {
        if (!ImGui::BeginTabItem(title.c_str(), nullptr, wanted == which ? ImGuiTabItemFlags_SetSelected : 0))
            return;

        ImGui::BeginChild("content", {0, -SendBox::height()});
        content();
        ImGui::EndChild();
        ImGui::EndTabItem();
    };
    if (ImGui::BeginTabBar("tabs")) {
        const auto problems = std::ranges::count_if(
            model.snapshot.diagnostics,
            [](const Snapshot::Message& message) { return message.severity != Severity::info; });
        tab(Tab::trace, "Trace", [this] { trace.draw(); });
        if (model.snapshot.project) {
            tab(Tab::elements, "Elements", [this] { elements_.draw(); });
            tab(Tab::variables, "Variables", [this] { variables_.draw(); });
        }
        tab(Tab::problems,
            problems == 0 ? "Problems###problems" : fmt::format("Problems ({})###problems", problems),
            [this] { draw_problems(model); });
        tab(Tab::firmware, "Firmware", [this] { firmware.draw(); });
        tab(Tab::module, "Module", [this] { module_.draw(); });
        ImGui::EndTabBar();
    }
    send_box.draw();
}

void Workspace::draw_status(float width) {
    const Snapshot& snapshot = model.snapshot;
    const bool is_narrow = width < ui::px(620);
    const auto gap = [&] { ImGui::SameLine(0, ui::px(is_narrow ? 9 : 20)); };
    for (const std::string& port : snapshot.ports) {
        if (ui::link(ui::fitted(port, std::max(width - ui::px(is_narrow ? 230 : 480), ui::px(60))))) {
            ImGui::SetClipboardText(port.c_str());
            model.bridge.notify(Severity::info, "Copied " + port);
        }
        ui::tooltip("The port for your host. Click to copy it.");
        gap();
    }
    ui::lamp(snapshot.is_connected ? palette().good : palette().border);
    ui::tooltip(snapshot.host);
    if (!is_narrow || snapshot.ports.empty()) {
        ImGui::SameLine(0, ui::px(6));
        ui::text(is_narrow ? snapshot.host.substr(0, snapshot.host.find(" on ")) : snapshot.host);
    }
    gap();
    for (const Way way : {Way::to_module, Way::to_host}) {
        constexpr Duration glow = 250ms;
        const Duration left = active_at_.at(static_cast<std::size_t>(way)) + glow - os::real_now();
        if (left > Duration()) Gui::redraw_within(left);
        ui::text(way == Way::to_module ? "RX" : "TX",
                 left <= Duration()      ? faded(palette().dim, 0.6F)
                 : way == Way::to_module ? palette().accent
                                         : palette().good,
                 Typeface::bold);
        ui::tooltip(way == Way::to_module ? "Lights up when the module receives"
                                          : "Lights up when the module sends");
        ImGui::SameLine(0, ui::px(5));
    }
    gap();
    if (snapshot.page) {
        ui::text(fmt::format("{} {}", is_narrow ? "p." : "Page", *snapshot.page));
        gap();
    }
    const auto count = [](std::uint64_t number, const char* what) {
        return fmt::format("{} {}{}", number, what, number == 1 ? "" : "s");
    };
    const std::uint64_t total = snapshot.errors + snapshot.warnings;
    if (ui::link(is_narrow    ? fmt::format("{} !", total)
                 : total == 0 ? "No problems"
                              : count(snapshot.errors, "error") + ", " + count(snapshot.warnings, "warning"),
                 snapshot.errors > 0 ? palette().error
                 : total > 0         ? palette().warning
                                     : palette().dim))
        model.wanted_tab = Tab::problems;
    ui::tooltip("Show the errors and warnings");
}

}  // namespace smartlcd::desktop
