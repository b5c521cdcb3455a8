#include "desktop/bridge.hpp"

#include "base/error.hpp"
#include "steps/step.hpp"

namespace smartlcd::desktop {

using namespace std::chrono_literals;

Bridge::Bridge(runner::Session& session, runner::Loop& loop, void (*wake)())
    : session_(session), loop_(loop), wake_(wake) {}

Bridge::News Bridge::take_news() {
    const std::lock_guard lock(mutex_);
    return std::exchange(news_, {});
}

void Bridge::post(Job job) {
    post_order({std::move(job)});
}

void Bridge::post_touch(TouchPhase phase, Point at) {
    const auto touch = [this, phase, at](runner::Session& session) {
        if (phase == TouchPhase::press) {
            if (loop_.has_met_host() || session.firmware() != nullptr)
                lifts_at_ = os::real_now() + runner::tap_time;
            session.touch(phase, at);
        } else if (session.finger() && (phase == TouchPhase::release || session.finger() != at)) {
            session.touch(phase, at);
        }
    };
    post_order({touch, phase == TouchPhase::release});
}

void Bridge::post_order(Order order) {
    const std::lock_guard lock(mutex_);
    posted_.push_back(std::move(order));
    doorbell_->ring();
}

void Bridge::post_step(std::string line) {
    post([this, line = std::move(line)](runner::Session& session) {
        runner::StepContext context{session};
        runner::Reply reply;
        try {
            reply = runner::StepRun(runner::parse_step(line, "").value(), context).advance().value();
        } catch (const Error& error) {
            reply = {error.what()};
        }
        publish([&](News& news) { news.outcome = printable(reply.ok() ? "done: " + line : reply.error); });
    });
}

void Bridge::set_inspecting(bool is_on, std::size_t flash_offset) {
    is_inspecting_ = is_on;
    flash_offset_ = flash_offset;
    if (is_on && !std::exchange(is_observing_, true))
        post([this](runner::Session& session) { session.observe(wire_); });
}

void Bridge::take_orders() {
    const std::lock_guard lock(mutex_);
    std::ranges::move(posted_, std::back_inserter(orders_));
    posted_.clear();
}

void Bridge::run_orders() {
    loop_.catch_up();
    for (; !orders_.empty() && !(orders_.front().lifts_finger && os::real_now() < lifts_at_);
         orders_.pop_front())
        orders_.front().job(session_);
}

void Bridge::serve(os::Waiter& waiter) {
    if (!orders_.empty()) run_orders();
    const Duration now = os::real_now();
    if (!orders_.empty()) waiter.wake_within(lifts_at_ - now);
    doorbell_->watch(waiter, [this] {
        take_orders();
        run_orders();
    });
    if (now < next_view_) {
        waiter.wake_within(next_view_ - now);
    } else {
        next_view_ = now + 16ms;
        publish_view();
        waiter.wake_within(std::max<Duration>(session_.device().next_change(), 16ms));
    }
    if (!is_inspecting_) return;
    if (now >= next_inspection_) {
        next_inspection_ = now + 100ms;
        publish_inspection();
    }
    waiter.wake_within(next_inspection_ - now);
}

void Bridge::publish(const std::function<void(News&)>& change) {
    {
        const std::lock_guard lock(mutex_);
        change(news_);
    }
    wake_();
}

void Bridge::publish_view() {
    Scene scene = session_.device().scene();
    Status status = session_.device().status();
    status.clock.reset();
    if (scene != scene_) {
        scene_ = scene;
        publish([&](News& news) { news.scene = std::move(scene); });
    }
    if (std::exchange(status_, status) != status) publish([&](News& news) { news.status = status; });
}

void Bridge::publish_inspection() {
    Snapshot snapshot = take_snapshot(session_, flash_offset_);
    const auto fresh = static_cast<std::ptrdiff_t>(std::min<std::uint64_t>(
        wire_.total() - std::exchange(packets_published_, wire_.total()), wire_.packets().size()));
    if (fresh == 0 && snapshot == snapshot_) return;
    snapshot_ = snapshot;
    publish([&](News& news) {
        news.snapshot = std::move(snapshot);
        news.packets.insert(news.packets.end(), wire_.packets().end() - fresh, wire_.packets().end());
    });
}

}  // namespace smartlcd::desktop
