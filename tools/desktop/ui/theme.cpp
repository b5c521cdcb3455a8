#include "desktop/ui/theme.hpp"

#include <initializer_list>

namespace smartlcd::desktop {
namespace {

constexpr ImU32 web(unsigned rgb) {
    return IM_COL32(rgb >> 16, rgb >> 8 & 255, rgb & 255, 255);
}

// Each colour of text has a contrast of 4.5 or more with the surface.
constexpr Palette dark{web(0x14161A), web(0x1D2026), web(0x262A32), web(0x30353F),
                       web(0x3A404C), web(0xE3E6EB), web(0x98A1B0), web(0x62A8FF),
                       web(0x62CF93), web(0xF0BE5A), web(0xFF8078)};
constexpr Palette light{web(0xD9DDE3), web(0xFFFFFF), web(0xF0F2F5), web(0xE4E8EE),
                        web(0xC6CCD6), web(0x1C2128), web(0x5C6675), web(0x0B62D6),
                        web(0x13783F), web(0x946200), web(0xC62A22)};

const Palette* current_palette = &dark;

}  // namespace

const Palette& palette() {
    return *current_palette;
}

ImU32 faded(ImU32 color, float alpha) {
    return (color & ~IM_COL32_A_MASK) | static_cast<ImU32>(alpha * 255) << IM_COL32_A_SHIFT;
}

void apply_theme(bool is_light, float scale) {
    current_palette = is_light ? &light : &dark;
    const Palette& colors = palette();
    ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {8, 6};
    style.CellPadding = {6, 3};
    style.ScrollbarSize = 12;
    style.FrameRounding = style.GrabRounding = style.TabRounding = style.PopupRounding =
        style.ScrollbarRounding = 4;
    style.WindowRounding = 6;
    style.ScaleAllSizes(scale);
    style.AntiAliasedLinesUseTex = false;
    const auto set = [&](ImU32 color, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) style.Colors[use] = ImGui::ColorConvertU32ToFloat4(color);
    };
    set(colors.text, {ImGuiCol_Text});
    set(colors.dim, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
    set(colors.surface, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
    set(colors.bar, {ImGuiCol_MenuBarBg, ImGuiCol_TableHeaderBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    set(colors.field, {ImGuiCol_FrameBg, ImGuiCol_Button});
    set(colors.border, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab,
                        ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong, ImGuiCol_FrameBgHovered,
                        ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered});
    set(colors.accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive,
                        ImGuiCol_SeparatorHovered, ImGuiCol_SeparatorActive, ImGuiCol_NavHighlight});
    set(faded(colors.accent, 0.28F), {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_ButtonActive,
                                      ImGuiCol_TextSelectedBg, ImGuiCol_TabActive});
    set(faded(colors.accent, 0.14F), {ImGuiCol_HeaderHovered, ImGuiCol_TabHovered});
    set(faded(colors.text, 0.03F), {ImGuiCol_TableRowBgAlt});
    set(0, {ImGuiCol_Tab, ImGuiCol_ScrollbarBg, ImGuiCol_ResizeGrip});
    set(IM_COL32(0, 0, 0, 110), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace smartlcd::desktop
