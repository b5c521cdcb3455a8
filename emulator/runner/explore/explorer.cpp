#include "explore/explorer.hpp"

#include "explore/proof.hpp"
#include "explore/walker.hpp"

namespace smartlcd::runner {
namespace {

using namespace std::chrono_literals;

/// Whether something that a walk cannot bring about may be meant to lead on from it.
bool may_be_left(const project::Project& project, const project::Page& page, bool has_firmware) {
    using namespace project;
    const auto has = [](const Page& where, const auto& test) {
        return std::ranges::any_of(where.elements, test);
    };
    const auto is_password = [](const Element& key) {
        return key.action() != nullptr && key.action()->call == Call::keyboard_password;
    };
    if ((page.timeout && page.timeout_page != page.id) || has(page, is_password)) return true;
    if (has_firmware) return false;
    const auto is_hosts = [](const Element& key) {
        if (key.action() == nullptr) return false;
        return key.is<VirtualKey>() ? key.action()->target_page.has_value()
                                    : key.action()->call == Call::none && key.report() != KeyReport::none;
    };
    // A page such as "Please wait", of which the host was told.
    const auto announces = [&](const Element& key) {
        return key.action() != nullptr && key.action()->target_page == page.id &&
               key.report() != KeyReport::none;
    };
    return has(page, is_hosts) ||
           (!has(page, &Element::is_touchable) && std::ranges::any_of(project.pages, [&](const auto& other) {
               return has(other.second, announces);
           }));
}

/// Damaged memory makes one bug crash in several ways, but the steps that lead there are the same, apart from
/// what is typed.
void drop_twins(std::vector<Case>& cases) {
    std::vector<Case> kept;
    const auto shape_of = [](const Move& move) {
        return move.is_wait() || move.line.starts_with("type") ? move.line.substr(0, 4) : move.line;
    };
    const auto length_of = [](const Case& one) {
        std::size_t length = 0;
        for (const Move& move : one.moves) length += move.line.size();
        return length;
    };
    for (Case& found : cases) {
        const auto twin = std::ranges::find_if(kept, [&](const Case& other) {
            return found.finding.name == codes::firmware_crash.name &&
                   other.finding.name == found.finding.name &&
                   std::ranges::equal(found.moves, other.moves, {}, shape_of, shape_of);
        });
        if (twin == kept.end()) {
            kept.push_back(std::move(found));
        } else if (length_of(found) < length_of(*twin)) {
            *twin = std::move(found);
        }
    }
    cases = std::move(kept);
}

class Explorer {
public:
    Explorer(const Setup& setup, const ExploreOptions& options)
        : setup_(setup), options_(options), walker_(setup.seed, routes_), cleared_pages_(options.dead_ends) {}

    Exploration run() {
        watch_untouched();
        // Short runs are quick to shrink, and long ones reach what has to add up.
        for (std::uint64_t length = 50; !is_over();) {
            const std::uint64_t end = result_.steps + length;
            walk(end);
            if (result_.steps >= end) length = std::min<std::uint64_t>(2 * length, 3200);
        }
        // Shorter ways may have turned up since.
        for (Case& found : result_.cases) found = shrunk(found);
        drop_twins(result_.cases);
        // Firmware may send nothing until a certain key is pressed, so this shows only now.
        if (no_packets_ && !has_understood_) {
            const std::string name(codes::no_packets.name);
            result_.cases.push_back(
                {{Move::wait(firmware::Firmware::patience + 1s)},
                 {},
                 {Finding::Kind::fault, name, "", *no_packets_, {"expect-no-diagnostics " + name}}});
        }
        return std::move(result_);
    }

private:
    static constexpr int most_in_window = 40;

    bool is_over() const { return result_.steps >= options_.steps || is_given_up_(); }

    /// Learns how the product starts, and where it comes to rest.
    void watch_untouched() {
        Trial trial(setup_);
        project_ = project_in(trial.session().device());
        for (int second = 0; second < 10 && take(trial, {{Move::wait(1s)}}); ++second) {
            if (trial.session().device().has_understood() && start_time_ == 0s)
                start_time_ = (second + 1) * 1s;
        }
        talks_steadily_ = trial.has_talked_steadily();
        if (trial.is_alive()) cleared_pages_.insert(trial.place().page);
        if (trial.session().firmware() == nullptr) cleared_pages_.insert(trial.moves().front().from.page);
        finish(trial);
    }

    void walk(std::uint64_t end) {
        Trial trial(setup_);
        stay_ = 0;
        bool goes_on = take(trial, {{Move::wait(std::max<Duration>(start_time_, 1s))}});
        result_.steps += goes_on ? 0 : 1;
        while (goes_on && result_.steps < end && !is_over()) {
            goes_on = take(trial, walker_.choose(trial), 1) && !is_stuck(trial);
        }
        finish(trial);
        if (!is_given_up_()) put_to_proof(trial);
    }

    /// False if the firmware has ended. Each move but a pause counts for `steps`.
    bool take(Trial& trial, const Walker::Choice& choice, int steps = 0) {
        const Move& first = choice.moves.front();
        for (const Move& move : choice.moves) {
            if (result_.steps >= options_.steps && !move.is_wait()) break;
            const Place before = trial.place();
            const bool is_played = trial.play(move);
            if (&move == &first || (is_played && !move.is_wait())) result_.steps += steps;
            if (!is_played) continue;
            if (const int page = trial.place().page; page != before.page)
                note_change(before.page, page, choice, move);
            bool has_ended = false;
            for (const Finding& finding : trial.findings()) {
                has_ended |= finding.kind == Finding::Kind::end_of_firmware;
                if (!known_.contains(finding.id())) report({trial.moves(), trial.place(), finding});
            }
            if (has_ended) return false;
        }
        const Place place = trial.place();
        stay_ += place.has_window ? 0 : 1;
        window_stay_ = place.has_window ? window_stay_ + 1 : 0;
        if (!place.has_window && !result_.travels.scenes.contains(place.page))
            result_.travels.scenes[place.page] = trial.session().device().scene();
        return true;
    }

