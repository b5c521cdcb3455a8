#include "explore/shrinker.hpp"

#include <unordered_set>

namespace smartlcd::runner {
namespace {

using namespace std::chrono_literals;

/// A wait counts for less than anything that the user does.
auto cost_of(const Moves& moves) {
    std::tuple<std::size_t, std::size_t, Duration, std::size_t> cost{0, moves.size(), 0s, 0};
    for (const Move& move : moves) {
        get<0>(cost) += move.is_wait() ? 0 : move.without_hold() == move.line ? 1 : 2;
        get<2>(cost) += move.is_wait() ? move.took : 0s;
        get<3>(cost) += move.is_wait() ? 0 : move.line.size();
    }
    return cost;
}

/// What does less than this move.
std::vector<Moves> plainer_than(const Move& move) {
    std::vector<Moves> all;
    const auto seconds = std::chrono::ceil<std::chrono::seconds>(move.took);
    if (move.is_wait()) {
        for (auto less = seconds / 2; less > 0s; less /= 2) all.push_back({Move::wait(seconds - less)});
    } else if (move.line.starts_with("type ")) {
        const std::string text = tokenize(move.line, Escapes::all)[1].text;
        for (std::size_t less = text.size() / 2; less > 0; less /= 2) {
            for (const std::string& part : {text.substr(less), text.substr(0, text.size() - less)})
                all.push_back({{"type " + quote(part), move.needs}});
        }
    } else if (const Move tap{move.without_hold(), move.needs}; tap.line != move.line) {
        all = {{tap}, {Move::wait(seconds), tap}, {tap, Move::wait(seconds)}};
    }
    return all;
}

class Shrinker {
public:
    Shrinker(Case best, const Replay& replay, const Routes& routes, const std::function<bool()>& is_given_up)
        : best_(std::move(best)), replay_(replay), routes_(routes), is_given_up_(is_given_up) {}

    Case run() {
        for (auto before = cost_of(best_.moves);; before = cost_of(best_.moves)) {
            take_shortcuts();
            replace_runs(false);
            replace_runs(true);
            make_plainer();
            if (cost_of(best_.moves) == before) return best_;
        }
    }

private:
    std::size_t size() const { return best_.moves.size(); }

    /// Tries it with `middle` in place of the moves from `first` up to `last`.
    bool attempt(std::size_t first, std::size_t last, const Moves& middle) {
        Moves moves;
        std::string text;
        const auto add = [&](std::span<const Move> part) {
            for (const Move& move : part) {
                text += move.line + "\n";
                const bool joins = move.is_wait() && !moves.empty() && moves.back().is_wait();
                (joins ? moves.back() : moves.emplace_back()) =
                    joins ? Move::wait(moves.back().took + move.took) : move;
            }
        };
        add(std::span(best_.moves).first(first));
        add(middle);
        add(std::span(best_.moves).subspan(last));
        if (is_given_up_() || !tried_.insert(std::hash<std::string>()(text)).second) return false;
        std::optional<Case> shown = replay_(moves);
        if (!shown || cost_of(shown->moves) >= cost_of(best_.moves)) return false;
        best_ = std::move(*shown);
        return true;
    }

    /// Drops ever shorter runs of moves. A finding may need their time, though not them.
    void replace_runs(bool keeps_time) {
        constexpr std::size_t few = 24;
        for (std::size_t length = size(); length > 0; length = length <= 4 ? length - 1 : length / 2) {
            for (std::size_t first = 0; first < size();) {
                const std::size_t last = std::min(first + length, size());
                Duration time{};
                for (std::size_t i = first; keeps_time && i < last; ++i) time += best_.moves[i].took;
                const Moves middle =
                    time > 0s ? Moves{Move::wait(std::chrono::ceil<std::chrono::seconds>(time))} : Moves{};
                if (!attempt(first, last, middle)) first += size() <= few && length <= 4 ? 1 : length;
            }
        }
    }

    /// Goes straight to where a later move was made. In a long run, only the start is cut off.
    void take_shortcuts() {
        constexpr std::size_t few = 32;
        for (std::size_t first = 0; first < (size() <= few ? size() : 1); ++first) {
            for (std::size_t back = 0; first + back < size();
                 back = size() <= few ? back + 1 : 2 * back + 1) {
                if (take_shortcut(first, size() - back)) break;
            }
        }
    }

    bool take_shortcut(std::size_t first, std::size_t last) {
        const Place from = best_.moves[first].from;
        const Place to = last < size() ? best_.moves[last].from : best_.end;
        const auto way = routes_.find(from.page, [&](int page) { return page == to.page; });
        if (from.has_window || to.has_window || !way || way->size() >= last - first) return false;
        Moves patient{Move::wait(1s)};
        for (const Move& move : *way) patient.insert(patient.end(), {move, Move::wait(1s)});
        return attempt(first, last, *way) || attempt(first, last, patient);
    }

    void make_plainer() {
        for (std::size_t i = 0; i < size();) {
            const auto is_taken = [&](const Moves& plainer) { return attempt(i, i + 1, plainer); };
            if (std::ranges::none_of(plainer_than(best_.moves[i]), is_taken)) ++i;
        }
    }

    Case best_;
    const Replay& replay_;
    const Routes& routes_;
    const std::function<bool()>& is_given_up_;
    std::unordered_set<std::size_t> tried_;
};

}  // namespace

Case shrink(Case best, const Replay& replay, const Routes& routes, const std::function<bool()>& is_given_up) {
    return Shrinker(std::move(best), replay, routes, is_given_up).run();
}

}  // namespace smartlcd::runner
