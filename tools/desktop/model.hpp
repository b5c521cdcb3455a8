// What the window knows of one run, and what the user has chosen in it. All views share it.
#pragma once

#include "desktop/bridge.hpp"
#include "project/uses.hpp"
#include "window/window.hpp"

namespace smartlcd::desktop {

enum class Tab { trace, elements, variables, problems, firmware, module };

struct Model {
    /// One place where a variable is used.
    struct Use {
        project::VariableUse variable;
        const project::Page* page;
        const project::Element* element;  ///< Null for a function of the page.
    };

    explicit Model(Bridge& its_bridge) : bridge(its_bridge) {}

    /// Keeps `uses` in step with the project.
    void set_snapshot(Snapshot fresh);
    /// The elements on the screen that use any of those bytes.
    std::set<std::string> elements_using(runner::TrafficReader::Span span) const;
    void pick(const Elements::View& view);

    Bridge& bridge;
    Scene scene;
    Snapshot snapshot;
    runner::Traffic traffic;
    runner::TrafficReader reader;
    std::multimap<Address, Use> uses;

    /// Made anew in each frame, by the views that show.
    Wishes wishes;
    std::set<std::string> marked;  ///< The key_of() elements that are pointed out on the panel.

    std::optional<Tab> wanted_tab;
    std::string picked;  ///< The key_of() an element.
    std::optional<std::uint64_t> wanted_packet;
    std::optional<SDL_Keycode>
        key;  ///< An arrow, or C or F with Ctrl, that was pressed for the view that shows.
};

}  // namespace smartlcd::desktop
