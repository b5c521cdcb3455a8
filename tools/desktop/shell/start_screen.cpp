#include "desktop/shell/start_screen.hpp"

#include <cmath>
#include <filesystem>

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {
namespace {

/// A row of two texts that can be clicked.
bool start_entry(const std::string& title, const std::string& detail) {
    const ImVec2 at = ImGui::GetCursorPos();
    const float width = ImGui::GetContentRegionAvail().x;
    const bool is_clicked = ImGui::Selectable(fmt::format("##{}", at.y).c_str(), false, 0, {0, ui::px(22)});
    const ImVec2 next = ImGui::GetCursorPos();
    ImGui::SetCursorPos({at.x, at.y + ui::px(3)});
    ui::text(ui::fitted(title, width * 0.36F), palette().accent);
    ImGui::SameLine(width * 0.38F);
    ui::text(ui::fitted(detail, width * 0.62F), palette().dim);
    ImGui::SetCursorPos(next);
    return is_clicked;
}

void start_heading(const char* words) {
    ImGui::Dummy({0, ui::px(14)});
    ui::text(words, 0, Typeface::bold);
    ImGui::Separator();
}

}  // namespace

void draw_start_screen(const Settings& settings, const StartActions& actions) {
    constexpr std::size_t most_recent = 6;
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const float width = std::min(ui::px(580), room.x - ui::px(24));
    ImGui::SetCursorPos(
        {std::floor((room.x - width) / 2), std::floor(std::max((room.y - ui::px(520)) / 2, ui::px(12)))});
    ImGui::BeginChild("start", {width, 0});
    ui::text("smartlcd", 0, Typeface::large);
    ui::paragraph(
        "A virtual Smart LCD. Open your project from the vendor's editor, then choose the firmware that "
        "drives it.",
        palette().dim);
    ImGui::Dummy({0, ui::px(6)});
    if (ui::primary_button("Open a project…", ui::px(150))) actions.open_file();
    ImGui::SameLine();
    if (ImGui::Button("Open a folder…", {ui::px(150), 0})) actions.open_folder();
    ui::same_line_if_fits(200);
    ImGui::AlignTextToFramePadding();
    ui::text("or drop one here, also as a zip", palette().dim);

    std::optional<Choices> chosen;
    std::size_t count = 0;
    for (const Choices& choices : settings.projects) {
        if (choices.project.empty() || count == most_recent) continue;
        if (count++ == 0) start_heading("Recent");
        if (start_entry(choices.title(),
                        std::filesystem::path(choices.project).parent_path().generic_string()))
            chosen = choices;
    }
    start_heading("Demos");
    for (const auto& [title, model, panel] : {std::tuple("Bench supply", "HMT028ATB-C", "320x240"),
                                              {"Thermostat", "HMT040ATA-D", "480x480"},
                                              {"Dashboard", "HMT088ATA-D", "1920x480"}}) {
        if (start_entry(title, fmt::format("{}, {}", model, panel))) chosen = Choices{"", {{"model", model}}};
    }
    ImGui::Dummy({});
    ImGui::EndChild();
    if (chosen) actions.open(*chosen);
}

}  // namespace smartlcd::desktop
