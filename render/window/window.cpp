#include "window/window.hpp"

#include <atomic>
#include <cmath>
#include <utility>

#include "base/error.hpp"
#include "base/os/desktop.hpp"

namespace smartlcd::window {

namespace {

/// Wakes that piled up would keep input waiting behind them.
std::atomic<bool> is_woken = false;

}  // namespace

Window::Library::Library() {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEODRIVER, os::video_drivers());
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        fail("there is no display to open a window on ({}); add --headless", SDL_GetError());
    // A panel is small, and OpenGL would only add to the start-up time and the memory.
    if (std::string_view(SDL_GetCurrentVideoDriver()) != "wayland")
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
}

Window::Library::~Library() {
    SDL_Quit();
}

Window::Window() = default;

Rect Window::usable_screen() {
    constexpr int frame_allowance = 40;
    SDL_Rect bounds{0, 0, 1280, 720};
    SDL_GetDisplayUsableBounds(0, &bounds);
    return {bounds.x, bounds.y, bounds.w, bounds.h - frame_allowance};
}

float Window::density() {
    float dots = 0;
    SDL_GetDisplayDPI(0, nullptr, &dots, nullptr);
    static const std::optional<float> chosen = os::chosen_text_density();
    dots = chosen.value_or(dots);
    // Monitors tell their size only roughly.
    return dots < 135 ? 1 : std::min(std::round(dots / 48) / 2, 4.0F);
}

void Window::set_title(const std::string& title) {
    if (std::exchange(title_, title) != title && window_) SDL_SetWindowTitle(window_.get(), title.c_str());
}

void Window::set_size(Size size) {
    const Rect screen = usable_screen();
    if (!window_) {
        window_.reset(SDL_CreateWindow(title_.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                       size.width, size.height, SDL_WINDOW_RESIZABLE));
        if (!window_)
            fail("cannot open a window of {}x{} ({}); add --headless", size.width, size.height,
                 SDL_GetError());
        return;
    }
    Rect wanted{0, 0, std::min(size.width, screen.width), std::min(size.height, screen.height)};
    SDL_GetWindowPosition(window_.get(), &wanted.x, &wanted.y);
    SDL_SetWindowPosition(window_.get(), std::min(wanted.x, screen.right() - wanted.width),
                          std::min(wanted.y, screen.bottom() - wanted.height));
    SDL_SetWindowSize(window_.get(), wanted.width, wanted.height);
}

Canvas& Window::canvas() {
    SDL_GetWindowSize(window_.get(), &canvas_.size.width, &canvas_.size.height);
    canvas_.pixels.resize(static_cast<std::size_t>(canvas_.size.width) * canvas_.size.height);
    return canvas_;
}

void Window::present(const Rect& area) {
    SDL_Surface* surface = SDL_GetWindowSurface(window_.get());
    const Rect shown = area & Rect::at({}, canvas_.size) &
                       (surface == nullptr ? Rect{} : Rect{0, 0, surface->w, surface->h});
    if (shown.empty()) return;
    SDL_ConvertPixels(shown.width, shown.height, SDL_PIXELFORMAT_RGB888, canvas_.row(shown.y) + shown.x,
                      4 * canvas_.size.width, surface->format->format,
                      static_cast<char*>(surface->pixels) + shown.y * surface->pitch +
                          shown.x * surface->format->BytesPerPixel,
                      surface->pitch);
    const SDL_Rect target{shown.x, shown.y, shown.width, shown.height};
    SDL_UpdateWindowSurfaceRects(window_.get(), &target, 1);
}

void Window::wake() {
    SDL_Event event{SDL_USEREVENT};
    if (!is_woken.exchange(true) && SDL_PushEvent(&event) != 1) is_woken = false;
}

std::optional<SDL_Event> Window::next_event(Duration patience) {
    const int milliseconds =
        patience == never
            ? -1
            : static_cast<int>(
                  std::chrono::ceil<std::chrono::milliseconds>(std::max(patience, Duration())).count());
    for (SDL_Event event{}; events_.empty(); take(event)) {
        if (SDL_WaitEventTimeout(&event, milliseconds) == 0) return std::nullopt;
        if (event.type != SDL_USEREVENT) continue;
        is_woken = false;
        return std::nullopt;
    }
    const SDL_Event event = events_.front();
    events_.pop_front();
    return event;
}

void Window::add_button(SDL_Event event, bool is_down) {
    if (std::exchange(is_pressed_, is_down) == is_down) return;
    event.button = {.type = is_down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP,
                    .button = SDL_BUTTON_LEFT,
                    .x = pointer_.x,
                    .y = pointer_.y};
    events_.push_back(event);
}

void Window::take(const SDL_Event& event) {
    const auto is_among = [&](std::initializer_list<SDL_WindowEventID> kinds) {
        return event.type == SDL_WINDOWEVENT && std::ranges::count(kinds, event.window.event) > 0;
    };
    // The button may come up while the window is hidden or another has the mouse, and then we are not told.
    const bool is_missed = is_among({SDL_WINDOWEVENT_ENTER, SDL_WINDOWEVENT_LEAVE}) &&
                           (SDL_GetMouseState(nullptr, nullptr) & ~SDL_GetGlobalMouseState(nullptr, nullptr) &
                            SDL_BUTTON_LMASK) != 0;
    has_missed_release_ |= is_missed && !is_pressed_;
    if (is_missed ||
        is_among({SDL_WINDOWEVENT_HIDDEN, SDL_WINDOWEVENT_MINIMIZED, SDL_WINDOWEVENT_FOCUS_LOST}))
        add_button(event, false);
    if (event.type == SDL_MOUSEMOTION) pointer_ = {event.motion.x, event.motion.y};
    if ((event.type != SDL_MOUSEBUTTONDOWN && event.type != SDL_MOUSEBUTTONUP) ||
        event.button.button != SDL_BUTTON_LEFT)
        return events_.push_back(event);
    pointer_ = {event.button.x, event.button.y};
    // SDL drops the press that follows a release that it missed, so that click is played when it ends.
    if (std::exchange(has_missed_release_, false)) add_button(event, true);
    add_button(event, event.type == SDL_MOUSEBUTTONDOWN);
}

}  // namespace smartlcd::window
