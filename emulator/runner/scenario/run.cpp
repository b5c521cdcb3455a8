#include <filesystem>

#include "base/error.hpp"
#include "live/host.hpp"

#include "live/loop.hpp"
#include "scenario/scenario.hpp"

namespace smartlcd::runner {
namespace {

class ScenarioRun {
public:
    ScenarioRun(const Scenario& scenario, const TestOptions& options, ScenarioResult& result)
        : scenario_(scenario),
          options_(options),
          result_(result),
          session_(scenario.setup, {}, {&wire_}),
          context_{.session = session_,
                   .has_real_clock = !scenario.host.empty() && !scenario.has_manual_clock,
                   .has_live_host = !scenario.host.empty(),
                   .timeout = options.timeout,
                   .updates_goldens = options.updates_goldens},
          loop_(session_, context_.has_real_clock),
          expects_exit_(std::ranges::any_of(
              scenario.lines, [](const Scenario::Line& line) { return line.step.name == "expect-exit"; })) {
        context_.scenario = scenario.path;
        session_.keep_history();
        if (options.keeps_story) story_.emplace(session_, wire_);
        if (session_.firmware() != nullptr) context_.check_firmware = [this] { check_firmware(); };
        if (!options.artifact_folder.empty())
            context_.artifact_folder =
                (options.artifact_folder / std::filesystem::path(scenario.path).stem()).generic_string();
        loop_.add([this](os::Waiter& waiter) {
            if (host_) host_->watch(waiter);
            if (options_.stop != nullptr) options_.stop->watch(waiter, [] {});
        });
    }

    void run() {
        try {
            run_lines();
        } catch (const Error& error) {
            result_.failure = {error.what()};
        }
        if (host_) {
            host_->stop();
            result_.host_output = host_->output();
        }
        if (story_ && !result_.failure.ok()) {
            end_chapter();
            result_.story = story_->draw();
        }
        if (const firmware::Firmware* firmware = session_.firmware()) {
            result_.host_output = firmware->output();
            result_.has_firmware = true;
        }
        result_.packets.assign(wire_.packets().begin(), wire_.packets().end());
        result_.packet_total = wire_.total();
        result_.diagnostics = session_.log().entries();
        result_.errors = session_.log().count_of(Severity::error);
        result_.project = session_.projects().empty() ? nullptr : session_.projects().at(0);
        result_.reach = session_.reach();
    }

private:
    void end_chapter() {
        if (!story_) return;
        const firmware::Firmware* firmware = session_.firmware();
        const HostView view = firmware != nullptr ? HostView{firmware->output(), firmware->output_dropped()}
                              : host_             ? context_.host()
                                                  : HostView{};
        story_->end_chapter(result_.line, result_.step, view.output, view.dropped);
    }

    void run_lines() {
        for (const Scenario::Line& line : scenario_.lines) {
            // Steps above the `host` line prepare the module for it.
            if (line.number > scenario_.host_line) start_host();
            result_.line = line.number;
            result_.step = line.text;
            lines_ahead_ = std::span(&line, std::to_address(scenario_.lines.end()));
            if (&line == &scenario_.lines.back() && line.step.name == "expect-no-diagnostics")
                settle_input(true);
            result_.failure = run_step(line.step);
            if (!result_.failure.ok()) return;
            end_chapter();
            const auto& fields = result_.failure.fields;
            if (fields.empty()) continue;
            result_.notes.push_back(fmt::format("{}:{}: {}", scenario_.path, line.number,
                                                fields[0].first == "updated"
                                                    ? "updated " + std::get<std::string>(fields[0].second)
                                                    : reply_json(result_.failure)));
        }
        lines_ahead_ = {};
        start_host();
        loop_.turn(Duration::zero());
        check_host();
        settle_input(options_.is_strict);
        if (!options_.is_strict) return;
        result_.step = "expect-no-diagnostics (added by --strict)";
        result_.failure = run_step(parse_step("expect-no-diagnostics", "").value());
    }

    /// A packet that is still incomplete at the end is a mistake, unless a running host finishes it. Where
    /// the verdict `counts`, a host that has not sent its first packet gets its time too.
    void settle_input(bool counts) {
        if (session_.firmware() != nullptr) return settle_firmware(counts);
        constexpr Duration step = std::chrono::milliseconds(10);
        const auto is_open = [&] {
            return session_.device().is_undecided() || (counts && loop_.host_watch().is_in_doubt());
        };
        const Duration deadline = os::real_now() + (counts ? HostWatch::patience : 10 * step);
        for (loop_.catch_up(); host_ && !host_->exit_status() && is_open() && os::real_now() < deadline;) {
            loop_.turn(step);
            if (!context_.has_real_clock) session_.run_for(step);
            check_host();
        }
        const bool is_over = !host_ || host_->exit_status();
        if (is_over) session_.end_input();
        if (is_over || counts) loop_.host_watch().judge();
    }

