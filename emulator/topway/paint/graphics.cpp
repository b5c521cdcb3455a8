#include <cmath>

#include "topway/paint/painter.hpp"
#include "topway/paint/qr_code.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;

/// From row `top` to row `bottom`, which may lie outside.
void fill_column(scene::Bitmap& bitmap, int x, int top, int bottom) {
    for (int y = std::max(top, 0); y <= std::min(bottom, bitmap.size.height - 1); ++y) bitmap.set(x, y);
}

/// An element's box may be far larger than any screen.
Size bounded(Size size) {
    return {std::min(size.width, max_side), std::min(size.height, max_side)};
}

}  // namespace

void Painter::paint(const ProgressBar& bar) {
    if (!core_.memory.value(bar.transparent))
        add_within(box_, scene::Fill{core_.memory.value(bar.back_color)});
    const double fraction = bar.range.fraction_of(core_.memory.real(bar.operand));
    Rect filled = box_;
    int& length =
        bar.direction == Direction::right || bar.direction == Direction::left ? filled.width : filled.height;
    length = static_cast<int>(std::lround(length * fraction));
    if (bar.direction == Direction::left) filled.x = box_.right() - length;
    if (bar.direction == Direction::up) filled.y = box_.bottom() - length;
    add_within(filled, scene::Fill{core_.memory.value(bar.color)});
}

void Painter::paint(const Graph& graph) {
    using Style = Graph::Style;
    if (!graph.vp || graph.range.min == graph.range.max) return;
    scene::Bitmap plot(box_.corner(), bounded(box_.size()), core_.memory.value(graph.color));
    const int last_row = box_.height - 1;
    const auto row_of = [&](double value) {
        const double span = static_cast<double>(graph.range.max) - static_cast<double>(graph.range.min);
        const double height = (value - static_cast<double>(graph.range.min)) / span * last_row;
        // A value under the minimum must not round up onto the last row.
        return last_row -
               static_cast<int>(std::clamp(height < 0 ? std::floor(height) : std::round(height), -1e6, 1e6));
    };
    const auto sample = [&](int index) {
        return static_cast<double>(sign_extend(core_.memory.read(*graph.vp + 2 * index, 2), 2));
    };
    const int count = plot.size.width / graph.dot_width;
    const int above = (graph.thickness - 1) / 2;
    const int below = graph.thickness / 2;
    int previous = row_of(sample(0));
    for (int x = 0; x < count * graph.dot_width; ++x) {
        const int index = x / graph.dot_width;
        const double next =
            graph.style == Style::dots ? sample(index) : sample(std::min(index + 1, count - 1));
        const int row =
            row_of(sample(index) + (next - sample(index)) * (x % graph.dot_width) / graph.dot_width);
        const int from = previous + (row > previous ? 1 : 0) - (row < previous ? 1 : 0);
        switch (graph.style) {
            case Style::dots: fill_column(plot, x, row - above, row + below); break;
            case Style::line:
                fill_column(plot, x, std::min(from, row) - above, std::max(from, row) + below);
                break;
            case Style::below: fill_column(plot, x, row, last_row); break;
            case Style::above: fill_column(plot, x, 0, row); break;
            case Style::area: fill_column(plot, x, std::min(row, row_of(0)), std::max(row, row_of(0))); break;
        }
        previous = row;
    }
    add(std::move(plot));
}

void Painter::paint(const Bitmap& bitmap) {
    if (!core_.memory.value(bitmap.transparent))
        add_within(box_, scene::Fill{core_.memory.value(bitmap.back_color)});
    if (!bitmap.vp) return;
    scene::Bitmap picture(box_.corner(), bounded(box_.size()), core_.memory.value(bitmap.color));
    std::ranges::copy(core_.ram.view(*bitmap.vp, picture.bits.size()), picture.bits.begin());
    add(std::move(picture));
}

void Painter::paint(const QrCode& code) {
    auto symbol = code.vp ? make_qr_code(core_.memory.text(*code.vp), code.version) : std::nullopt;
    if (!symbol) return;
    // The quiet zone is at least one module.
    const int side = std::min(box_.width, box_.height);
    symbol->scale = code.scale > 0 && code.scale * symbol->size.width <= side
                        ? code.scale
                        : std::max(1, side / (symbol->size.width + 2));
    const int extent = symbol->scale * symbol->size.width;
    symbol->corner = box_.corner() + Point{(box_.width - extent) / 2, (box_.height - extent) / 2};
    symbol->color = code.color;
    add_within(box_, scene::Fill{code.back_color});
    add_within(box_, std::move(*symbol));
}

void Painter::paint(const DrawPad& pad) {
    if (!pad.vp) return;
    const auto word = [&](int index) { return static_cast<int>(core_.memory.read(*pad.vp + 2 * index, 2)); };
    const auto point = [&](int index) { return Point{word(index), word(index + 1)} + offset_; };
    const int words = static_cast<int>(core_.ram.view(*pad.vp, 0x10000).size() / 2);
    if (word(0) == DrawPad::dots) {
        for (int at = 2, left = word(1); left > 0 && at + 3 <= words; at += 3, --left) {
            if (box_.contains(point(at)))
                add_within(Rect::at(point(at), {1, 1}), scene::Fill{static_cast<Color>(word(at + 2))});
        }
    } else if (word(0) == DrawPad::lines) {
        scene::Bitmap lines(box_.corner(), bounded(box_.size()), static_cast<Color>(word(2)));
        for (int at = 3, left = word(1); left > 0 && at + 2 <= words; at += 2, --left) {
            trace_line(point(std::max(3, at - 2)) - box_.corner(), point(at) - box_.corner(), lines.size,
                       [&](Point pixel) { lines.set(pixel.x, pixel.y); });
        }
        add(std::move(lines));
    }
}

}  // namespace smartlcd::topway
