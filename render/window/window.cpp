#include "window/window.hpp"

#include <utility>

#include "base/error.hpp"
#include "render/viewport.hpp"

namespace smartlcd::window {
namespace {

/// The overlay lies to the right of the panel, or under a panel that is very wide.
constexpr Size overlay_size{620, 380};

bool is_wide(Size panel) {
    return panel.width > 2 * panel.height;
}

bool is_left_button(const SDL_Event& event, SDL_EventType type) {
    return event.type == type && event.button.button == SDL_BUTTON_LEFT;
}

bool is_window_event(const SDL_Event& event, std::initializer_list<SDL_WindowEventID> kinds) {
    return event.type == SDL_WINDOWEVENT && std::ranges::count(kinds, event.window.event) > 0;
}

Rect usable_screen() {
    SDL_Rect bounds{0, 0, 1280, 720};
    SDL_GetDisplayUsableBounds(0, &bounds);
    return {bounds.x, bounds.y, bounds.w, bounds.h};
}

}  // namespace

Window::Library::Library() {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    // Left to itself, SDL would settle for a window that nobody can see.
    const auto is_set = [](const char* name) {
        return SDL_getenv(name) != nullptr && *SDL_getenv(name) != '\0';
    };
    SDL_SetHint(SDL_HINT_VIDEODRIVER, is_set("WAYLAND_DISPLAY") ? "x11,wayland" : "x11");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        fail("there is no display to open a window on ({}); add --headless", SDL_GetError());
    // A panel is small, and OpenGL would only add to the start-up time and the memory.
    if (std::string_view(SDL_GetCurrentVideoDriver()) == "x11")
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
}

Window::Library::~Library() {
    SDL_Quit();
}

Window::Window(const std::string& title, Size panel, int scale, Input input)
    : panel_(panel), input_(std::move(input)) {
    constexpr int frame_allowance = 48;
    Size size{panel.width * scale, panel.height * scale};
    if (scale == 0) {
        const int wanted = std::max(panel.width, panel.height) <= 320 ? 2 : 1;
        const Rect screen = usable_screen();
        size = render::fit_panel(panel, {std::min(panel.width * wanted, screen.width),
                                         std::min(panel.height * wanted, screen.height - frame_allowance)})
                   .size();
    }
    window_.reset(SDL_CreateWindow(title.c_str(), SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                   size.width, size.height, SDL_WINDOW_RESIZABLE));
    if (window_) renderer_.reset(SDL_CreateRenderer(window_.get(), -1, SDL_RENDERER_SOFTWARE));
    if (renderer_)
        texture_ = SDL_CreateTexture(renderer(), SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                                     panel.width, panel.height);
    if (texture_ == nullptr)
        fail("cannot open a window of {}x{} ({}); add --headless", size.width, size.height, SDL_GetError());
    set_brightness(1);
}

void Window::set_brightness(double brightness) {
    colors_.resize(0x10000);
    for (std::size_t color = 0; color < colors_.size(); ++color) {
        colors_[color] = 0;
        for (const std::uint8_t channel : to_rgb888(static_cast<Color>(color)))
            colors_[color] = colors_[color] << 8 | static_cast<std::uint32_t>(channel * brightness);
    }
}

void Window::show(const Image& frame, const std::vector<Rect>& areas) {
    std::vector<std::uint32_t> pixels;
    for (const Rect& area : areas) {
        pixels.resize(static_cast<std::size_t>(area.width) * area.height);
        auto out = pixels.begin();
        for (int y = area.y; y < area.bottom(); ++y) {
            const Color* row = &frame.at(area.x, y);
            out = std::transform(row, row + area.width, out, [&](Color color) { return colors_[color]; });
        }
        const SDL_Rect target{area.x, area.y, area.width, area.height};
        SDL_UpdateTexture(texture_, &target, pixels.data(), 4 * area.width);
        needs_drawing_ = true;
    }
}

void Window::set_overlay(Overlay* overlay) {
    Rect wanted = without_overlay_;
    if (overlay != nullptr) {
        SDL_GetWindowPosition(window_.get(), &wanted.x, &wanted.y);
        SDL_GetWindowSize(window_.get(), &wanted.width, &wanted.height);
        without_overlay_ = wanted;
        const Rect screen = usable_screen();
        wanted.width = std::min(wanted.width + (is_wide(panel_) ? 0 : overlay_size.width), screen.width);
        wanted.height =
            std::min(is_wide(panel_) ? wanted.height + overlay_size.height : std::max(wanted.height, 480),
                     screen.height);
        wanted.x = std::min(wanted.x, screen.right() - wanted.width);
        wanted.y = std::min(wanted.y, screen.bottom() - wanted.height);
    }
    overlay_ = overlay;
    SDL_SetWindowPosition(window_.get(), wanted.x, wanted.y);
    SDL_SetWindowSize(window_.get(), wanted.width, wanted.height);
    needs_drawing_ = true;
}

Rect Window::side() const {
    Size size;
    SDL_GetWindowSize(window_.get(), &size.width, &size.height);
    const int width = overlay_ == nullptr ? 0 : std::min(overlay_size.width, size.width * 2 / 3);
    const int height = overlay_ == nullptr ? 0 : std::min(overlay_size.height, size.height * 2 / 3);
    return is_wide(panel_) ? Rect{0, size.height - height, size.width, height}
                           : Rect{size.width - width, 0, width, size.height};
}

Rect Window::placement() const {
    const Rect rest = side();
    return render::fit_panel(panel_, is_wide(panel_) ? Size{rest.width, rest.y} : Size{rest.x, rest.height});
}

void Window::draw() {
    const Rect placed = placement();
    const SDL_Rect target{placed.x, placed.y, placed.width, placed.height};
    SDL_SetRenderDrawColor(renderer(), 24, 24, 24, 255);
    SDL_RenderClear(renderer());
    SDL_SetTextureScaleMode(texture_,
                            placed.width < panel_.width ? SDL_ScaleModeLinear : SDL_ScaleModeNearest);
    SDL_RenderCopy(renderer(), texture_, nullptr, &target);
    if (overlay_ != nullptr) overlay_->draw(side(), placed);
    SDL_RenderPresent(renderer());
    needs_drawing_ = false;
}

void Window::wake() {
    SDL_Event event{SDL_USEREVENT};
    SDL_PushEvent(&event);
}

bool Window::wait() {
    if (needs_drawing_) draw();
    SDL_Event event{};
    for (bool has_event = SDL_WaitEvent(&event) != 0; has_event; has_event = SDL_PollEvent(&event) != 0) {
        if (!handle(event)) return false;
    }
    return true;
}

bool Window::handle(const SDL_Event& event) {
    needs_drawing_ |= event.type == SDL_WINDOWEVENT || (overlay_ != nullptr && event.type != SDL_USEREVENT);
    handle_release(event);
    if (overlay_ != nullptr && overlay_->handle(event)) return true;
    if (event.type == SDL_KEYDOWN) input_.key(event.key.keysym.sym);
    if (event.type == SDL_TEXTINPUT) input_.text(event.text.text);
    handle_mouse(event);
    return event.type != SDL_QUIT;
}

/// The button may come up while the window is hidden or another has the mouse, and then we are not told.
void Window::handle_release(const SDL_Event& event) {
    const bool is_missed = is_window_event(event, {SDL_WINDOWEVENT_ENTER, SDL_WINDOWEVENT_LEAVE}) &&
                           (SDL_GetMouseState(nullptr, nullptr) & ~SDL_GetGlobalMouseState(nullptr, nullptr) &
                            SDL_BUTTON_LMASK) != 0;
    const bool is_lost = is_window_event(
        event, {SDL_WINDOWEVENT_HIDDEN, SDL_WINDOWEVENT_MINIMIZED, SDL_WINDOWEVENT_FOCUS_LOST});
    has_missed_release_ |= is_missed && !is_pressed_;
    if ((is_missed || is_lost || is_left_button(event, SDL_MOUSEBUTTONUP)) &&
        std::exchange(is_pressed_, false))
        input_.release();
}

void Window::handle_mouse(const SDL_Event& event) {
    const auto on_panel = [&](int x, int y) { return render::to_panel({x, y}, placement(), panel_); };
    // SDL drops the press that follows a release that it missed, so that click is played when it ends.
    const bool is_late =
        is_left_button(event, SDL_MOUSEBUTTONUP) && std::exchange(has_missed_release_, false);
    if (is_late || is_left_button(event, SDL_MOUSEBUTTONDOWN)) {
        has_missed_release_ = false;
        is_pressed_ = placement().contains(Point{event.button.x, event.button.y});
        if (is_pressed_) input_.press(on_panel(event.button.x, event.button.y));
        if (is_late) handle_release(event);
    } else if (event.type == SDL_MOUSEMOTION && is_pressed_) {
        const Point at = on_panel(event.motion.x, event.motion.y);
        input_.move({std::clamp(at.x, 0, panel_.width - 1), std::clamp(at.y, 0, panel_.height - 1)});
    }
}

}  // namespace smartlcd::window
