#include "support/screen.hpp"

namespace smartlcd::test {

VirtualScreen::VirtualScreen(Size size)
    : server_(fmt::format("exec Xvfb -displayfd 1 -noreset -nolisten tcp -fbdir . -screen 0 {}x{}x24",
                          size.width, size.height),
              folder_) {
    EXPECT_TRUE(eventually([&] { return server_.out().ends_with('\n'); })) << server_.err();
    display_ = ":" + std::string(trim(server_.out()));
}

std::string VirtualScreen::xdotool(const std::string& arguments) const {
    return shell(fmt::format("DISPLAY={} xdotool {}", display_, arguments), folder_).out;
}

Rect VirtualScreen::find_window() {
    EXPECT_TRUE(eventually(
        [&] { return !(window_ = trim(xdotool("search --onlyvisible --name smartlcd"))).empty(); }));
    const std::string listing =
        xdotool(fmt::format("mousemove 9999 9999 windowfocus {0} getwindowgeometry --shell {0}", window_));
    const auto fields = words(listing, "=\n");
    const auto value = [&](std::size_t line) {
        return static_cast<int>(parse_integer(fields.at(2 * line + 1)).value());
    };
    return geometry_ = {value(1), value(2), value(3), value(4)};
}

void VirtualScreen::resize_window(Size size) {
    xdotool(
        fmt::format("windowmove {0} 0 0 windowsize --sync {0} {1} {2}", window_, size.width, size.height));
    find_window();
}

void VirtualScreen::click(Point at, int button) const {
    xdotool(fmt::format("mousemove {} {} click {}", geometry_.x + at.x, geometry_.y + at.y, button));
}

void VirtualScreen::enter(const std::string& text) const {
    xdotool(fmt::format("type --delay 2 '{}'", text));
    xdotool("key Return");
}

Image VirtualScreen::window_picture() const {
    // Xvfb keeps the screen in a file in XWD format: a header, a colour table, then rows of BGRX.
    const std::string dump = contents_of(folder_ / "Xvfb_screen0");
    const ByteView bytes = bytes_of(dump);
    const auto field = [&](std::size_t index) { return read_big_endian(bytes.subspan(4 * index, 4)); };
    Image image(geometry_.size());
    for (int y = 0; y < geometry_.height; ++y) {
        for (int x = 0; x < geometry_.width; ++x) {
            const ByteView pixel = bytes.subspan(field(0) + 12 * field(19) + (geometry_.y + y) * field(12) +
                                                     std::size_t{4} * (geometry_.x + x),
                                                 3);
            image.at(x, y) = rgb(pixel[2], pixel[1], pixel[0]);
        }
    }
    return image;
}

}  // namespace smartlcd::test