    void settle_firmware(bool counts) {
        firmware::Firmware& firmware = *session_.firmware();
        const Duration end = session_.device().now() + firmware::Firmware::patience;
        while (counts && (session_.device().is_undecided() || firmware.is_in_doubt()) &&
               session_.device().now() < end) {
            session_.run_to_news(std::chrono::milliseconds(10));
            check_firmware();
        }
    }

    /// A crash or the like fails the scenario at once, unless a step that is still to come expects it.
    void check_firmware() {
        for (const std::string_view code : firmware::failures) {
            const auto tally = session_.log().tallies().find(code);
            if (tally == session_.log().tallies().end() ||
                tally->second.count <= context_.checked_diagnostics[code])
                continue;
            const auto expects_it = [&](const Scenario::Line& line) {
                return line.step.name == "expect-diagnostic" &&
                       lower(line.text).find(code) != std::string::npos;
            };
            if (std::ranges::none_of(lines_ahead_, expects_it))
                fail("{}", to_string(Diagnostic{code_named(code), tally->second.latest}));
        }
    }

    void start_host() {
        if (host_ || scenario_.host.empty()) return;
        result_.line = scenario_.host_line;
        result_.step = "host " + join(scenario_.host, " ");
        loop_.add_port(
            port::open_private([this](const Diagnostic& diagnostic) { session_.log().add(diagnostic); }));
        const port::Port& port = *loop_.ports()[0];
        const std::filesystem::path folder = std::filesystem::path(scenario_.path).parent_path();
        std::vector<std::string> command = scenario_.host;
        if (std::error_code error; command[0].find('/') == std::string::npos &&
                                   (std::filesystem::is_regular_file(folder / command[0], error) ||
                                    os::find_program("./" + command[0], folder.string())))
            command[0].insert(0, "./");
        loop_.get_ready_for_host();
        context_.has_met_host = [] { return true; };
        host_ =
            runner::start_host({command, {}, folder.string(), true}, port.address(), scenario_.setup.device);
        context_.host = [this] {
            return HostView{host_->output(), host_->output_dropped(), host_->exit_status()};
        };

        // A touch report that is sent before the host listens would be lost. One that never opens the port is
        // left to fail a check.
        const Duration deadline = os::real_now() + context_.timeout;
        while (!port.has_had_host() && !host_->exit_status() && os::real_now() < deadline) {
            loop_.turn(deadline - os::real_now());
            check_host();
        }
        end_chapter();
    }

    void check_host() {
        if (options_.stop != nullptr && options_.stop->is_made()) fail("interrupted");
        check_firmware();
        if (!host_ || !host_->exit_status()) return;
        loop_.catch_up();
        if (host_->exit_status() != 0 && !expects_exit_) fail("the host {}", host_->describe_end());
    }

    Reply run_step(const Step& step) {
        loop_.catch_up();
        for (StepRun run(step, context_);; loop_.turn(run.patience())) {
            check_host();
            std::optional<Reply> reply = run.advance();
            if (!reply) continue;
            if (!reply->ok() && host_) {
                loop_.host_watch().judge();
                const bool has_opened = loop_.ports()[0]->has_had_host();
                reply->error += fmt::format(
                    "; the host {}{}", host_->exit_status() ? host_->describe_end() : "is still running",
                    has_opened ? ""
                               : " and has not opened its port, " + (scenario_.setup.device.empty()
                                                                         ? "{port} or $SMARTLCD_PORT"
                                                                         : scenario_.setup.device));
            }
            return std::move(*reply);
        }
    }

    const Scenario& scenario_;
    const TestOptions& options_;
    ScenarioResult& result_;
    WireLog wire_{500};
    Session session_;
    std::optional<StoryKeeper> story_;
    StepContext context_;
    Loop loop_;
    bool expects_exit_;
    std::span<const Scenario::Line> lines_ahead_;
    os::ProcessPtr host_;
};

}  // namespace

ScenarioResult run_scenario(const Scenario& scenario, const TestOptions& options) {
    const Duration start = os::real_now();
    ScenarioResult result{.path = scenario.path, .project_path = scenario.setup.project};
    try {
        ScenarioRun(scenario, options, result).run();
    } catch (const Error& error) {
        result.failure = {error.what()};
    }
    result.time = os::real_now() - start;
    return result;
}

}  // namespace smartlcd::runner
