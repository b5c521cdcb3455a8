#include "explore/walker.hpp"

namespace smartlcd::runner {
namespace {

using namespace std::chrono_literals;
using KeyKind = Pages::Key::Kind;

std::string drag(Point from, Point to) {
    return fmt::format("drag {} {} {} {}", from.x, from.y, to.x, to.y);
}

}  // namespace

/// Its edges are likelier than any other place.
Point Walker::point_in(const Rect& box) {
    const auto along = [&](int length) { return chance(40) ? one_of({0, length - 1}) : below(length); };
    return {box.x + along(box.width), box.y + along(box.height)};
}

std::string Walker::value_for(const Keyboard::Prompt& prompt) {
    const std::size_t room = std::clamp<std::size_t>(prompt.room, 1, 130);
    std::string text;
    if (!prompt.limits.empty() && chance(55)) {
        text = prompt.limits[below(prompt.limits.size())];
    } else if (chance(45)) {
        text = one_of({"0", "0", "1", "-1", "", "-", ".", "1.2.3", "--5", "007", "255", "256", "32768",
                       "65536", "%s%s%s%n"});
    } else {
        for (int left = chance(50)   ? 1 + below(3)
                        : chance(50) ? static_cast<int>(room)
                                     : 1 + below(room);
             left > 0; --left)
            text += prompt.characters[below(prompt.characters.size())];
    }
    std::erase_if(text, [&](char c) { return prompt.characters.find(c) == std::string::npos; });
    return text;
}

const Pages::Key& Walker::choose_key(const Keys& keys, const Place& place) {
    std::vector<std::uint64_t> sums;
    for (const Pages::Key& key : keys) {
        const int tries = tries_[{key.page.value_or(-1), key.word}];
        std::uint64_t weight = tries == 0 && key.page ? 1'000'000 : 1 + 100'000 / (tries + 4);
        if (key.kind == KeyKind::character && (tries > 0 || !key.page)) weight = 1 + weight / keys.size();
        if (avoided_.contains({place.page, tap_of(key)})) weight = 1 + weight / 30;
        sums.push_back(weight + (sums.empty() ? 0 : sums.back()));
    }
    const Pages::Key& key = keys[std::ranges::upper_bound(sums, random_() % sums.back()) - sums.begin()];
    ++tries_[{key.page.value_or(-1), key.word}];
    return key;
}

Moves Walker::use(const Pages::Key& key, const Place& place) {
    const Move tap{tap_of(key), place};
    if (key.kind == KeyKind::slider) return {{drag(key.at, point_in(key.box)), place}};
    const int roll = below(100);
    // The second tap lands on whatever is there by then.
    if (roll < 6) return {tap, Move::wait(50ms), {tap_at(key.at)}};
    if (roll < 11) return {{tap.line + one_of({" 1s", " 3s"}), place}};
    Moves moves{tap};
    for (int more = key.kind != KeyKind::plain ? 0
                    : roll < 12 && chance(30)  ? 100 + below(170)
                    : roll < 14                ? 10 + below(30)
                    : roll < 19                ? 2 + below(6)
                                               : 0;
         more > 0; --more) {
        moves.push_back(Move::wait(100ms));
        moves.push_back(tap);
    }
    return moves;
}

Walker::Choice Walker::choose_action(Trial& trial) {
    const Device& device = trial.session().device();
    const Place place = trial.place();
    const Rect panel = Rect::at({}, device.panel());
    const Keys keys = asked_for<Pages>(device, "keys").keys_in_reach();
    const auto is_new = [&](const Pages::Key& key) { return key.page && tries_[{*key.page, key.word}] == 0; };
    const bool has_new_key = std::ranges::any_of(keys, is_new);
    if (!place.has_window) has_new_keys_[place.page] = has_new_key;

    // A packet that the cut tears would be held against the firmware.
    if (chance(2) && !device.is_undecided()) return {{{"power-cycle"}, Move::wait(1s)}};
    if (chance(keys.empty() ? 25 : 5)) {
        const Duration longest = trial.is_alive() ? 20s : 10min;
        return {{Move::wait(chance(8) ? longest : Duration(one_of({1s, 1s, 2s, 5s})))}};
    }
    if (keys.empty() || chance(4)) {
        const Point from = point_in(panel);
        return {{{chance(40) ? tap_at(from) : drag(from, point_in(panel)), place}}};
    }
    const auto prompt = asked_for<Keyboard>(device, "keyboard").prompt();
    const auto closer = std::ranges::find(
        keys, prompt && !prompt->is_empty && chance(60) ? KeyKind::cancel : KeyKind::confirm,
        &Pages::Key::kind);
    if (prompt && closer != keys.end() && chance(has_new_key ? 30 : 85)) {
        const std::string value = prompt->is_empty ? value_for(*prompt) : "";
        if (value.empty()) return {{{tap_of(*closer), place}}};
        return {{{"type " + quote(value), place}, {tap_of(*closer), place}}};
    }
    if (!place.has_window && !has_new_key && chance(40)) {
        const auto way = routes_.find(place.page, [&](int page) { return has_new_keys_[page]; });
        if (way && !way->empty()) return {{way->front()}};
    }
    const Pages::Key& key = choose_key(keys, place);
    return {use(key, place), place.has_window ? std::nullopt : std::optional(key.id)};
}

Walker::Choice Walker::choose(Trial& trial) {
    Choice choice = choose_action(trial);
    if (trial.is_alive() && !choice.moves.back().is_wait())
        choice.moves.push_back(Move::wait(one_of({100ms, 200ms, 200ms, 500ms})));
    return choice;
}

}  // namespace smartlcd::runner
