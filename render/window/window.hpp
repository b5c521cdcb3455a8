// The panel in a desktop window. All of it runs in the main thread, except wake().
#pragma once

#include <SDL.h>

#include <functional>
#include <memory>
#include <string>

#include "render/image.hpp"

namespace smartlcd::window {

/// Something that is drawn beside and over the panel.
class Overlay {
public:
    virtual ~Overlay() = default;
    /// True if the panel should not get the event.
    virtual bool handle(const SDL_Event& event) = 0;
    /// `side` is the overlay's own part of the window, and `panel` is where the panel lies.
    virtual void draw(const Rect& side, const Rect& panel) = 0;
};

class Window {
public:
    struct Input {
        std::function<void(Point)> press;  ///< In panel pixels.
        std::function<void(Point)> move;
        std::function<void()> release;
        std::function<void(SDL_Keycode)> key;
        std::function<void(std::string_view utf8)> text;
    };

    /// With `scale` 0, one that suits the panel and the screen. Throws Error if there is no display.
    Window(const std::string& title, Size panel, int scale, Input input);

    /// Copies those areas of the frame.
    void show(const Image& frame, const std::vector<Rect>& areas);
    /// From 0 to 1. Call show() for the whole frame after it.
    void set_brightness(double brightness);
    /// Null takes it away. The window grows and shrinks to make room.
    void set_overlay(Overlay* overlay);
    void invalidate() { needs_drawing_ = true; }

    /// Draws if anything has changed, then waits for input or for wake(). False once the window is closed.
    bool wait();
    static void wake();

    SDL_Renderer* renderer() const { return renderer_.get(); }

private:
    struct Library {
        Library();
        ~Library();
    };

    bool handle(const SDL_Event& event);
    void handle_mouse(const SDL_Event& event);
    void handle_release(const SDL_Event& event);
    Rect side() const;
    Rect placement() const;
    void draw();

    Library library_;
    Size panel_;
    Input input_;
    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_{nullptr, SDL_DestroyWindow};
    std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer_{nullptr, SDL_DestroyRenderer};
    SDL_Texture* texture_ = nullptr;     ///< Goes with the renderer.
    std::vector<std::uint32_t> colors_;  ///< By RGB565 value.
    Overlay* overlay_ = nullptr;
    Rect without_overlay_;
    bool needs_drawing_ = true;
    bool is_pressed_ = false;
    bool has_missed_release_ = false;
};

}  // namespace smartlcd::window
