// What is on the screen, as plain data. Positions are in page pixels.
#pragma once

#include <optional>
#include <variant>

#include "render/font.hpp"
#include "render/image.hpp"

namespace smartlcd {

enum class Align { start, center, end };
enum class Spacing { normal, shrink, automatic };

namespace scene {

/// Covers the item's clip rectangle.
struct Fill {
    Color color;
    bool operator==(const Fill&) const = default;
};

/// Inverts what lies under the item's clip rectangle.
struct Invert {
    bool operator==(const Invert&) const = default;
};

/// Which of a picture's colours is left undrawn.
struct ColorKey {
    enum class Mode { none, fixed, automatic };
    Mode mode = Mode::none;  ///< `automatic` takes the colour of the top left pixel.
    Color color = black;
    bool operator==(const ColorKey&) const = default;
};

/// Drawn with smooth edges.
struct Shape {
    enum class Kind { rectangle, ellipse, arc, polygon, line };
    Kind kind = Kind::rectangle;
    Rect box;
    Color color = white;
    int thickness = 0;           ///< Of the outline, inwards; 0 fills. A line's width.
    int radius = 0;              ///< Of a rectangle's corners.
    double start = 0;            ///< Of an arc; see heading().
    double sweep = 360;          ///< Negative runs counter-clockwise.
    std::vector<Vector> points;  ///< Of a polygon or line, from the box's corner.
    bool operator==(const Shape&) const = default;
};

struct Icon {
    enum class Placement { corner, centered, stretched };
    PicturePtr picture;
    Rect box;
    ColorKey key;
    Placement placement = Placement::corner;
    std::optional<Shape> stencil;  ///< Only the part within this shape shows.
    bool operator==(const Icon&) const = default;
};

/// A picture turned clockwise about one of its points.
struct TurnedIcon {
    PicturePtr picture;
    ColorKey key;
    std::optional<Vector> pivot;  ///< In the picture; its middle if not given.
    Vector center;                ///< Where the pivot lies on the page.
    double degrees;
    bool operator==(const TurnedIcon&) const = default;
};

/// Pictures side by side.
struct IconRow {
    std::vector<PicturePtr> pictures;
    Rect box;
    ColorKey key;
    Align align;
    bool operator==(const IconRow&) const = default;
};

struct Text {
    Characters characters;
    FontPtr font;
    Rect box;
    Color color = black;
    Align align = Align::start;
    Align vertical_align = Align::start;
    Spacing spacing = Spacing::normal;
    bool multi_line = false;
    /// How far the text has moved to the left or up. Text that has left the box comes back on the other side.
    std::int64_t scroll_x = 0;
    std::int64_t scroll_y = 0;
    bool operator==(const Text&) const = default;
};

/// One bit a pixel, the leftmost in the top bit, with no padding after a row. Set bits are drawn.
struct Bitmap {
    Point corner;
    Size size;
    Color color;
    int scale = 1;
    Bytes bits;

    Bitmap(Point at, Size extent, Color ink)
        : corner(at),
          size(extent),
          color(ink),
          bits((static_cast<std::size_t>(size.width) * size.height + 7) / 8) {}

    bool test(int x, int y) const { return (bits[index(x, y) / 8] & (0x80 >> index(x, y) % 8)) != 0; }
    /// Points outside are ignored.
    void set(int x, int y) {
        if (Rect::at({}, size).contains(Point{x, y})) bits[index(x, y) / 8] |= 0x80 >> index(x, y) % 8;
    }
    std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * size.width + x; }
    bool operator==(const Bitmap&) const = default;
};

using Content = std::variant<Fill, Invert, Shape, Icon, TurnedIcon, IconRow, Text, Bitmap>;

struct Item {
    Rect clip;
    Content content;
    bool operator==(const Item&) const = default;
};

/// Says which element of the project lies where. It draws nothing.
struct Label {
    std::string_view kind;  ///< "number", "key", ...
    int id = 0;
    Rect box;
    std::optional<std::uint32_t> address;
    bool is_touchable = false;
    bool operator==(const Label&) const = default;
};

}  // namespace scene

struct Scene {
    Size size;  ///< Of the page.
    Rotation rotation = Rotation::none;
    std::vector<scene::Item> items;  ///< Later ones lie on top.
    std::vector<scene::Label> labels;

    Size panel() const { return rotated(size, rotation); }
    /// The texts that show, as UTF-8, in drawing order. One that a window covers is left out.
    std::vector<std::string> texts() const;

    bool operator==(const Scene&) const = default;
};

/// "number 3 (0x080002)"
std::string to_string(const scene::Label& label);

}  // namespace smartlcd
