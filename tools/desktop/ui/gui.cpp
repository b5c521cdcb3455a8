#include "desktop/ui/gui.hpp"

#include <imgui_freetype.h>
#include <imgui_internal.h>

#include <cmath>
#include <set>
#include <utility>

#include "base/embedded.hpp"
#include "base/os/wait.hpp"
#include "base/text.hpp"
#include "desktop/ui/theme.hpp"

SMARTLCD_EMBEDDED(inter)
SMARTLCD_EMBEDDED(inter_bold)
SMARTLCD_EMBEDDED(dejavu)
SMARTLCD_EMBEDDED(unifont)

namespace smartlcd::desktop {
namespace {

constexpr std::pair<ImGuiKey, SDL_Keycode> key_map[] = {{ImGuiKey_Tab, SDLK_TAB},
                                                        {ImGuiKey_LeftArrow, SDLK_LEFT},
                                                        {ImGuiKey_RightArrow, SDLK_RIGHT},
                                                        {ImGuiKey_UpArrow, SDLK_UP},
                                                        {ImGuiKey_DownArrow, SDLK_DOWN},
                                                        {ImGuiKey_Home, SDLK_HOME},
                                                        {ImGuiKey_End, SDLK_END},
                                                        {ImGuiKey_Delete, SDLK_DELETE},
                                                        {ImGuiKey_Backspace, SDLK_BACKSPACE},
                                                        {ImGuiKey_Enter, SDLK_RETURN},
                                                        {ImGuiKey_Escape, SDLK_ESCAPE},
                                                        {ImGuiKey_A, SDLK_a},
                                                        {ImGuiKey_C, SDLK_c},
                                                        {ImGuiKey_V, SDLK_v},
                                                        {ImGuiKey_X, SDLK_x},
                                                        {ImGuiKey_Y, SDLK_y},
                                                        {ImGuiKey_Z, SDLK_z}};

struct GuiState {
    bool is_light = false;
    float scale = 1;
    bool is_stale = true;
    std::set<char32_t>
        characters;  ///< Beyond Latin-1. An atlas of all that users may write would take seconds.
    std::vector<ImWchar> ranges;
    Duration last_frame{};
    Duration next_frame = never;
    std::string clipboard;
};

GuiState gui_state;

void build_fonts() {
    gui_state.ranges = {0x20, 0xFF, 0xFFFD, 0xFFFD};
    for (const char32_t c : gui_state.characters)
        gui_state.ranges.insert(gui_state.ranges.end(), 2, static_cast<ImWchar>(c));
    gui_state.ranges.push_back(0);
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    atlas.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
    const auto add = [&](ByteView file, float size, bool is_fallback) {
        ImFontConfig config;
        config.FontDataOwnedByAtlas = false;
        config.PixelSnapH = true;
        config.MergeMode = is_fallback;
        atlas.AddFontFromMemoryTTF(const_cast<std::uint8_t*>(file.data()), static_cast<int>(file.size()),
                                   std::round(size * gui_state.scale), &config, gui_state.ranges.data());
    };
    for (const auto& [file, size] : {std::pair(embedded_inter(), 16.0F),
                                     {embedded_inter_bold(), 16},
                                     {embedded_dejavu(), 15},
                                     {embedded_inter_bold(), 32}}) {
        add(file, size, false);
        if (!gui_state.characters.empty()) add(embedded_unifont(), std::max(size, 16.0F), true);
    }
    atlas.Build();
}

void feed_key(ImGuiIO& io, const SDL_KeyboardEvent& event) {
    const auto* known =
        std::ranges::find(key_map, event.keysym.sym == SDLK_KP_ENTER ? SDLK_RETURN : event.keysym.sym,
                          &std::pair<ImGuiKey, SDL_Keycode>::second);
    const bool is_down = event.state == SDL_PRESSED;
#if IMGUI_VERSION_NUM < 18700
    if (known != std::end(key_map)) io.KeysDown[known - key_map] = is_down;
    io.KeyCtrl = (event.keysym.mod & KMOD_CTRL) != 0;
    io.KeyShift = (event.keysym.mod & KMOD_SHIFT) != 0;
#else
    if (known != std::end(key_map)) io.AddKeyEvent(known->first, is_down);
    io.AddKeyEvent(ImGuiMod_Ctrl, (event.keysym.mod & KMOD_CTRL) != 0);
    io.AddKeyEvent(ImGuiMod_Shift, (event.keysym.mod & KMOD_SHIFT) != 0);
#endif
}

}  // namespace

Gui::Gui() {
    gui_state = {};
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;
    io.KeyRepeatDelay = FLT_MAX;  // the system repeats keys
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
#if IMGUI_VERSION_NUM < 18700
    for (const auto& entry : key_map) io.KeyMap[entry.first] = static_cast<int>(&entry - key_map);
#endif
    io.SetClipboardTextFn = [](void*, const char* text) { SDL_SetClipboardText(text); };
    io.GetClipboardTextFn = [](void*) {
        char* copy = SDL_GetClipboardText();
        gui_state.clipboard = copy;
        SDL_free(copy);
        return gui_state.clipboard.c_str();
    };
}

Gui::~Gui() {
    ImGui::DestroyContext();
}

void Gui::set_look(bool is_light, float scale) {
    gui_state.is_stale |= is_light != gui_state.is_light || scale != gui_state.scale;
    gui_state.is_light = is_light;
    gui_state.scale = scale;
}

float Gui::scale() {
    return gui_state.scale;
}

ImFont* Gui::font(Typeface typeface) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(typeface)];
}

