#pragma once

#include <SDL.h>

#include <cstdint>

#include "render/geometry.hpp"

namespace smartlcd::desktop {

/// Runs Dear ImGui on an SDL renderer. Debian ships ImGui's own back ends only as examples among its docs.
class Gui {
public:
    explicit Gui(SDL_Renderer* renderer);
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    static void feed(const SDL_Event& event);
    /// Whether a text field has the keyboard.
    static bool wants_keyboard();

    void begin_frame(Size window);
    /// Unless `is_drawn`, the frame only serves to take in the input.
    void end_frame(bool is_drawn) const;

private:
    SDL_Renderer* renderer_;
    SDL_Texture* font_ = nullptr;
    std::uint64_t last_frame_ms_ = 0;
};

}  // namespace smartlcd::desktop
