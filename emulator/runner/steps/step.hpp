// Steps: the one language of scenarios, the control socket and the C API. table.hpp lists their families.
#pragma once

#include <variant>

#include "session/session.hpp"

namespace smartlcd::runner {

/// PNG files, for a report.
struct PictureFailure {
    Bytes expected;
    Bytes actual;
    Bytes difference;
};

struct Reply {
    using Record = std::vector<std::pair<std::string, std::variant<std::string, std::vector<std::string>>>>;
    using Value =
        std::variant<bool, std::int64_t, std::string, std::vector<std::string>, std::vector<Record>>;

    std::string error;  ///< Empty if the step passed.
    std::vector<std::pair<std::string, Value>> fields;
    bool is_final = false;  ///< Waiting cannot make it pass.
    std::optional<PictureFailure> pictures;

    bool ok() const { return error.empty(); }
};

/// `what` names the thing that was checked.
Reply unexpected(std::string_view what, const std::string& expected, const std::string& actual);
/// `{"ok":true,...}` on one line.
std::string reply_json(const Reply& reply);

/// The state of a host that a scenario started.
struct HostView {
    std::string_view output;
    std::size_t dropped;  ///< Bytes of output before those.
    std::optional<int> exit_status;
};

/// How long a finger stays down. Firmware depends on it: one host takes a release that comes at once for its
/// ack.
constexpr Duration tap_time = std::chrono::milliseconds(100);

/// What steps run in, and what they remember from one to the next.
struct StepContext {
    Session& session;
    bool has_real_clock = false;  ///< Else time passes only in steps.
    bool has_live_host = false;   ///< Checks are retried until `timeout`.
    Duration timeout = std::chrono::seconds(2);
    bool updates_goldens = false;
    std::string artifact_folder;  ///< For the pictures of a failure; empty puts them beside the golden.
    std::string scenario;         ///< Its path, if the steps are from one.
    std::function<HostView()> host;
    std::function<bool()> has_met_host;  ///< Whether a host has opened a port. May be null.

    /// Called while a step lets firmware run, and ends the step by throwing Error. May be null.
    std::function<void()> check_firmware;

    bool is_last_try = true;
    /// The scene with which a picture check has last failed, and since when it has been so.
    struct TriedPicture {
        std::string golden;
        Scene scene;
        Image frame;  ///< Kept only while goldens are updated.
        Duration since;
    };
    std::optional<TriedPicture> tried_picture;
    std::map<std::string_view, std::uint64_t> checked_diagnostics;
    std::uint64_t checked_buzzer_commands = 0;
    std::set<std::string> matched_goldens;
    std::size_t checked_output = 0;
};

struct Step {
    /// A step is a few of these in a row. An Error that `run` throws fails the step.
    struct Part {
        std::function<Reply(StepContext&)> run;  ///< Null for a wait.
        bool is_retried = false;
        Duration wait{};
        /// The wait is a finger's stay. A host gets up to this much real time to see it, whatever the
        /// module's clock.
        Duration stay{};
        bool is_for_host = false;  ///< Without a host, there is no wait.
    };

    std::string_view name;
    std::vector<Part> parts;
    std::optional<Duration> timeout;
    /// Throws Error for names that the module does not know. May be null.
    std::function<void(const Device&)> validate;
};

constexpr std::size_t max_step_size = std::size_t{1} << 20;

/// Nothing for an empty line or a comment. Relative paths are taken from `folder`. Throws Error.
std::optional<Step> parse_step(std::string_view line, const std::string& folder);
/// The words of a shell's command line as one step, with paths that any process can use. Throws Error.
std::string step_from_arguments(const std::vector<std::string>& arguments);
/// How each step is written, such as "tap X Y".
std::vector<std::string> step_usages();

/// Runs one step without ever blocking.
class StepRun {
public:
    StepRun(Step step, StepContext& context) : step_(std::move(step)), context_(context) {}

    /// Nothing if the step is waiting; then call again within patience().
    std::optional<Reply> advance();
    Duration patience() const { return patience_; }

private:
    bool has_waited(const Step::Part& part);
    std::optional<Reply> attempt(const Step::Part& part);
    std::optional<Reply> attempt_with_firmware(const Step::Part& part, Duration timeout);
    Reply try_once(const Step::Part& part, bool is_last);

    Step step_;
    StepContext& context_;
    std::size_t next_part_ = 0;
    std::optional<Duration> deadline_;  ///< Module time, but real time for a check that waits for a host.
    Duration stays_until_{};            ///< Real time.
    Duration patience_{};
};

}  // namespace smartlcd::runner
