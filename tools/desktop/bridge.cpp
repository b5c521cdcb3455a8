#include "desktop/bridge.hpp"

#include "base/error.hpp"
#include "steps/step.hpp"

namespace smartlcd::desktop {

using namespace std::chrono_literals;

namespace {

void run_step(runner::Session& session, const std::string& line) {
    runner::StepContext context{session};
    const runner::Reply reply =
        runner::StepRun(runner::parse_step(line, "").value(), context).advance().value();
    if (!reply.ok()) fail("{}", reply.error);
}

}  // namespace

void Bridge::attach(runner::LiveRun& run) {
    run_ = &run;
    run.session().keep_traffic(traffic_);
    run.loop().add([this](os::Waiter& waiter) { serve(waiter); });
    publish_view();
    publish_snapshot();
}

void Bridge::publish(const std::function<void(News&)>& change) {
    {
        const std::lock_guard lock(mutex_);
        change(news_);
    }
    wake_();
}

void Bridge::notify(Severity severity, std::string text) {
    publish([&](News& news) { news.notices.push_back({severity, std::move(text)}); });
}

void Bridge::print(std::string_view output) {
    constexpr std::size_t most_waiting = std::size_t{1} << 20;
    publish([&](News& news) { news.output += news.output.size() < most_waiting ? output : ""; });
}

Bridge::News Bridge::take_news(runner::Traffic& traffic) {
    const std::lock_guard lock(mutex_);
    traffic.take(published_);
    return std::exchange(news_, {});
}

void Bridge::post(Job job) {
    post_order({std::move(job)});
}

void Bridge::post_order(Order order) {
    const std::lock_guard lock(mutex_);
    posted_.push_back(std::move(order));
    doorbell_->ring();
}

void Bridge::post_touch(TouchPhase phase, Point at) {
    const auto touch = [this, phase, at](runner::LiveRun& run) {
        runner::Session& session = run.session();
        if (phase == TouchPhase::press) {
            if (run.loop().has_met_host() || session.firmware() != nullptr)
                lifts_at_ = os::real_now() + runner::tap_time;
            session.touch(phase, at);
        } else if (session.finger() && (phase == TouchPhase::release || session.finger() != at)) {
            session.touch(phase, at);
        }
    };
    post_order({touch, phase == TouchPhase::release});
}

void Bridge::post_step(std::string line, std::string done) {
    post([this, line = std::move(line), done = std::move(done)](runner::LiveRun& run) {
        run_step(run.session(), line);
        if (!done.empty()) notify(Severity::info, done);
    });
}

void Bridge::send(std::string step) {
    post([this, step = std::move(step)](runner::LiveRun& run) {
        std::variant<std::string, std::uint64_t> outcome = traffic_.end();
        try {
            run_step(run.session(), step);
        } catch (const Error& error) {
            outcome = error.what();
        }
        publish_snapshot();
        publish([&](News& news) { news.sent = outcome; });
    });
}

void Bridge::set_wishes(const Wishes& wishes) {
    if (std::exchange(posted_wishes_, wishes) != wishes)
        post([this, wishes](runner::LiveRun&) { wishes_ = wishes; });
}

void Bridge::run_orders() {
    run_->loop().catch_up();
    for (; !orders_.empty() && !(orders_.front().lifts_finger && os::real_now() < lifts_at_);
         orders_.pop_front()) {
        try {
            orders_.front().job(*run_);
        } catch (const Error& error) {
            notify(Severity::error, error.what());
        }
        next_snapshot_ = std::min(next_snapshot_, os::real_now() + 16ms);
    }
}

/// Each turn of the loop may have changed something. What it is too soon to look at now is looked at later,
/// and if no turn comes after that, nothing wakes.
void Bridge::serve(os::Waiter& waiter) {
    if (!orders_.empty()) run_orders();
    const Duration now = os::real_now();
    if (!orders_.empty()) waiter.wake_within(lifts_at_ - now);
    doorbell_->watch(waiter, [this] {
        const std::lock_guard lock(mutex_);
        std::ranges::move(std::exchange(posted_, {}), std::back_inserter(orders_));
    });
    if (now < next_view_) {
        waiter.wake_within(next_view_ - now);
    } else {
        next_view_ = now + 16ms;
        publish_view();
        waiter.wake_within(std::max<Duration>(run_->session().device().next_change(), 16ms));
    }
    if (now < next_snapshot_) return waiter.wake_within(next_snapshot_ - now);
    next_snapshot_ = now + 100ms;
    publish_snapshot();
}

void Bridge::publish_view() {
    Scene scene = run_->session().device().scene();
    Status status = run_->session().device().status();
    status.clock.reset();
    if (scene != scene_) {
        scene_ = scene;
        publish([&](News& news) { news.scene = std::move(scene); });
    }
    if (std::exchange(status_, status) != status) publish([&](News& news) { news.status = status; });
}

void Bridge::publish_snapshot() {
    const auto take_output = [&](std::string_view kept, std::size_t dropped) {
        const std::string_view fresh =
            kept.substr(std::max(std::exchange(output_taken_, dropped + kept.size()), dropped) - dropped);
        if (!fresh.empty()) print(fresh);
    };
    const os::Process* host = run_->host();
    if (const firmware::Firmware* firmware = run_->session().firmware())
        take_output(firmware->output(), firmware->output_dropped());
    if (host != nullptr) take_output(host->output(), host->output_dropped());
    if (host != nullptr && host->exit_status() && !std::exchange(has_host_ended_, true))
        notify(host->exit_status() == 0 ? Severity::info : Severity::error,
               "The host " + host->describe_end() + ".");

    Snapshot snapshot = take_snapshot(*run_, wishes_);
    const bool has_changed = snapshot != snapshot_;
    if (!has_changed && traffic_.begin() == traffic_.end()) return;
    if (has_changed) snapshot_ = snapshot;
    publish([&](News& news) {
        if (has_changed) news.snapshot = std::move(snapshot);
        published_.take(traffic_);
    });
}

}  // namespace smartlcd::desktop
