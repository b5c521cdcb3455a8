#include <cmath>

#include "render/text_layout.hpp"
#include "topway/paint/painter.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;
using ShapeKind = scene::Shape::Kind;

Rect circle_at(Point center, int radius) {
    return {center.x - radius, center.y - radius, 2 * radius, 2 * radius};
}

scene::Shape arc_of(const Rect& circle, const Dial& dial, double from, double to, Color color,
                    int thickness) {
    return {ShapeKind::arc,
            circle,
            color,
            thickness,
            0,
            dial.angle_at(from),
            dial.angle_at(to) - dial.angle_at(from)};
}

Color mixed(Color from, Color to, double fraction) {
    const auto a = to_rgb888(from);
    const auto b = to_rgb888(to);
    const auto channel = [&](std::size_t i) {
        return static_cast<int>(std::lround(a[i] + (b[i] - a[i]) * fraction));
    };
    return rgb(channel(0), channel(1), channel(2));
}

}  // namespace

void Painter::paint_face(const DialFace& face, Point center, int radius, const Dial& dial,
                         const Range& labels) {
    add(scene::Shape{ShapeKind::ellipse, circle_at(center, radius), core_.memory.value(face.color)});
    const int marks = face.major_marks * face.minor_marks;
    // On a full circle the last mark lies on the first, and takes its place.
    for (int i = dial.sweep == 360 ? 1 : 0; marks > 0 && i <= marks; ++i) {
        const double fraction = static_cast<double>(i) / marks;
        const Vector direction = heading(dial.angle_at(fraction));
        const bool is_major = i % face.minor_marks == 0;
        add(scene::Shape{
            .kind = ShapeKind::line,
            .box = Rect::at(center, {}),
            .color = core_.memory.value(is_major ? face.major_color : face.minor_color),
            .thickness = std::max(1, radius / (is_major ? 45 : 90)),
            .points = {direction * (radius * (is_major ? 0.85 : 0.9)), direction * (radius * 0.95)}});
        if (!is_major || !face.label_font) continue;
        const FontPtr label_font = font(*face.label_font);
        const auto span = static_cast<double>(Integer{labels.max} - labels.min);
        const std::string label =
            fmt::format("{}", labels.min + static_cast<Integer>(std::round(span * fraction)));
        const Size size{render::width_of(characters_from_utf8(label, *label_font, {}), label_font),
                        label_font->cell.height};
        const double clearance =
            (std::abs(direction.x) * size.width + std::abs(direction.y) * size.height) / 2;
        const Vector at = direction * (radius * 0.8 - clearance);
        const Point corner = center + Point{static_cast<int>(std::lround(at.x)) - size.width / 2,
                                            static_cast<int>(std::lround(at.y)) - size.height / 2};
        add_text({{}, label_font, Rect::at(corner, size), core_.memory.value(face.label_color)}, label);
    }
}

void Painter::paint_hand(HandShape shape, Point center, double degrees, double length, int width,
                         Color color) {
    const Vector along = heading(degrees) * length;
    const Vector across = heading(degrees + 90) * (width / 2.0);
    scene::Shape hand{.kind = ShapeKind::polygon,
                      .box = Rect::at(center, {}),
                      .color = color,
                      .points = {across, along, across * -1}};
    if (shape == HandShape::quadrangle) hand.points.push_back(along * -0.2);
    if (shape == HandShape::line)
        hand = {.kind = ShapeKind::line,
                .box = hand.box,
                .color = color,
                .thickness = width,
                .points = {{}, along}};
    add(std::move(hand));
}

void Painter::paint_donut(const Tachometer& meter, const Rect& circle, double fraction) {
    const int thickness = meter.thickness > 0 ? meter.thickness : std::max(1, circle.width / 8);
    const Color color = core_.memory.value(meter.color);
    if (meter.track_color) add(arc_of(circle, meter.dial, 0, 1, *meter.track_color, thickness));
    if (fraction == 0) return;
    if (meter.mode != Tachometer::Mode::donut_mix) {
        add(arc_of(circle, meter.dial, 0, fraction,
                   meter.mode == Tachometer::Mode::donut ? color : mixed(color, meter.end_color, fraction),
                   thickness));
        return;
    }
    // Each piece reaches under the next, so that no seam shows.
    constexpr int pieces = 32;
    for (int i = 0; i < pieces * fraction; ++i) {
        add(arc_of(circle, meter.dial, static_cast<double>(i) / pieces,
                   std::min(fraction, (i + 1.25) / pieces), mixed(color, meter.end_color, i / (pieces - 1.0)),
                   thickness));
    }
}

void Painter::paint(const Tachometer& meter) {
    using Mode = Tachometer::Mode;
    const Point center = meter.center ? box_.corner() + *meter.center : box_.center();
    const int radius =
        std::max({1, std::min({center.x - box_.x, box_.right() - center.x, center.y - box_.y})});
    const double fraction = meter.range.fraction_of(core_.memory.real(meter.operand));
    const PicturePtr icon = find_picture(core_.project->icons, meter.icon);
    const Rect outer_clip = clip_;
    clip_ = clip_ & box_;
    if (meter.face) {
        paint_face(*meter.face, center, radius, meter.dial,
                   {meter.face->label_min.value_or(meter.range.min),
                    meter.face->label_max.value_or(meter.range.max)});
    }
    add_icon(meter.face_icon, meter.style);
    if (meter.mode == Mode::hand) {
        const auto shape = static_cast<HandShape>(static_cast<unsigned>(core_.memory.value(meter.hand)) % 3);
        const int width = meter.thickness > 0 ? meter.thickness
                                              : std::max(2, radius / (shape == HandShape::line ? 30 : 10));
        paint_hand(shape, center, meter.dial.angle_at(fraction), radius * 0.88, width,
                   core_.memory.value(meter.color));
        add(scene::Shape{ShapeKind::ellipse, circle_at(center, std::max(width * 3 / 4, radius / 12)),
                         core_.memory.value(meter.center_color)});
    } else if (meter.mode == Mode::icon_rotation) {
        const auto pivot = meter.pivot ? std::optional(to_vector(*meter.pivot)) : std::nullopt;
        if (icon)
            add(scene::TurnedIcon{icon, key_of(meter.style), pivot, to_vector(center),
                                  meter.dial.angle_at(fraction)});
    } else if (meter.mode == Mode::icon_open) {
        const scene::Shape sector =
            arc_of(circle_at(center, std::min(box_.width + box_.height, 2 * max_side)), meter.dial, 0,
                   fraction, white, 0);
        if (icon && fraction > 0)
            add(scene::Icon{icon, box_, key_of(meter.style), scene::Icon::Placement::corner, sector});
    } else {
        paint_donut(meter, circle_at(center, radius), fraction);
    }
    clip_ = outer_clip;
}

void Painter::paint(const RoundClock& clock) {
    constexpr Dial dial{90, 360};
    const DateTime time = core_.board.rtc.read(core_.board.now);
    const int radius = std::min(box_.width, box_.height) / 2;
    const auto hand = [&](double turns, double length, int thinness, Color color) {
        paint_hand(HandShape::line, box_.center(), dial.angle_at(turns), radius * length,
                   std::max(1, radius / thinness), color);
    };
    if (clock.face) paint_face(*clock.face, box_.center(), radius, dial, {0, 12});
    hand((time.hour % 12 + time.minute / 60.0) / 12, 0.5, 14, clock.color);
    hand(time.minute / 60.0, 0.76, 22, clock.color);
    if (clock.second_color) hand(time.second / 60.0, 0.84, 50, *clock.second_color);
}

}  // namespace smartlcd::topway
