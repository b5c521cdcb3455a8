#include "probe/probe.hpp"

#include <filesystem>

#include "base/os/signals.hpp"
#include "base/os/stream.hpp"
#include "console.hpp"
#include "session/catalog.hpp"

namespace smartlcd::cli {
namespace {

void print_wire(const probe::Record& record) {
    const probe::Wire& wire = record.wire;
    print_result(fmt::format("{}, held against {}: {} baud, {} packets, acks {}", printable(record.model),
                             to_string(wire.version), wire.baud, to_string(wire.format),
                             wire.has_acks ? "on" : "off"));
}

void print_difference(const probe::Result& result) {
    if (!result.differs()) return;
    std::vector<std::string> lines{"", "DIFFERS " + result.name,
                                   fmt::format("  docs/reference/{}: \"{}\"", result.page, result.sentence)};
    for (const probe::Step& step : result.steps) lines.push_back("    " + step.line);
    lines.push_back("  smartlcd: " + result.smartlcd);
    lines.push_back("  module:   " + result.module);
    for (const std::string& line : lines) print_result(printable(line));
}

int sum_up(const probe::Record& record) {
    print_result("");
    const auto milliseconds = [](Duration time) { return static_cast<double>(time.count()) / 1000; };
    for (const probe::ReplyTime& time : record.times)
        print_result(fmt::format("{} takes {:.1f} ms; at this rate, its bytes alone need {:.1f} ms",
                                 printable(time.what), milliseconds(time.median),
                                 milliseconds(time.on_wire)));
    std::map<std::string, std::vector<std::string>> left_out;
    std::size_t played = 0;
    for (const probe::Result& result : record.results) {
        if (result.why_not.empty()) ++played;
        if (!result.why_not.empty()) left_out[result.why_not].push_back(result.name);
    }
    for (const auto& [why, names] : left_out)
        print_result(printable(fmt::format("left out, as {}: {}", why, join(names))));
    const std::size_t differing = std::ranges::count_if(record.results, &probe::Result::differs);
    print_result(fmt::format("cases: {} the same, {} different, {} left out", played - differing, differing,
                             record.results.size() - played));
    return differing == 0 ? exit_fine : exit_check_failed;
}

class AtTerminal : public probe::Person {
public:
    explicit AtTerminal(std::string file) : file_(std::move(file)) {}

    void tell(const std::string& text) override { print_note(text); }
    bool wants_to_stop() override { return stop_.is_made(); }

    std::optional<std::string> ask(const std::string& question) override {
        print_note(question);
        if (!input_) input_ = os::standard_streams();
        std::string line;
        for (os::Waiter waiter; !stop_.is_made();) {
            std::uint8_t byte = 0;
            const auto count = input_->read({&byte, 1});
            if (!count) break;
            if (byte == '\n') return line;
            if (*count > 0) {
                line += static_cast<char>(byte);
                continue;
            }
            input_->watch(waiter, {.input = true}, [] {});
            stop_.watch(waiter, [] {});
            waiter.wait();
        }
        return std::nullopt;
    }

    void on_progress(const probe::Record& so_far) override {
        probe::write_record(so_far, file_);
        if (so_far.results.empty()) {
            print_wire(so_far);
            print_note("The line is sound. Playing the cases takes half a minute, or more at a low rate.");
        } else {
            print_difference(so_far.results.back());
        }
    }

private:
    std::string file_;
    const os::StopRequest& stop_ = os::catch_stop_requests();
    std::unique_ptr<os::Stream> input_;
};

}  // namespace

int probe_module(const ProbeOptions& options) {
    if (!options.compared.empty()) {
        const probe::Record record = probe::replay_record(options.compared);
        print_wire(record);
        std::ranges::for_each(record.results, print_difference);
        return sum_up(record);
    }
    if (options.setup.project.empty() || options.device.empty() || options.output.empty())
        fail("probe needs PROJECT, --serial DEVICE and -o FILE.json; or --compare FILE.json");
    const project::ProjectPtr project = runner::load_main_project(options.setup);
    topway::Model model = topway::model_for(*project, options.setup.model);
    model.version = options.setup.version.value_or(model.version);

    if (std::error_code error; std::filesystem::exists(options.output, error))
        fail("-o {}: that file exists, and is left as it is; give another name", options.output);

    AtTerminal person(options.output);
    print_note(
        "The module's variables, page and settings will change. No command is sent that the manuals say is "
        "stored.\n"
        "Your firmware must be disconnected from the module. After that, switch the module off and on.");
    if (os::is_input_a_terminal() && !person.ask("Press Enter to start, or Ctrl+C to leave."))
        fail("nothing was sent");
    const probe::Record record =
        probe::run(*project, model, {options.device, options.filter, !options.no_touch}, person);
    const int status = sum_up(record);
    if (status != exit_fine)
        print_note(
            fmt::format("A difference counts only if the module has this project loaded, and speaks {}; "
                        "--protocol chooses the other.",
                        to_string(record.wire.version)));
    print_note(
        fmt::format("{}Wrote {}, which has no text or picture of your project. Switch the module off and on "
                    "before you use it.",
                    person.wants_to_stop() ? "Interrupted. " : "", options.output));
    return person.wants_to_stop() ? exit_bad_usage : status;
}

}  // namespace smartlcd::cli
