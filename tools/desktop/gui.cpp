#include "desktop/gui.hpp"

#include <imgui.h>

#include <string>

namespace smartlcd::desktop {
namespace {

constexpr std::pair<ImGuiKey, SDL_Scancode> key_map[] = {{ImGuiKey_Tab, SDL_SCANCODE_TAB},
                                                         {ImGuiKey_LeftArrow, SDL_SCANCODE_LEFT},
                                                         {ImGuiKey_RightArrow, SDL_SCANCODE_RIGHT},
                                                         {ImGuiKey_Home, SDL_SCANCODE_HOME},
                                                         {ImGuiKey_End, SDL_SCANCODE_END},
                                                         {ImGuiKey_Delete, SDL_SCANCODE_DELETE},
                                                         {ImGuiKey_Backspace, SDL_SCANCODE_BACKSPACE},
                                                         {ImGuiKey_Enter, SDL_SCANCODE_RETURN},
                                                         {ImGuiKey_Escape, SDL_SCANCODE_ESCAPE},
                                                         {ImGuiKey_A, SDL_SCANCODE_A},
                                                         {ImGuiKey_C, SDL_SCANCODE_C},
                                                         {ImGuiKey_V, SDL_SCANCODE_V},
                                                         {ImGuiKey_X, SDL_SCANCODE_X},
                                                         {ImGuiKey_Z, SDL_SCANCODE_Z}};

const char* clipboard_text(void* /*data*/) {
    static std::string text;
    char* copy = SDL_GetClipboardText();
    text = copy;
    SDL_free(copy);
    return text.c_str();
}

void feed_key(ImGuiIO& io, const SDL_KeyboardEvent& event) {
    const SDL_Scancode code =
        event.keysym.scancode == SDL_SCANCODE_KP_ENTER ? SDL_SCANCODE_RETURN : event.keysym.scancode;
    const bool is_down = event.state == SDL_PRESSED;
#if IMGUI_VERSION_NUM < 18700
    io.KeysDown[code] = is_down;
    io.KeyCtrl = (event.keysym.mod & KMOD_CTRL) != 0;
    io.KeyShift = (event.keysym.mod & KMOD_SHIFT) != 0;
#else
    for (const auto& [key, scancode] : key_map) {
        if (scancode == code) io.AddKeyEvent(key, is_down);
    }
    io.AddKeyEvent(ImGuiMod_Ctrl, (event.keysym.mod & KMOD_CTRL) != 0);
    io.AddKeyEvent(ImGuiMod_Shift, (event.keysym.mod & KMOD_SHIFT) != 0);
#endif
}

}  // namespace

Gui::Gui(SDL_Renderer* renderer) : renderer_(renderer) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
#if IMGUI_VERSION_NUM < 18700
    for (const auto& [key, scancode] : key_map) io.KeyMap[key] = scancode;
#endif
    io.GetClipboardTextFn = clipboard_text;
    io.SetClipboardTextFn = [](void*, const char* text) { SDL_SetClipboardText(text); };
    // The software renderer is sharp and quick only with plain rectangles.
    ImGuiStyle& style = ImGui::GetStyle();
    style.AntiAliasedLines = style.AntiAliasedFill = false;
    style.TabRounding = style.ScrollbarRounding = style.WindowBorderSize = 0;

    unsigned char* pixels = nullptr;
    Size size;
    io.Fonts->GetTexDataAsRGBA32(&pixels, &size.width, &size.height);
    font_ = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_ABGR8888, SDL_TEXTUREACCESS_STATIC, size.width,
                              size.height);
    SDL_UpdateTexture(font_, nullptr, pixels, 4 * size.width);
    SDL_SetTextureBlendMode(font_, SDL_BLENDMODE_BLEND);
}

Gui::~Gui() {
    SDL_DestroyTexture(font_);
    ImGui::DestroyContext();
}

void Gui::feed(const SDL_Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    if (event.type == SDL_MOUSEMOTION)
        io.MousePos = {static_cast<float>(event.motion.x), static_cast<float>(event.motion.y)};
    if ((event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP) &&
        event.button.button == SDL_BUTTON_LEFT) {
        io.MousePos = {static_cast<float>(event.button.x), static_cast<float>(event.button.y)};
        io.MouseDown[0] = event.button.state == SDL_PRESSED;
    }
    if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_LEAVE) io.MousePos = {-1, -1};
    if (event.type == SDL_MOUSEWHEEL) io.MouseWheel += static_cast<float>(event.wheel.y);
    if (event.type == SDL_TEXTINPUT) io.AddInputCharactersUTF8(event.text.text);
    if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) feed_key(io, event.key);
}

bool Gui::wants_keyboard() {
    return ImGui::GetIO().WantTextInput;
}

void Gui::begin_frame(Size window) {
    ImGuiIO& io = ImGui::GetIO();
    const std::uint64_t now = SDL_GetTicks64();
    io.DisplaySize = {static_cast<float>(window.width), static_cast<float>(window.height)};
    io.DeltaTime = static_cast<float>(std::max<std::uint64_t>(now - last_frame_ms_, 1)) / 1000;
    last_frame_ms_ = now;
    ImGui::NewFrame();
}

void Gui::end_frame(bool is_drawn) const {
    ImGui::Render();
    const ImDrawData& data = *ImGui::GetDrawData();
    for (int i = 0; is_drawn && i < data.CmdListsCount; ++i) {
        const ImDrawList& list = *data.CmdLists[i];
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const ImVec4 box = command.ClipRect;
            const SDL_Rect clip{static_cast<int>(box.x), static_cast<int>(box.y),
                                static_cast<int>(box.z - box.x), static_cast<int>(box.w - box.y)};
            if (command.ElemCount == 0 || clip.w <= 0 || clip.h <= 0) continue;
            const ImDrawVert& first = list.VtxBuffer[0];
            constexpr int stride = sizeof(ImDrawVert);
            SDL_RenderSetClipRect(renderer_, &clip);
            SDL_RenderGeometryRaw(renderer_, font_, &first.pos.x, stride,
                                  reinterpret_cast<const SDL_Color*>(&first.col), stride, &first.uv.x, stride,
                                  list.VtxBuffer.Size, list.IdxBuffer.Data + command.IdxOffset,
                                  static_cast<int>(command.ElemCount), sizeof(ImDrawIdx));
        }
    }
    SDL_RenderSetClipRect(renderer_, nullptr);
}

}  // namespace smartlcd::desktop
