#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "render/color.hpp"
#include "render/geometry.hpp"

namespace smartlcd {

struct Image {
    Size size;
    std::vector<Color> pixels;        ///< Row by row from the top.
    std::vector<std::uint8_t> alpha;  ///< Empty when every pixel is opaque.

    Image() = default;
    explicit Image(Size extent, Color color = black)
        : size(extent), pixels(static_cast<std::size_t>(extent.width) * extent.height, color) {}

    Rect bounds() const { return Rect::at({}, size); }
    std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * size.width + x; }
    Color& at(int x, int y) { return pixels[index(x, y)]; }
    const Color& at(int x, int y) const { return pixels[index(x, y)]; }
    int alpha_at(int x, int y) const { return alpha.empty() ? 255 : alpha[index(x, y)]; }

    bool operator==(const Image&) const = default;
};

/// An image that is decoded only when someone looks at it.
struct Picture {
    std::string name;             ///< For messages.
    std::function<Image()> load;  ///< Throws Error. Any thread may call it.
};

using PicturePtr = std::shared_ptr<const Picture>;

}  // namespace smartlcd
