// The frame and the buttons that all our dialogs have.
#pragma once

#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {

enum class Verdict { none, accept, cancel };

/// Opens it if need be. Unless it gives false, call end_dialog().
inline bool begin_dialog(const std::string& title, float points) {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    if (!ImGui::IsPopupOpen(title.c_str())) ImGui::OpenPopup(title.c_str());
    ImGui::SetNextWindowPos({window.x / 2, window.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(ui::px(points), window.x - ui::px(16)), 0});
    return ImGui::BeginPopupModal(title.c_str(), nullptr,
                                  ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove);
}

/// Enter accepts and Escape cancels, unless a dialog above this one has the keyboard.
inline Verdict dialog_buttons(const char* accept) {
    ImGui::Spacing();
    ImGui::SetCursorPosX(ImGui::GetWindowWidth() - ui::px(2 * 90 + 20));
    const bool has_keys =
        !ImGui::IsWindowAppearing() &&
        ImGui::IsWindowFocused(ImGuiFocusedFlags_ChildWindows | ImGuiFocusedFlags_NoPopupHierarchy);
    const bool is_cancelled =
        ImGui::Button("Cancel", {ui::px(90), 0}) || (has_keys && ui::is_pressed(ImGuiKey_Escape));
    ImGui::SameLine();
    const bool is_accepted =
        ui::primary_button(accept, ui::px(90)) || (has_keys && ui::is_pressed(ImGuiKey_Enter));
    return is_accepted ? Verdict::accept : is_cancelled ? Verdict::cancel : Verdict::none;
}

inline void end_dialog(bool closes) {
    if (closes) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace smartlcd::desktop
