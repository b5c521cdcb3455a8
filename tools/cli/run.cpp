#include <ctime>

#include "base/error.hpp"
#include "base/os/posix/files.hpp"
#include "base/os/posix/host_process.hpp"
#include "base/os/posix/signals.hpp"
#include "console.hpp"
#include "live/control_server.hpp"
#include "live/recorder.hpp"
#include "window.hpp"

namespace smartlcd::cli {
namespace {

DateTime local_time() {
    const std::time_t now = std::time(nullptr);
    std::tm parts{};
    localtime_r(&now, &parts);
    const DateTime time{parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday,
                        parts.tm_hour,        parts.tm_min,     std::min(parts.tm_sec, 59)};
    return time.is_valid() ? time : DateTime{};
}

class LiveRun {
public:
    explicit LiveRun(const RunOptions& options)
        : options_(options),
          stop_fd_(port::catch_stop_signals()),
          trace_(options.module),
          session_(options.module.setup, print_note, observers()),
          loop_(session_, options.clock == "real") {
        print_caveat(session_);
        open_ports();
        if (!options.control.empty()) {
            control_.emplace(options.control, loop_,
                             runner::StepContext{.session = session_,
                                                 .has_real_clock = options.clock == "real",
                                                 .has_live_host = true,
                                                 .has_met_host = [this] { return loop_.has_met_host(); }});
        }
        if (recorder_) recorder_->begin(session_);
        for (const auto& [slot, project] : session_.projects()) {
            if (!session_.setup().project.empty() || !session_.setup().extras.script.empty())
                watchers_[slot].watch(project->sources);
        }
        loop_.add([this](port::Poller& poller) { take_part(poller); });
    }

    int run() {
        if (options_.is_headless) {
            serve([] { return false; });
        } else {
            run_in_window(session_, loop_, options_, [this](const auto& is_closed) { serve(is_closed); });
        }
        const std::optional<int> host_status =
            is_interrupted_ || !host_ ? std::nullopt : host_->exit_status();
        if (host_status > 0) print_note("the host " + host_->describe_end());
        if (host_) host_->stop();
        if (recorder_) recorder_->finish(session_);
        if (!options_.screenshot.empty()) port::write_file(options_.screenshot, session_.renderer().png());
        // After the recording, which could not replay it.
        if (host_status || has_input_ended()) session_.end_input();
        loop_.catch_up();
        loop_.host_watch().judge();
        const int status = conclude(session_.log(), options_.module);
        return host_status > 0 ? *host_status : status;
    }

private:
    std::vector<runner::Observer*> observers() {
        std::vector<runner::Observer*> all = trace_.observers();
        if (!options_.record.empty()) all.push_back(&recorder_.emplace(options_.record));
        return all;
    }

    void open_ports() {
        const DiagnosticSink report = [this](const Diagnostic& diagnostic) {
            session_.log().add(diagnostic);
        };
        const bool has_other = options_.uses_stdio || !options_.tcp.empty() || !options_.rfc2217.empty() ||
                               !options_.serial.empty();
        if (!options_.pty.empty() || !has_other) loop_.add_port(port::open_pty(options_.pty, report));
        if (!options_.tcp.empty()) loop_.add_port(port::open_tcp(options_.tcp, report));
        if (!options_.rfc2217.empty()) loop_.add_port(port::open_rfc2217(options_.rfc2217, report));
        if (!options_.serial.empty())
            loop_.add_port(port::open_serial(options_.serial, session_.device().baud(), report));
        if (options_.uses_stdio) loop_.add_port(port::open_stdio());
    }

    void take_part(port::Poller& poller) {
        poller.add(stop_fd_, POLLIN, [this] { is_interrupted_ = true; });
        if (host_) host_->watch(poller);
        for (auto& [slot, watcher] : watchers_) {
            if (watcher.has_changed()) {
                session_.reload(slot);
                watcher.watch(session_.projects().at(slot)->sources);
                poller.wake_within(Duration::zero());
            }
            poller.wake_within(watcher.next_look() - port::real_now());
        }
    }

    bool has_input_ended() const { return std::ranges::any_of(loop_.ports(), &port::Port::has_ended); }

    void serve(const std::function<bool()>& is_closed) {
        for (const port::PortPtr& port : loop_.ports()) port->publish();
        for (const port::PortPtr& port : loop_.ports()) {
            if (!port->address().empty())
                (options_.uses_stdio ? print_note : print_result)("port: " + port->address());
        }
        if (!options_.host.empty()) {
            loop_.get_ready_for_host();
            host_.emplace(port::HostProcess::Launch{options_.host, loop_.ports()[0]->address(), "", false});
        }
        const auto is_running = [&] { return !is_interrupted_ && !is_closed(); };
        while (is_running() && !has_input_ended() && !(host_ && host_->exit_status())) loop_.turn();
        // What is still on the wire arrives.
        for (loop_.catch_up(); is_running() && !session_.line().is_idle(); loop_.catch_up()) {
            if (options_.clock == "manual") session_.run_for(session_.line().next_event());
            loop_.turn(options_.clock == "manual" ? Duration::zero() : never);
        }
    }

    const RunOptions& options_;
    int stop_fd_;
    Trace trace_;
    std::optional<runner::Recorder> recorder_;
    runner::Session session_;
    runner::Loop loop_;
    std::optional<runner::ControlServer> control_;
    std::map<int, port::FileWatcher> watchers_;
    std::optional<port::HostProcess> host_;
    bool is_interrupted_ = false;
};

}  // namespace

int run(RunOptions options) {
    if (options.uses_stdio && !options.host.empty())
        fail("--stdio and a host command exclude each other: the host needs a port to open");
    options.module.setup.default_clock = local_time();
    return LiveRun(options).run();
}

}  // namespace smartlcd::cli
