#pragma once

#include <imgui.h>

namespace smartlcd::desktop {

struct Palette {
    ImU32 desk;     ///< Behind the panel.
    ImU32 surface;  ///< Behind text.
    ImU32 bar;
    ImU32 field;
    ImU32 border;
    ImU32 text;
    ImU32 dim;
    ImU32 accent;
    ImU32 good;
    ImU32 warning;
    ImU32 error;
};

const Palette& palette();
ImU32 faded(ImU32 color, float alpha);

/// `scale` is pixels to a point.
void apply_theme(bool is_light, float scale);

}  // namespace smartlcd::desktop
