#include "live/rebuilder.hpp"

namespace smartlcd::runner {

Rebuilder::Rebuilder(Session& session) : session_(session) {
    watcher_.watch(session.firmware()->sources());
}

void Rebuilder::take_part(os::Waiter& waiter) {
    if (is_done_.exchange(false)) conclude();
    if (!thread_.joinable() && watcher_.has_changed()) start();
    if (!thread_.joinable()) waiter.wake_within(watcher_.next_look() - os::real_now());
    bell_->watch(waiter, [] {});
}

void Rebuilder::start() {
    thread_ = std::jthread([this, options = session_.setup().firmware](const std::stop_token& stop) mutable {
        options.is_build_given_up = [&] { return stop.stop_requested(); };
        try {
            program_ = firmware::prepare(options, sources_);
        } catch (const std::exception& error) {
            error_ = error.what();
        }
        is_done_ = true;
        bell_->ring();
    });
}

void Rebuilder::conclude() {
    thread_.join();
    // Watching anew would miss a save during the build.
    if (sources_ != watcher_.paths()) watcher_.watch(sources_);
    const std::string time =
        to_string(std::chrono::floor<std::chrono::milliseconds>(session_.device().now()));
    try {
        const auto program = std::exchange(program_, {});
        if (!program) fail("the old firmware keeps running, as {}", error_);
        bool is_new = false;
        session_.act_on_firmware("# The firmware's files changed here.",
                                 [&](firmware::Firmware& it) { is_new = it.replace(*program); });
        if (is_new)
            session_.log().add(diagnose(codes::firmware_event, "the new firmware was started at {}", time));
    } catch (const Error& error) {
        session_.log().add(Diagnostic{codes::build_failed, error.what()}.about(time));
    }
}

}  // namespace smartlcd::runner
