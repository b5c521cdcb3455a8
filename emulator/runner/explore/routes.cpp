#include "explore/routes.hpp"

namespace smartlcd::runner {

std::optional<Moves> Routes::find(int from, const std::function<bool(int page)>& is_goal) const {
    std::map<int, Moves> paths{{from, {}}};
    for (std::deque<int> queue{from}; !queue.empty(); queue.pop_front()) {
        const int page = queue.front();
        if (is_goal(page)) return paths[page];
        if (!lines_.contains(page)) continue;
        for (const auto& [to, line] : lines_.at(page)) {
            const auto [path, is_new] = paths.emplace(to, paths[page]);
            if (!is_new) continue;
            path->second.push_back({line, Place{page}});
            queue.push_back(to);
        }
    }
    return std::nullopt;
}

}  // namespace smartlcd::runner
