// The restless user, who chooses what to do next.
#pragma once

#include <random>

#include "explore/routes.hpp"

namespace smartlcd::runner {

class Walker {
public:
    Walker(std::uint64_t seed, const Routes& routes) : random_(seed), routes_(routes) {}

    struct Choice {
        Moves moves;
        std::optional<int> key;  ///< The page's key that they press.
    };
    Choice choose(Trial& trial);
    /// Makes a move rare that is known to end the run, so that what lies beyond it is reached.
    void avoid(const Move& move) { avoided_.emplace(move.from.page, move.without_hold()); }

private:
    using Keys = std::vector<Pages::Key>;

    /// The standard's distributions differ from one library to the next.
    int below(std::size_t count) { return static_cast<int>(random_() % count); }
    bool chance(int percent) { return below(100) < percent; }
    template <class Item>
    Item one_of(std::initializer_list<Item> items) {
        return items.begin()[below(items.size())];
    }
    Point point_in(const Rect& box);

    Choice choose_action(Trial& trial);
    const Pages::Key& choose_key(const Keys& keys, const Place& place);
    Moves use(const Pages::Key& key, const Place& place);
    std::string value_for(const Keyboard::Prompt& prompt);

    std::mt19937_64 random_;
    const Routes& routes_;
    std::map<std::pair<int, std::string>, int> tries_;  ///< By page, or -1 in a dialog, and word.
    std::map<int, bool> has_new_keys_;                  ///< By page.
    std::set<std::pair<int, std::string>> avoided_;
};

}  // namespace smartlcd::runner
