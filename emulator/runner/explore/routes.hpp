// The ways from page to page that were found so far.
#pragma once

#include "explore/trial.hpp"

namespace smartlcd::runner {

class Routes {
public:
    /// The first way that is added stays.
    void add(int from, int to, const std::string& line) { lines_[from].emplace(to, line); }
    /// The fewest moves to a page that `is_goal`.
    std::optional<Moves> find(int from, const std::function<bool(int page)>& is_goal) const;

private:
    std::map<int, std::map<int, std::string>> lines_;
};

}  // namespace smartlcd::runner
