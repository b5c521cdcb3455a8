#include "desktop/views/firmware_view.hpp"

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {

void FirmwareView::print(std::string_view output) {
    constexpr std::size_t most_lines = 10000, longest_line = 1000;
    for (const char c : output) {
        // The codes for a terminal's colours end in a letter.
        if (std::exchange(is_in_escape_, c == '\033' || (is_in_escape_ && (c < '@' || c == '['))) ||
            is_in_escape_ || c == '\r')
            continue;
        if (c == '\n' || lines_.back().size() == longest_line) lines_.emplace_back();
        if (c != '\n') lines_.back() += c == '\t' ? ' ' : c;
        if (lines_.size() > most_lines) lines_.pop_front();
    }
}

std::string FirmwareView::last_line() const {
    return printable(lines_[lines_.size() - (lines_.size() > 1 && lines_.back().empty() ? 2 : 1)]);
}

void FirmwareView::draw() {
    const bool has_firmware = model_.snapshot.has_firmware;
    model_.wishes.pins = true;
    if (has_firmware) {
        if (ImGui::Button("Reset")) model_.bridge.post_step("reset-firmware");
        ui::tooltip("As the chip's reset pin does");
        ImGui::SameLine();
    }
    if (ImGui::Button("Clear")) lines_ = {""};
    ImGui::SameLine();
    if (ImGui::Button("Copy") || model_.key == SDLK_c) ImGui::SetClipboardText(join(lines_, "\n").c_str());
    const float pins_width = has_firmware ? std::min(ui::px(250), ImGui::GetContentRegionAvail().x / 2) : 0;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, palette().bar);
    ImGui::BeginChild("console", {-pins_width, 0}, true, ImGuiWindowFlags_HorizontalScrollbar);
    console();
    ImGui::EndChild();
    ImGui::PopStyleColor();
    if (!has_firmware) return;
    ImGui::SameLine();
    pins();
}

void FirmwareView::console() {
    if (lines_.size() == 1 && lines_[0].empty())
        return ui::paragraph("What the firmware or the host prints will show here.", palette().dim);
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, ui::px(2)});
    const bool follows = ImGui::GetScrollY() >= ImGui::GetScrollMaxY();
    ui::for_visible(lines_.size(), [&](std::size_t i) { ui::text(printable(lines_[i]), 0, Typeface::mono); });
    if (follows) ImGui::SetScrollHereY(1);
    ImGui::PopStyleVar();
}

void FirmwareView::pins() {
    if (!ui::begin_table("pins", {{"Pin", 34}, {"Level", 52}, {"Analog", 0}})) return;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ui::px(6), 0});
    for (const firmware::Firmware::Pin& pin : model_.snapshot.pins) {
        ImGui::PushID(pin.name.c_str());
        ui::cell(pin.name);
        ImGui::TableNextColumn();
        if (bool level = pin.level; pin.is_output) {
            ui::lamp(level ? palette().good : palette().border);
            ImGui::SameLine();
            ui::text(level ? "out 1" : "out 0", level ? 0 : palette().dim);
        } else if (ui::toggle(level ? "in 1###level" : "in 0###level", level, "Click to drive it")) {
            model_.bridge.post_step(fmt::format("set-pin {} {:d}", pin.name, level));
        }
        ImGui::TableNextColumn();
        if (pin.millivolts && !pin.is_output) {
            int millivolts = dragged_.contains(pin.name) ? dragged_[pin.name] : *pin.millivolts;
            ImGui::SetNextItemWidth(-FLT_MIN);
            ImGui::PushStyleColor(ImGuiCol_SliderGrab, faded(palette().accent, 0.5F));
            if (ImGui::SliderInt("##analog", &millivolts, 0, pin.supply, "%d mV",
                                 ImGuiSliderFlags_AlwaysClamp))
                model_.bridge.post_step(
                    fmt::format("set-analog {} {}", pin.name, dragged_[pin.name] = millivolts));
            ImGui::PopStyleColor();
            ui::tooltip("Drag, or Ctrl+click to type");
            if (!ImGui::IsItemActive() && millivolts == pin.millivolts) dragged_.erase(pin.name);
        }
        ImGui::PopID();
    }
    ImGui::PopStyleVar();
    ImGui::EndTable();
}

}  // namespace smartlcd::desktop
