#pragma once

#include <atomic>
#include <deque>
#include <mutex>

#include "desktop/snapshot.hpp"
#include "live/loop.hpp"

namespace smartlcd::desktop {

/// Carries copies of what is to be shown from the session's thread to the window's, and input back.
class Bridge {
public:
    /// What has changed since it was last taken.
    struct News {
        std::optional<Scene> scene;
        std::optional<Status> status;
        std::optional<Snapshot> snapshot;
        std::vector<runner::LoggedPacket> packets;
        std::optional<std::string> outcome;
    };
    using Job = std::function<void(runner::Session&)>;

    /// `wake` is called when there is news.
    Bridge(runner::Session& session, runner::Loop& loop, void (*wake)());

    /// The bridge's part in the loop.
    void serve(os::Waiter& waiter);

    // For the window's thread:
    News take_news();
    void post(Job job);
    /// With a host, a release waits until the finger has been down for as long as a real one.
    void post_touch(TouchPhase phase, Point at);
    void post_step(std::string line);
    /// Packets are collected from the first time on.
    void set_inspecting(bool is_on, std::size_t flash_offset);

private:
    struct Order {
        Job job;
        bool lifts_finger = false;
    };

    void post_order(Order order);
    void take_orders();
    void run_orders();
    void publish_view();
    void publish_inspection();
    void publish(const std::function<void(News&)>& change);

    runner::Session& session_;
    runner::Loop& loop_;
    void (*wake_)();
    std::unique_ptr<os::Bell> doorbell_ = os::make_bell();
    std::mutex mutex_;
    News news_;
    std::vector<Order> posted_;
    std::atomic<bool> is_inspecting_ = false;
    std::atomic<std::size_t> flash_offset_ = 0;
    bool is_observing_ = false;  ///< Of the window's thread.

    // Of the session's thread:
    std::deque<Order> orders_;
    Duration lifts_at_{};  ///< Real time.
    Scene scene_;
    std::optional<Status> status_;
    Snapshot snapshot_;
    runner::WireLog wire_{2000};
    std::uint64_t packets_published_ = 0;
    Duration next_view_{};
    Duration next_inspection_{};
};

}  // namespace smartlcd::desktop
