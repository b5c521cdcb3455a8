#include "desktop/shell/run_thread.hpp"

namespace smartlcd::desktop {

RunThread::RunThread(Bridge& bridge, Choices choices, std::string record) : bridge_(bridge) {
    thread_ = std::thread([this, choices = std::move(choices), record = std::move(record)] {
        try {
            serve(choices, record);
        } catch (const std::exception& error) {
            has_failed_ = true;
            bridge_.notify(Severity::error, error.what());
        }
    });
}

RunThread::~RunThread() {
    is_given_up_ = true;
    if (const std::lock_guard lock(mutex_); run_ != nullptr) run_->close();
    thread_.join();
}

void RunThread::serve(const Choices& choices, const std::string& record) {
    auto [setup, options] = choices.apply();
    options.record = record;
    setup.firmware.show_progress = [this](const std::string& line) { bridge_.print(line + "\n"); };
    setup.firmware.is_build_given_up = [this] { return is_given_up_.load(); };

    // Firmware that does not build leaves the module to run without it, until a source is saved.
    std::optional<runner::FileWatcher> sources;
    std::string build_error;
    if (std::vector<std::string> paths; !setup.firmware.path.empty()) {
        try {
            firmware::prepare(setup.firmware, paths);
        } catch (const Error& error) {
            build_error = error.what();
            setup.firmware = {};
            sources.emplace().watch(paths);
        }
    }
    runner::LiveRun run(setup, options, {});
    if (sources) run.session().log().add({codes::build_failed, build_error});
    run.publish();
    bridge_.attach(run);
    run.loop().add([&](os::Waiter& waiter) {
        if (sources && sources->has_changed())
            bridge_.publish([](Bridge::News& news) { news.wants_reopening = true; });
        if (sources) waiter.wake_within(sources->next_look() - os::real_now());
    });
    try {
        run.start_host();
    } catch (const Error& error) {
        bridge_.notify(Severity::error, error.what());
    }

    const auto set_run = [this](runner::LiveRun* serving) {
        const std::lock_guard lock(mutex_);
        run_ = serving;
    };
    const std::shared_ptr<void> forgets_run(nullptr, [&](void*) { set_run(nullptr); });
    set_run(&run);
    if (!is_given_up_) run.serve();
    run.finish();
}

}  // namespace smartlcd::desktop
