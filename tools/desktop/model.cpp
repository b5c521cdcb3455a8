#include "desktop/model.hpp"

namespace smartlcd::desktop {

void Model::set_snapshot(Snapshot fresh) {
    const bool is_new_project = fresh.project != snapshot.project;
    snapshot = std::move(fresh);
    if (!is_new_project) return;
    uses.clear();
    const auto add = [&](const auto& user, const project::Page& page, const project::Element* element) {
        project::Uses found;
        add_uses(found, user);
        for (const project::VariableUse& use : found.variables)
            uses.emplace(use.address, Use{use, &page, element});
    };
    for (const auto& [id, page] : snapshot.project->pages) {
        add(page, page, nullptr);
        for (const project::Element& element : page.elements) add(element, page, &element);
    }
}

std::set<std::string> Model::elements_using(runner::TrafficReader::Span span) const {
    std::set<std::string> keys;
    for (const auto& [address, use] : uses) {
        if (use.element == nullptr || !span.meets(address, use.variable.size)) continue;
        for (const Elements::View& view : snapshot.elements) {
            if (view.page == use.page->id && view.label.id == use.element->id &&
                view.label.kind == use.element->tag())
                keys.insert(key_of(view));
        }
    }
    return keys;
}

void Model::pick(const Elements::View& view) {
    picked = key_of(view);
    wanted_tab = Tab::elements;
}

}  // namespace smartlcd::desktop
