#include "session/explanation.hpp"

#include "base/text.hpp"
#include "render/difference.hpp"

namespace smartlcd::runner {

std::string title_of(const Elements::View& view) {
    return fmt::format("{} {}{}", view.label.kind, view.label.id,
                       view.name.empty() ? "" : " (" + printable(view.name) + ")");
}

std::string describe(const Elements::Clipped& clipped) {
    return fmt::format("{} does not fit in {}: {}", quote(clipped.text), clipped.element, clipped.why);
}

std::vector<std::size_t> elements_at(const std::vector<Elements::View>& views, const Scene& scene, Point at) {
    const Point on_page = panel_to_page(at, scene.size, scene.rotation);
    std::vector<std::size_t> found;
    for (std::size_t i = views.size(); i-- > 0;) {
        if ((views[i].label.box & views[i].window).contains(on_page)) found.push_back(i);
    }
    // A key's face and caption are of less interest than the key, and a small thing lies on a large one.
    std::ranges::stable_sort(found, {}, [&](std::size_t i) {
        const scene::Label& label = views[i].label;
        return std::tuple(-views[i].depth, !label.address && !label.is_touchable && views[i].is_enabled,
                          label.box.width * label.box.height);
    });
    return found;
}

std::optional<std::string> why_unseen(const std::vector<Elements::View>& views, std::size_t index,
                                      const Scene& scene, render::Renderer& renderer) {
    const Elements::View& view = views[index];
    const Rect box = view.label.box & view.window;
    const auto is_empty_text = [](const scene::Item& item) {
        const auto* text = std::get_if<scene::Text>(&item.content);
        return text != nullptr && trim(to_utf8(text->characters)).empty();
    };
    const auto own =
        std::find_end(scene.items.begin(), scene.items.end(), view.items.begin(), view.items.end());
    if (!view.is_enabled || own == scene.items.end() || box.empty() ||
        std::ranges::all_of(view.items, is_empty_text))
        return std::nullopt;

    const auto drawn = [&](std::initializer_list<std::span<const scene::Item>> parts) {
        Scene variant{scene.size};
        for (const auto& part : parts) variant.items.insert(variant.items.end(), part.begin(), part.end());
        renderer.update(variant);
        return renderer.frame();
    };
    const std::span<const scene::Item> below(scene.items.begin(), own);
    const std::span<const scene::Item> above(own + std::ssize(view.items), scene.items.end());
    const std::size_t marked = render::compare(drawn({below}), drawn({below, view.items}), box, {}).count;
    if (marked == 0) return "invisible: it has the colour of what lies under it";
    const std::size_t seen = render::compare(drawn({below, above}), drawn({scene.items}), box, {}).count;
    // A face or a bar is there to be drawn on.
    if (seen > 0 &&
        (10 * seen > 9 * marked || !std::holds_alternative<scene::Text>(view.items.back().content)))
        return std::nullopt;

    std::vector<std::string> covers;
    for (const Elements::View& other : std::span(views).subspan(index + 1)) {
        if (other.depth > view.depth && !(other.window & box).empty()) {
            covers = {"an open window"};
        } else if (other.is_enabled && !other.items.empty() &&
                   !(other.label.box & other.window & box).empty()) {
            covers.push_back(title_of(other));
        }
    }
    return fmt::format("covered: {} of it lies under {}", seen == 0 ? "all" : "a part",
                       covers.empty() ? "what is drawn later" : join(covers));
}

}  // namespace smartlcd::runner
