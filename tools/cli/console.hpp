// Results go to standard output, and everything else to standard error.
#pragma once

#include "base/os/files.hpp"
#include "commands.hpp"
#include "session/wire_log.hpp"

namespace smartlcd::cli {

/// Each writes a line at once. print_result throws Error if it cannot.
void print_result(const std::string& line);
void print_note(const std::string& line);

/// The trace that the options ask for, if any.
class Trace {
public:
    explicit Trace(const ModuleOptions& options);
    std::vector<runner::Observer*> observers() {
        return tracer_ ? std::vector<runner::Observer*>{&*tracer_} : std::vector<runner::Observer*>{};
    }

private:
    os::FilePtr file_;
    std::optional<runner::Tracer> tracer_;
};

/// Prints what a user must know of the session's model, if anything.
void print_caveat(const runner::Session& session);
/// Has builds and the firmware's output shown. The output goes to standard output, unless that `is_taken`.
void show_firmware(runner::Setup& setup, bool is_taken);
/// Whether it has crashed or stalled, and stays stopped.
bool has_firmware_failed(runner::Session& session);
/// Prints the summary, and gives the exit status that --strict calls for.
int conclude(const runner::DiagnosticLog& log, const ModuleOptions& options);
/// Throws Error, naming the flag.
Duration duration_option(std::string_view flag, const std::string& text);

}  // namespace smartlcd::cli
