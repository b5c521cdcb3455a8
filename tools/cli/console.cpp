#include "console.hpp"

#include <unistd.h>

#include "base/error.hpp"
#include "base/os/posix/files.hpp"
#include "session/catalog.hpp"

namespace smartlcd::cli {

void print_result(const std::string& line) {
    if (!port::write_all(STDOUT_FILENO, bytes_of(line + "\n")) && errno != EPIPE)
        port::fail_with_errno("cannot write to standard output");
}

void print_note(const std::string& line) {
    port::write_all(STDERR_FILENO, bytes_of(line + "\n"));
}

Trace::Trace(const ModuleOptions& options) {
    if (!options.trace_file.empty()) file_ = port::create_file(options.trace_file);
    if (options.trace.empty() && !file_) return;
    const bool as_json =
        options.trace == "json" || (options.trace.empty() && options.trace_file.ends_with(".jsonl"));
    tracer_.emplace(as_json, [fd = file_ ? file_.get() : STDERR_FILENO](const std::string& line) {
        port::write_all(fd, bytes_of(line + "\n"));
    });
}

void print_caveat(const runner::Session& session) {
    for (const runner::ModelInfo& model : runner::catalog()) {
        if (model.name == session.device().model() && !model.caveat.empty())
            print_note(fmt::format("{}: {}", model.name, model.caveat));
    }
}

int conclude(const runner::DiagnosticLog& log, const ModuleOptions& options) {
    if (const std::string summary = log.summary(); !summary.empty()) print_note(summary);
    return options.is_strict && log.has_firmware_fault() ? exit_check_failed : exit_fine;
}

Duration duration_option(std::string_view flag, const std::string& text) {
    const auto time = parse_duration(text);
    if (!time) fail("{}: '{}' is not a time with a unit, such as 500ms or 2s", flag, text);
    return *time;
}

}  // namespace smartlcd::cli
