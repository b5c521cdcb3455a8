#include "console.hpp"

#include "base/error.hpp"
#include "base/os/stream.hpp"
#include "session/catalog.hpp"

namespace smartlcd::cli {

void print_result(const std::string& line) {
    if (const std::error_code error = os::write_standard_output(line + "\n");
        error && error != std::errc::broken_pipe)
        fail("cannot write to standard output: {}", error.message());
}

void print_note(const std::string& line) {
    os::write_standard_error(line + "\n");
}

Trace::Trace(const ModuleOptions& options) {
    if (!options.trace_file.empty()) file_ = os::create_file(options.trace_file);
    if (options.trace.empty() && !file_) return;
    const bool as_json =
        options.trace == "json" || (options.trace.empty() && options.trace_file.ends_with(".jsonl"));
    tracer_.emplace(as_json, [file = file_.get()](const std::string& line) {
        if (file == nullptr) return print_note(line);
        file->write(bytes_of(line + "\n"));
    });
}

void print_caveat(const runner::Session& session) {
    for (const runner::ModelInfo& model : runner::catalog()) {
        if (model.name == session.device().model() && !model.caveat.empty())
            print_note(fmt::format("{}: {}", model.name, model.caveat));
    }
}

void show_firmware(runner::Setup& setup, bool is_taken) {
    setup.firmware.show_progress = print_note;
    setup.firmware.show_output = [=](std::string_view text) {
        // A terminal can take text and its colours, but not a packet's bytes.
        std::string shown;
        for (const char c : text) {
            if (c == '\n' || c == '\t' || c == '\033' || static_cast<unsigned char>(c) >= ' ') {
                shown += c;
            } else if (c != '\r') {
                shown += printable({&c, 1});
            }
        }
        (is_taken ? os::write_standard_error : os::write_standard_output)(shown);
    };
}

bool has_firmware_failed(runner::Session& session) {
    const firmware::Firmware* firmware = session.firmware();
    return firmware != nullptr && firmware->ending().value_or(talk::Ending::exit) != talk::Ending::exit;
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
