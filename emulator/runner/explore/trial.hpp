// One run from power-on: steps are played to it, and it says what has gone wrong.
#pragma once

#include "steps/step.hpp"

namespace smartlcd::runner {

struct Place {
    int page = 0;
    bool has_window = false;

    bool operator==(const Place&) const = default;
};

/// A line of a scenario.
struct Move {
    std::string line;
    std::optional<Place> needs;  ///< Elsewhere the line would mean something else.
    Place from;                  ///< Where it was played, and for how long.
    Duration took{};

    bool operator==(const Move&) const = default;
    static Move wait(Duration time) { return {.line = "wait " + to_string(time), .took = time}; }
    bool is_wait() const { return line.starts_with("wait "); }
    /// The line as a plain tap, if it holds a key.
    std::string without_hold() const;
};
using Moves = std::vector<Move>;

std::string tap_of(const Pages::Key& key);
std::string tap_at(Point at);

struct Finding {
    /// The first three are seen as they happen. The others must be put to the proof.
    enum class Kind { fault, end_of_firmware, clipping, silence, dead_end };

    Kind kind;
    std::string name;     ///< A diagnostic's code, or the like.
    std::string subject;  ///< With the name, it tells one finding from another.
    std::string message;
    std::vector<std::string> check;  ///< Steps, of which the last fails.
    bool is_in_window = false;       ///< Of a dead end.

    bool is_seen_at_once() const { return kind < Kind::silence; }
    std::string id() const { return name + " " + subject; }
};

class Trial : private Observer {
public:
    /// Throws Error.
    explicit Trial(const Setup& setup);

    /// False, with nothing done, if the move does not fit here.
    bool play(Move move);
    /// Runs a step that is not kept among the moves.
    Reply run(const std::string& line);
    const Moves& moves() const { return moves_; }

    Session& session() { return session_; }
    StepContext& context() { return context_; }
    Place place() const;
    /// Whether anything acts while time passes, besides the project's timeouts.
    bool is_alive() const { return is_alive_; }

    /// What shows now.
    std::vector<Finding> findings();
    bool has_firmware_ended() {
        return std::ranges::count(findings(), Finding::Kind::end_of_firmware, &Finding::kind) > 0;
    }
    /// Whether the firmware has sent packets that no touch had asked for, in several different seconds.
    bool has_talked_steadily() const { return unasked_seconds_ >= 5; }
    Duration last_heard() const { return last_heard_; }

private:
    void on_packet(Duration time, Way way, ByteView wire, const Description& description) override;
    void on_action(Duration time, const std::string& /*step*/) override { last_action_ = time; }

    Duration last_action_{};
    Duration last_heard_{};
    Duration last_unasked_{};
    int unasked_seconds_ = 0;
    Session session_;
    StepContext context_;
    bool is_alive_;
    Moves moves_;
};

}  // namespace smartlcd::runner
