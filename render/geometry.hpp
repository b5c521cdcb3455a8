#pragma once

#include <algorithm>
#include <functional>

namespace smartlcd {

struct Point {
    int x = 0;
    int y = 0;

    Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    bool operator==(const Point&) const = default;
};

struct Size {
    int width = 0;
    int height = 0;

    Size transposed() const { return {height, width}; }
    bool operator==(const Size&) const = default;
};

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    static Rect at(Point corner, Size size) { return {corner.x, corner.y, size.width, size.height}; }

    int right() const { return x + width; }
    int bottom() const { return y + height; }
    Point corner() const { return {x, y}; }
    Point center() const { return {x + width / 2, y + height / 2}; }
    Size size() const { return {width, height}; }
    bool empty() const { return width <= 0 || height <= 0; }
    bool contains(Point p) const { return p.x >= x && p.x < right() && p.y >= y && p.y < bottom(); }
    bool contains(const Rect& other) const { return (*this & other) == other; }
    Rect moved(Point by) const { return {x + by.x, y + by.y, width, height}; }
    Rect inset(int by) const { return {x + by, y + by, width - 2 * by, height - 2 * by}; }

    /// What both cover.
    Rect operator&(const Rect& other) const {
        const int left = std::max(x, other.x);
        const int top = std::max(y, other.y);
        const Rect both{left, top, std::min(right(), other.right()) - left,
                        std::min(bottom(), other.bottom()) - top};
        return both.empty() ? Rect{} : both;
    }

    /// The smallest rectangle around both.
    Rect operator|(const Rect& other) const {
        if (empty()) return other;
        if (other.empty()) return *this;
        const int left = std::min(x, other.x);
        const int top = std::min(y, other.y);
        return {left, top, std::max(right(), other.right()) - left, std::max(bottom(), other.bottom()) - top};
    }

    bool operator==(const Rect&) const = default;
};

/// A position between pixels: (0, 0) is the top left corner of the first pixel.
struct Vector {
    double x = 0;
    double y = 0;

    Vector operator+(Vector other) const { return {x + other.x, y + other.y}; }
    Vector operator-(Vector other) const { return {x - other.x, y - other.y}; }
    Vector operator*(double factor) const { return {x * factor, y * factor}; }
    bool operator==(const Vector&) const = default;
};

inline Vector to_vector(Point p) {
    return {static_cast<double>(p.x), static_cast<double>(p.y)};
}

/// The unit vector at an angle. Angles are in degrees, clockwise from nine o'clock, as on the vendor's dials.
Vector heading(double degrees);
/// The reverse of heading(), from 0 up to 360.
double angle_of(Vector direction);

/// Calls `plot` for each pixel of a line one pixel wide that lies within `size`.
void trace_line(Point from, Point to, Size size, const std::function<void(Point)>& plot);

/// How far a page is turned, clockwise, on its panel.
enum class Rotation { none, quarter, half, three_quarters };

inline Size rotated(Size size, Rotation rotation) {
    return rotation == Rotation::quarter || rotation == Rotation::three_quarters ? size.transposed() : size;
}

Point page_to_panel(Point p, Size page, Rotation rotation);
Rect page_to_panel(const Rect& area, Size page, Rotation rotation);
Point panel_to_page(Point p, Size page, Rotation rotation);

/// The longest side of a panel or a picture.
constexpr int max_side = 4096;

}  // namespace smartlcd
