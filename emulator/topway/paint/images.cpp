#include <cmath>

#include "topway/paint/formatting.hpp"
#include "topway/paint/painter.hpp"

namespace smartlcd::topway {

using namespace project;
using Placement = scene::Icon::Placement;

scene::ColorKey Painter::key_of(const IconStyle& style) const {
    using Mode = scene::ColorKey::Mode;
    if (style.auto_key) return {Mode::automatic};
    return core_.memory.value(style.transparent)
               ? scene::ColorKey{Mode::fixed, core_.memory.value(style.key_color)}
               : scene::ColorKey{};
}

void Painter::add_picture(const PicturePtr& picture, const IconStyle& style) {
    if (picture)
        add(scene::Icon{picture, box_, key_of(style),
                        style.resize ? Placement::stretched : Placement::corner});
}

void Painter::add_icon(std::optional<int> id, const IconStyle& style) {
    add_picture(find_picture(core_.project->icons, id), style);
}

void Painter::paint(const StaticIcon& icon) {
    add_icon(core_.memory.value(icon.icon), icon.style);
}

void Painter::paint(const BitIcon& icon) {
    if (icon.vp)
        add_icon((core_.memory.integer({icon.vp}) & icon.mask) != 0 ? icon.on_icon : icon.off_icon,
                 icon.style);
}

void Painter::paint(const BitSwitch& key) {
    add_icon((core_.memory.integer({key.vp}) >> key.bit & 1) != 0 ? key.on_icon : key.off_icon, key.style);
}

void Painter::paint(const Slider& slider) {
    const PicturePtr knob = find_picture(core_.project->icons, slider.knob);
    if (!knob) return;
    const double fraction = slider.range.fraction_of(core_.memory.real({slider.vp}));
    const double along =
        slider.direction == Direction::right || slider.direction == Direction::down ? fraction : 1 - fraction;
    Point at = box_.center();
    if (slider.direction == Direction::right || slider.direction == Direction::left) {
        at.x = box_.x + static_cast<int>(std::lround(along * (box_.width - 1)));
    } else {
        at.y = box_.y + static_cast<int>(std::lround(along * (box_.height - 1)));
    }
    add(scene::Icon{knob, Rect::at(at, {}), key_of(slider.style), Placement::centered});
}

void Painter::paint(const IndexedIcon& icon) {
    const auto first = core_.memory.value(icon.first_icon);
    const Integer value = core_.memory.integer({icon.vp, icon.range.max > INT16_MAX && icon.range.min >= 0
                                                             ? DataType::unsigned_integer
                                                             : DataType::signed_integer});
    if (!icon.vp || !first || value < icon.range.min || value > icon.range.max ||
        value - icon.range.min > 0xFFFF)
        return;
    add_icon(*first + static_cast<int>(value - icon.range.min), icon.style);
}

void Painter::paint(const DecimalIcon& icon) {
    constexpr std::string_view series = "0123456789.-";
    const auto first = core_.memory.value(icon.first_icon);
    if (!icon.operand.address || !first) return;
    scene::IconRow row{{}, box_, key_of(icon.style), icon.align};
    for (const char c : format_number(core_, icon.operand, icon.format)) {
        if (series.find(c) == std::string_view::npos) continue;
        if (PicturePtr picture =
                find_picture(core_.project->icons, *first + static_cast<int>(series.find(c))))
            row.pictures.push_back(std::move(picture));
    }
    add(std::move(row));
}

void Painter::paint(const Animation& animation) {
    const auto found = core_.project->animations.find(core_.memory.value(animation.frames).value_or(-1));
    if (found == core_.project->animations.end() || found->second.frames.empty()) return;
    const std::vector<PicturePtr>& frames = found->second.frames;
    const auto step = static_cast<std::size_t>(screen_.age_of(*element_) / animation.interval);
    add_picture(frames[animation.loop ? step % frames.size() : std::min(step, frames.size() - 1)],
                animation.style);
}

}  // namespace smartlcd::topway
