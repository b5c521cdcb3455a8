// A desktop window of plain pixels. All of it runs in the main thread, except wake().
#pragma once

#include <SDL.h>

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/time.hpp"
#include "render/geometry.hpp"

namespace smartlcd::window {

/// Pixels as 0x00RRGGBB.
struct Canvas {
    Size size;
    std::vector<std::uint32_t> pixels;

    std::uint32_t* row(int y) { return &pixels[static_cast<std::size_t>(y) * size.width]; }
};

class Window {
public:
    /// It shows once it has a size. Throws Error if there is no display.
    Window();

    /// What a window may cover of the screen.
    static Rect usable_screen();
    /// 1 on an ordinary screen, 2 on one of twice the density.
    static float density();

    void set_title(const std::string& title);
    /// No larger than the screen, and wholly on it. Throws Error.
    void set_size(Size size);
    /// As large as the window is now.
    Canvas& canvas();
    void present(const Rect& area);

    /// Nothing after wake() or that time. Each press of the left button is followed by one release.
    std::optional<SDL_Event> next_event(Duration patience);
    static void wake();

private:
    struct Library {
        Library();
        ~Library();
    };

    void take(const SDL_Event& event);
    void add_button(SDL_Event event, bool is_down);

    Library library_;
    std::string title_ = "smartlcd";
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_{nullptr, SDL_DestroyWindow};
    Canvas canvas_;
    std::deque<SDL_Event> events_;
    Point pointer_;
    bool is_pressed_ = false;
    bool has_missed_release_ = false;
};

}  // namespace smartlcd::window