void Gui::need_glyphs(std::string_view text) {
    constexpr std::size_t most = 8000;
    if (std::ranges::none_of(text, [](char c) { return (c & 0x80) != 0; })) return;
    for (const char32_t c : decode_utf8(text)) {
        if (c > 0xFF && c < 0xFFFD && gui_state.characters.size() < most)
            gui_state.is_stale |= gui_state.characters.insert(c).second;
    }
}

void Gui::feed(const SDL_Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    if (event.type == SDL_MOUSEMOTION)
        io.MousePos = {static_cast<float>(event.motion.x), static_cast<float>(event.motion.y)};
    if ((event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) &&
        event.button.button <= SDL_BUTTON_RIGHT) {
        io.MousePos = {static_cast<float>(event.button.x), static_cast<float>(event.button.y)};
        io.MouseDown[std::array{0, 0, 2, 1}.at(event.button.button)] = event.type == SDL_MOUSEBUTTONDOWN;
    }
    if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_LEAVE && !io.MouseDown[0])
        io.MousePos = {-FLT_MAX, -FLT_MAX};
    if (event.type == SDL_MOUSEWHEEL) io.MouseWheel += static_cast<float>(event.wheel.y);
    if (event.type == SDL_TEXTINPUT) io.AddInputCharactersUTF8(event.text.text);
    if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) feed_key(io, event.key);
}

void Gui::begin_frame(Size window) {
    if (std::exchange(gui_state.is_stale, false)) {
        build_fonts();
        apply_theme(gui_state.is_light, gui_state.scale);
    }
    ImGuiIO& io = ImGui::GetIO();
    const Duration now = os::real_now();
    io.DisplaySize = {static_cast<float>(window.width), static_cast<float>(window.height)};
    io.DeltaTime = std::clamp(
        std::chrono::duration<float>(now - std::exchange(gui_state.last_frame, now)).count(), 1e-4F, 0.5F);
    gui_state.next_frame = never;
    ImGui::NewFrame();
    // What lies behind a dialog would dim only as fast as frames happen to come.
    if (ImGui::GetTopMostPopupModal() != nullptr) ImGui::GetCurrentContext()->DimBgRatio = 1;
}

void Gui::redraw_within(Duration time) {
    gui_state.next_frame = std::min(gui_state.next_frame, os::real_now() + time);
}

Duration Gui::patience() {
    return gui_state.is_stale              ? Duration()
           : gui_state.next_frame == never ? never
                                           : std::max(gui_state.next_frame - os::real_now(), Duration());
}

}  // namespace smartlcd::desktop
