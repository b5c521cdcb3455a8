// A file of steps, and how it went.
#pragma once

#include "base/os/signals.hpp"
#include "scenario/story.hpp"
#include "steps/step.hpp"

namespace smartlcd::runner {

struct Scenario {
    struct Line {
        std::size_t number;
        std::string text;
        Step step;
    };

    std::string path;
    Setup setup;
    std::vector<std::string> host;  ///< Empty if the scenario plays the host itself.
    std::size_t host_line = 0;
    bool has_manual_clock = false;
    std::vector<Line> lines;
};

/// `text` is the file's bytes. Its set-up adds to `defaults`. Throws Error with the file and the line.
Scenario parse_scenario(ByteView text, const std::string& path, Setup defaults);
/// Opens the project and checks the names that the steps use. Throws Error with the file and the line.
void validate_scenario(const Scenario& scenario);

struct TestOptions {
    bool updates_goldens = false;
    bool is_strict = false;
    std::string artifact_folder;
    Duration timeout = std::chrono::seconds(5);
    const os::StopRequest* stop = nullptr;  ///< Gives the run up.
    bool keeps_story = false;
};

struct ScenarioResult {
    std::string path;
    Duration time{};
    Reply failure;  ///< ok() if it passed.
    std::size_t line = 0;
    std::string step;
    std::vector<std::string>
        notes;  ///< What steps such as `screen` answered, and which goldens were written.
    std::vector<LoggedPacket> packets;
    std::uint64_t packet_total = 0;
    std::vector<DiagnosticLog::Entry> diagnostics;
    std::uint64_t errors = 0;  ///< How many were raised, with their repeats.
    std::string host_output;   ///< Or the firmware's.
    bool has_firmware = false;
    std::string project_path;
    project::ProjectPtr project;
    Reach reach;
    Story story;  ///< Only of a failure.
};

ScenarioResult run_scenario(const Scenario& scenario, const TestOptions& options);

}  // namespace smartlcd::runner
