#include "topway/paint/painter.hpp"

#include "base/overloaded.hpp"
#include "project/fonts.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;

void paint_calibration(Scene& scene, Point target) {
    const Rect whole = Rect::at({}, scene.size);
    const FontPtr font = stock_font(7);
    const Color red = rgb(255, 0, 0);
    scene.items = {{whole, scene::Fill{white}},
                   {whole, scene::Text{characters_from_utf8("Touch the cross", *font, {}), font, whole, black,
                                       Align::center, Align::center}},
                   {{target.x - 10, target.y, 21, 1}, scene::Fill{red}},
                   {{target.x, target.y - 10, 1, 21}, scene::Fill{red}}};
}

}  // namespace

FontPtr Painter::font(int id) const {
    const FontPtr found = core_.project->find_font(id);
    return found ? found : stock_font(default_font);
}

void Painter::paint_element(const Layer& layer, const Element& element) {
    page_ = layer.page;
    element_ = &element;
    clip_ = layer.clip;
    offset_ = layer.offset;
    box_ = element.box.moved(offset_);
    std::visit([this](const auto& kind) { paint(kind); }, element.body);
}

void Painter::paint_layer(const Layer& layer, const Element* held) {
    clip_ = layer.clip;
    add(scene::Fill{layer.page->color});
    if (const PicturePtr background = find_picture(core_.project->backgrounds, layer.page->background)) {
        add(scene::Icon{background, Rect::at(layer.offset, scene_.size)});
    }
    for (const Element& element : layer.page->elements) {
        if (!core_.memory.is_enabled(element)) continue;
        paint_element(layer, element);
        const Rect shown = box_ & clip_;
        if (shown.empty() || element.is<Shape>() || element.is<VirtualKey>()) continue;
        scene_.labels.push_back(
            {element.tag(), element.id, shown, element.variable(), element.is_touchable()});
    }
    if (held == nullptr) return;
    box_ = held->box.moved(layer.offset);
    const auto effect = [this](const auto& kind) {
        if constexpr (requires { kind.pressed; }) paint_pressed(kind.pressed);
    };
    std::visit(effect, held->body);
}

void Painter::paint_pressed(const Pressed& pressed) {
    const bool is_icon = pressed.effect == PressEffect::icon;
    const PicturePtr picture =
        find_picture(is_icon ? core_.project->icons : core_.project->backgrounds, pressed.image);
    if (pressed.effect == PressEffect::invert) add_within(box_, scene::Invert{});
    if (picture && is_icon) add(scene::Icon{picture, box_});
    if (picture && pressed.effect == PressEffect::background)
        add_within(box_, scene::Icon{picture, Rect::at(offset_, scene_.size)});
}

void Painter::paint(const Shape& shape) {
    scene::Shape placed = shape.shape;
    placed.box = box_;
    placed.color = core_.memory.value(Property<Color>{placed.color, shape.color_vp});
    add(std::move(placed));
}

Scene build_scene(const Core& core, const Screen& screen, const Element* held, std::optional<Point> target) {
    if (screen.frozen && !target) return *screen.frozen;
    Scene scene{core.project->settings.size, core.rotation};
    if (target) {
        paint_calibration(scene, *target);
        return scene;
    }
    scene.items.reserve(2 * screen.page().elements.size());
    scene.labels.reserve(screen.page().elements.size());
    Painter painter(core, screen, scene);
    const std::vector<Layer> layers = screen.layers();
    for (std::size_t i = 0; i < layers.size(); ++i) {
        painter.paint_layer(layers[i], i + 1 == layers.size() ? held : nullptr);
        if (i > 0 && screen.windows()[i - 1].pip.input)
            painter.paint_input(*screen.windows()[i - 1].pip.input);
    }
    return scene;
}

Duration next_scene_change(const Core& core, const Screen& screen) {
    if (screen.frozen) return never;
    Duration soonest = never;
    for (const Layer& layer : screen.layers()) {
        for (const Element& element : layer.page->elements) {
            const auto next_step = [&](Duration period) { return period - screen.age_of(element) % period; };
            const auto when = Overloaded{
                [&](const Clock&) { return core.board.rtc.next_tick(core.board.now); },
                [&](const RoundClock&) { return core.board.rtc.next_tick(core.board.now); },
                [&](const ScrollingString& string) {
                    return string.pixels == 0 ? never : next_step(scroll_period(core, string));
                },
                [&](const Animation& animation) {
                    const auto found =
                        core.project->animations.find(core.memory.value(animation.frames).value_or(-1));
                    if (found == core.project->animations.end()) return never;
                    const bool is_over = !animation.loop && screen.age_of(element) / animation.interval >=
                                                                std::ssize(found->second.frames);
                    return is_over ? never : next_step(animation.interval);
                },
                [&](const auto&) {
                    return is_in(RegionId::reg, element.variable().value_or(0))
                               ? core.board.rtc.next_tick(core.board.now)
                               : never;
                }};
            if (core.memory.is_enabled(element)) soonest = std::min(soonest, std::visit(when, element.body));
        }
    }
    return soonest;
}

}  // namespace smartlcd::topway
