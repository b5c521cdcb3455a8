#pragma once

#include "desktop/shell/settings.hpp"

namespace smartlcd::desktop {

struct StartActions {
    std::function<void()> open_file;
    std::function<void()> open_folder;
    std::function<void(const Choices&)> open;
};

/// Fills the current ImGui window.
void draw_start_screen(const Settings& settings, const StartActions& actions);

}  // namespace smartlcd::desktop
