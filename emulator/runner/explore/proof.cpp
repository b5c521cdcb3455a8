#include "explore/proof.hpp"

namespace smartlcd::runner {
namespace {

using namespace std::chrono_literals;

std::optional<Case> seen_in(Trial& trial, const Finding& wanted) {
    for (Finding& finding : trial.findings()) {
        if (finding.id() == wanted.id()) return Case{trial.moves(), trial.place(), std::move(finding)};
    }
    return std::nullopt;
}

}  // namespace

Finding silence() {
    return {Finding::Kind::silence,
            "falls-silent",
            "",
            "the firmware was talking steadily, and then sends nothing more, whichever key is pressed; if "
            "that is meant, add --may-fall-silent",
            {"wait 1s", "expect-talk"}};
}

Finding dead_end_at(const project::Page& page, bool is_in_window) {
    return {Finding::Kind::dead_end,
            "dead-end",
            fmt::format("{}{}", page.id, is_in_window ? " window" : ""),
            fmt::format("{}{} can be entered, but never left; if that is meant, add --dead-end {}",
                        is_in_window ? "a window on " : "", describe(page), page.id),
            {fmt::format("expect-page {}", page.id), "expect-way-out"},
            is_in_window};
}

bool withstands(Trial& trial, const Finding& finding) {
    return !trial.run(finding.check.back()).ok() && !trial.has_firmware_ended();
}

std::optional<Case> replay(const Setup& setup, const Moves& moves, const Finding& finding, bool is_thorough) {
    Trial trial(setup);
    if (finding.is_seen_at_once()) {
        std::optional<Case> shown = seen_in(trial, finding);
        for (auto move = moves.begin(); move != moves.end() && !shown; ++move) {
            if (trial.play(*move)) shown = seen_in(trial, finding);
        }
        return shown || !trial.is_alive() || !trial.play(Move::wait(1s)) ? shown : seen_in(trial, finding);
    }
    for (const Move& move : moves) trial.play(move);
    if (finding.kind == Finding::Kind::dead_end && trial.is_alive() && !trial.run(finding.check[0]).ok())
        trial.play(Move::wait(1s));
    Case shown{trial.moves(), trial.place(), finding};
    for (const std::string& line : std::span(finding.check).first(finding.check.size() - 1)) {
        if (!trial.run(line).ok()) return std::nullopt;
    }
    if (finding.kind == Finding::Kind::dead_end && trial.place().has_window != finding.is_in_window)
        return std::nullopt;
    if (finding.kind == Finding::Kind::silence && !trial.session().device().has_understood())
        return std::nullopt;
    if (finding.kind == Finding::Kind::silence && !is_thorough) {
        const Duration heard = trial.last_heard();
        trial.run("wait 3s");
        if (trial.last_heard() != heard) return std::nullopt;
    }
    if (trial.has_firmware_ended() || (is_thorough && !withstands(trial, finding))) return std::nullopt;
    return shown;
}

}  // namespace smartlcd::runner
