#pragma once

#include "support/program.hpp"

namespace smartlcd::test {

/// An X server of the test's own, with a real pointer and keyboard.
class VirtualScreen {
public:
    explicit VirtualScreen(Size size = {1366, 768});

    /// For the environment of a program.
    std::string variables() const { return "-u WAYLAND_DISPLAY DISPLAY=" + display_; }
    std::string xdotool(const std::string& arguments) const;
    /// Waits for smartlcd's window, and gives it the keyboard.
    Rect find_window();
    void resize_window(Size size);
    /// Types it, and Return.
    void enter(const std::string& text) const;
    /// In the window.
    void click(Point at, int button = 1) const;
    /// The window's contents as RGB565.
    Image window_picture() const;

private:
    TempDir folder_;
    Process server_;
    std::string display_;
    std::string window_;
    Rect geometry_;
};

}  // namespace smartlcd::test
