#include "render/scene.hpp"

#include <fmt/core.h>

#include "base/text.hpp"

namespace smartlcd {

std::vector<std::string> Scene::texts() const {
    std::vector<std::string> shown;
    for (auto item = items.begin(); item != items.end(); ++item) {
        const auto* text = std::get_if<scene::Text>(&item->content);
        if (text == nullptr || text->characters.empty()) continue;
        const Rect area = text->box & item->clip;
        const bool covered = std::any_of(item + 1, items.end(), [&](const scene::Item& above) {
            return std::holds_alternative<scene::Fill>(above.content) && above.clip.contains(area);
        });
        const std::string utf8(trim(to_utf8(text->characters)));
        if (!area.empty() && !covered && !utf8.empty()) shown.push_back(utf8);
    }
    return shown;
}

std::string to_string(const scene::Label& label) {
    const std::string name = fmt::format("{} {}", label.kind, label.id);
    return label.address ? fmt::format("{} (0x{:06X})", name, *label.address) : name;
}

}  // namespace smartlcd