    void note_change(int from, int to, const Walker::Choice& choice, const Move& move) {
        stay_ = 0;
        if (move.line == "power-cycle") return;
        if (to != project_->settings.saver_page) cleared_pages_.insert(from);
        const Move& first = choice.moves.front();
        const bool is_its_doing =
            first.needs == Place{from} && (&move == &first || (&move == &first + 1 && move.is_wait()));
        if (is_its_doing) routes_.add(from, to, first.line);
        if (first.needs != Place{from} || (is_its_doing && choice.key))
            result_.travels.changes.insert({from, is_its_doing ? choice.key : std::nullopt, to});
    }

    bool is_silent(Trial& trial, Duration time) const {
        return !options_.may_fall_silent && (talks_steadily_ || trial.has_talked_steadily()) &&
               trial.session().device().now() - trial.last_heard() >= time;
    }

    bool is_stuck(Trial& trial) const {
        const int page = trial.place().page;
        const auto keys =
            std::ranges::count_if(project_->pages.at(page).elements, &project::Element::is_touchable);
        return is_silent(trial, patience_) || window_stay_ > most_in_window ||
               (!cleared_pages_.contains(page) && stay_ > 12 + 3 * keys);
    }

    /// At the end of a walk, as the proof uses the trial up.
    void put_to_proof(Trial& trial) {
        const project::Page& page = project_->pages.at(trial.place().page);
        const bool is_quiet = is_silent(trial, patience_ / 2);
        const Case suspect{trial.moves(), trial.place(),
                           is_quiet ? silence() : dead_end_at(page, trial.place().has_window)};
        if (known_.contains(suspect.finding.id())) return;
        const bool is_judged = cleared_pages_.contains(page.id) ||
                               may_be_left(*project_, page, trial.session().firmware() != nullptr);
        if (!is_quiet &&
            (suspect.end.has_window ? window_stay_ <= most_in_window || options_.dead_ends.contains(page.id)
                                    : is_judged))
            return;
        if (trial.has_firmware_ended()) return;
        if (!is_quiet && !suspect.end.has_window) cleared_pages_.insert(page.id);
        if (withstands(trial, suspect.finding)) {
            report(suspect);
        } else if (is_quiet) {
            patience_ *= 2;
        }
    }

    Case shrunk(const Case& found) const {
        const Finding& finding = found.finding;
        const auto attempt = [&](bool is_thorough) {
            return shrink(
                found, [&](const Moves& moves) { return replay(setup_, moves, finding, is_thorough); },
                routes_, is_given_up_);
        };
        const Case best = attempt(false);
        const bool is_sure = finding.is_seen_at_once() || best.moves == found.moves ||
                             replay(setup_, best.moves, finding, true);
        return is_sure ? best : attempt(true);
    }

    void report(const Case& found) {
        const Finding& finding = found.finding;
        known_.insert(finding.id());
        if (options_.on_found) options_.on_found(found);
        Case best = shrunk(found);
        const auto culprit =
            std::find_if(best.moves.rbegin(), best.moves.rend(), std::not_fn(&Move::is_wait));
        // A page that the product comes to by itself is where it is meant to be.
        if (finding.kind == Finding::Kind::dead_end && culprit == best.moves.rend()) return;
        const bool ends_walk = finding.kind == Finding::Kind::end_of_firmware || !finding.is_seen_at_once();
        if (ends_walk && culprit != best.moves.rend() &&
            std::ranges::count(best.moves, culprit->line, &Move::line) == 1)
            walker_.avoid(*culprit);
        result_.cases.push_back(std::move(best));
    }

    void finish(Trial& trial) {
        Session& session = trial.session();
        result_.module_time += session.device().now();
        result_.travels.reach.pages.insert(session.reach().pages.begin(), session.reach().pages.end());
        result_.travels.reach.keys.insert(session.reach().keys.begin(), session.reach().keys.end());
        has_understood_ |= session.device().has_understood();
        for (const auto& [diagnostic, count] : session.log().entries()) {
            const Code& code = diagnostic.code;
            if (code.name == codes::no_packets.name) {
                no_packets_ = diagnostic.message;
            } else if (code.severity == Severity::warning && code.name != codes::clipped_text.name &&
                       session.warnings_at_load(code.name) == 0) {
                result_.warnings.emplace(fmt::format("{} {}", code.name, diagnostic.subject), diagnostic);
            }
        }
    }

    const Setup& setup_;
    const ExploreOptions& options_;
    const std::function<bool()> is_given_up_ = [this] {
        return options_.is_given_up && options_.is_given_up(result_);
    };
    project::ProjectPtr project_;
    Routes routes_;
    Walker walker_;
    Exploration result_;
    std::set<std::string> known_;
    std::set<int> cleared_pages_;  ///< They are no dead ends, or were judged.
    Duration start_time_{};
    bool talks_steadily_ = false;
    bool has_understood_ = false;
    std::optional<std::string> no_packets_;
    Duration patience_ = 10s;  ///< With a silence.
    int stay_ = 0;             ///< Moves on this page.
    int window_stay_ = 0;
};

}  // namespace

Exploration explore(const Setup& setup, const ExploreOptions& options) {
    return Explorer(setup, options).run();
}

}  // namespace smartlcd::runner
