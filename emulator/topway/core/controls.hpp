#pragma once

#include "project/project.hpp"
#include "topway/core/peripherals.hpp"

namespace smartlcd::topway {

/// The bits of command 0xE0's sys_par1.
struct TouchMode {
    enum class Reports { variables, press_position, release_position, keys };
    int bits = 0x83;

    bool is_on() const { return (bits & 0x80) != 0; }
    bool sends(Reports reports) const { return is_on() && static_cast<Reports>(bits & 3) == reports; }
};

/// The settings that commands and registers change. Any mix of their values is valid.
struct Controls {
    /// Takes those that a project has.
    void adopt(const project::Settings& settings, Duration now) {
        baud = settings.baud;
        charset = settings.charset;
        touch_beep = settings.touch_beep;
        backlight = {settings.backlight, settings.dim_level, settings.dim_time, now};
        saver_time = settings.saver_time;
        saver_page = settings.saver_page.value_or(0xFFFF);
    }

    int baud = 0;
    Charset charset;
    Buzzer buzzer;
    int touch_beep = 0;
    Backlight backlight;
    Duration saver_time{};
    int saver_page = 0;
    TouchMode touch_mode;
    bool keys_enabled = true;
};

/// What the screen and the touch panel tell the registers, which only show it.
struct Contact {
    bool has_window = false;
    bool is_touched = false;
    Point touch_position;  ///< In page pixels.
};

}  // namespace smartlcd::topway
