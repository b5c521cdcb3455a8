#pragma once

#include <array>
#include <cstdint>

namespace smartlcd {

/// RGB565, red in the top bits.
using Color = std::uint16_t;

constexpr Color black = 0x0000;
constexpr Color white = 0xFFFF;

/// Drops the low bits, as the vendor's compiler does.
constexpr Color rgb(int red, int green, int blue) {
    return static_cast<Color>((red >> 3) << 11 | (green >> 2) << 5 | blue >> 3);
}

/// Repeats the top bits, so that white stays white and rgb() gives the colour back.
constexpr std::array<std::uint8_t, 3> to_rgb888(Color color) {
    const int red = color >> 11;
    const int green = color >> 5 & 63;
    const int blue = color & 31;
    return {static_cast<std::uint8_t>(red << 3 | red >> 2),
            static_cast<std::uint8_t>(green << 2 | green >> 4),
            static_cast<std::uint8_t>(blue << 3 | blue >> 2)};
}

/// `over` on `under`, where an alpha of 255 is opaque.
constexpr Color blend(Color under, Color over, int alpha) {
    // Green moves to the upper half, so that one multiplication serves all three channels.
    constexpr std::uint32_t channels = 0x07E0F81F;
    constexpr std::uint32_t halves = 0x02008010;
    const std::uint32_t weight = static_cast<std::uint32_t>(alpha + 4) >> 3;
    const std::uint32_t a = (under * 0x10001U) & channels;
    const std::uint32_t b = (over * 0x10001U) & channels;
    const std::uint32_t mixed = (a * (32 - weight) + b * weight + halves) >> 5 & channels;
    return static_cast<Color>(mixed | mixed >> 16);
}

}  // namespace smartlcd
