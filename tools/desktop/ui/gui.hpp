// Dear ImGui on our window: its input, its fonts and its frames.
#pragma once

#include <imgui.h>

#include "window/window.hpp"

namespace smartlcd::desktop {

enum class Typeface { plain, bold, mono, large };

/// There is one at a time. Debian ships ImGui's own back end for SDL only as an example among its docs.
class Gui {
public:
    Gui();
    ~Gui();
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;

    /// Takes effect with the next frame.
    static void set_look(bool is_light, float scale);
    static float scale();
    static ImFont* font(Typeface typeface);
    /// The fonts get these characters with the next frame.
    static void need_glyphs(std::string_view text);

    static void feed(const SDL_Event& event);
    static void begin_frame(Size window);
    /// Asks for another frame, though there may be no event.
    static void redraw_within(Duration time);
    /// How long until the one that was asked for.
    static Duration patience();
};

}  // namespace smartlcd::desktop
