#include "live/live_run.hpp"

#include "live/host.hpp"

namespace smartlcd::runner {
namespace {

Setup for_live_run(Setup setup, const LiveOptions& options) {
    check_roles(setup, !options.host.empty());
    setup.default_clock = os::local_time();
    return setup;
}

}  // namespace

LiveRun::LiveRun(Setup setup, LiveOptions options, DiagnosticLog::Printer print,
                 std::vector<Observer*> observers)
    : options_(std::move(options)),
      session_(for_live_run(std::move(setup), options_), std::move(print),
               with_recorder(std::move(observers))),
      loop_(session_, options_.has_real_clock) {
    open_ports();
    if (!options_.control.empty()) {
        control_.emplace(options_.control, loop_,
                         StepContext{.session = session_,
                                     .has_real_clock = options_.has_real_clock,
                                     .has_live_host = true,
                                     .has_met_host = [this] { return loop_.has_met_host(); }});
    }
    if (recorder_) recorder_->begin(session_);
    for (const auto& [slot, project] : session_.projects()) {
        if (!session_.setup().project.empty() || !session_.setup().extras.script.empty())
            watchers_[slot].watch(project->sources);
    }
    if (session_.firmware() != nullptr) rebuilder_.emplace(session_);
    loop_.add([this](os::Waiter& waiter) { take_part(waiter); });
}

std::vector<Observer*> LiveRun::with_recorder(std::vector<Observer*> observers) {
    if (!options_.record.empty()) observers.push_back(&recorder_.emplace(options_.record));
    return observers;
}

void LiveRun::open_ports() {
    const DiagnosticSink report = [this](const Diagnostic& diagnostic) { session_.log().add(diagnostic); };
    const bool has_other = session_.firmware() != nullptr || options_.uses_stdio || !options_.tcp.empty() ||
                           !options_.rfc2217.empty() || !options_.serial.empty() || !options_.pipe.empty();
    if (!options_.pty.empty() || !session_.setup().device.empty()) {
        loop_.add_port(port::open_pty(options_.pty, report));
    } else if (!has_other) {
        loop_.add_port(port::open_usual(report));
    }
    if (!options_.tcp.empty()) loop_.add_port(port::open_tcp(options_.tcp, report));
    if (!options_.rfc2217.empty()) loop_.add_port(port::open_rfc2217(options_.rfc2217, report));
    if (!options_.serial.empty())
        loop_.add_port(port::open_serial(options_.serial, session_.device().baud(), report));
    if (!options_.pipe.empty()) loop_.add_port(port::open_pipe(options_.pipe, report));
    if (options_.uses_stdio) loop_.add_port(port::open_stdio());
}

void LiveRun::take_part(os::Waiter& waiter) {
    bell_->watch(waiter, [] {});
    if (options_.stop != nullptr) options_.stop->watch(waiter, [this] { is_closed_ = true; });
    if (host_) host_->watch(waiter);
    if (rebuilder_) rebuilder_->take_part(waiter);
    for (auto& [slot, watcher] : watchers_) {
        if (watcher.has_changed()) {
            session_.reload(slot);
            watcher.watch(session_.projects().at(slot)->sources);
            waiter.wake_within(Duration::zero());
        }
        waiter.wake_within(watcher.next_look() - os::real_now());
    }
}

bool LiveRun::has_input_ended() const {
    return std::ranges::any_of(loop_.ports(), &port::Port::has_ended);
}

bool LiveRun::is_over() {
    const firmware::Firmware* firmware = session_.firmware();
    return is_closed_ || has_input_ended() || (host_ && host_->exit_status() && !options_.outlives_host) ||
           (options_.ends_with_firmware && firmware != nullptr && firmware->is_finished());
}

std::vector<std::string> LiveRun::publish() {
    std::vector<std::string> addresses;
    for (const port::PortPtr& port : loop_.ports()) {
        port->publish();
        if (!port->address().empty()) addresses.push_back(port->address());
    }
    return addresses;
}

void LiveRun::start_host() {
    if (options_.host.empty()) return;
    loop_.get_ready_for_host();
    host_ = runner::start_host(
        {std::exchange(options_.host, {}), {}, options_.host_folder, options_.outlives_host},
        loop_.ports()[0]->address(), session_.setup().device);
}

void LiveRun::serve() {
    start_host();
    while (!is_over()) loop_.turn();
    // What is still on the wire arrives.
    for (loop_.catch_up(); !is_closed_ && !session_.line().is_idle() && session_.firmware() == nullptr;
         loop_.catch_up()) {
        if (!options_.has_real_clock) session_.run_for(session_.line().next_event());
        loop_.turn(options_.has_real_clock ? never : Duration::zero());
    }
}

void LiveRun::close() {
    is_closed_ = true;
    bell_->ring();
}

std::optional<int> LiveRun::host_status() const {
    // Ctrl+C reaches the host too, and that is no end of its own.
    const bool is_interrupted = options_.stop != nullptr && options_.stop->is_made();
    return is_interrupted || !host_ ? std::nullopt : host_->exit_status();
}

std::optional<LiveRun::HostFailure> LiveRun::host_failure() const {
    const int status = host_status().value_or(0);
    if (status == 0) return std::nullopt;
    return HostFailure{status, host_->describe_end()};
}

void LiveRun::finish_recording() {
    if (std::exchange(options_.record, {}).empty()) return;
    session_.forget(*recorder_);
    recorder_->finish(session_);
}

void LiveRun::finish() {
    const bool has_host_ended = host_status().has_value();
    if (host_) host_->stop();
    finish_recording();
    if (!options_.screenshot.empty()) os::write_file(options_.screenshot, session_.renderer().png());
    // After the recording, which could not replay it.
    if (has_host_ended || has_input_ended()) session_.end_input();
    loop_.catch_up();
    loop_.host_watch().judge();
}

}  // namespace smartlcd::runner
