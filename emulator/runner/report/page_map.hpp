// A drawing of a project's pages, and of what leads from one to the next.
#pragma once

#include "session/session.hpp"

namespace smartlcd::runner {

/// What a run has shown.
struct Travels {
    struct Change {
        int from;
        std::optional<int> key;  ///< Nothing if no key of that page had just been touched.
        int to;

        bool operator<(const Change& other) const {
            return std::tie(from, key, to) < std::tie(other.from, other.key, other.to);
        }
    };

    Reach reach;
    std::set<Change> changes;
    std::map<int, Scene> scenes;
};

/// A part of an HTML page. A page that `travels` has no scene of is drawn by showing it in `session`, which
/// has no firmware. `travels` may be null.
std::string page_map_html(Session& session, const Travels* travels);

}  // namespace smartlcd::runner
