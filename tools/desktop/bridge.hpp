#pragma once

#include <deque>
#include <mutex>

#include "desktop/snapshot.hpp"

namespace smartlcd::desktop {

/// Something to tell the user in the window.
struct Notice {
    Severity severity;
    std::string text;
};

/// Carries copies of what is to be shown from the run's thread to the window's, and input back.
class Bridge {
public:
    /// What has changed since it was last taken.
    struct News {
        std::optional<Scene> scene;
        std::optional<Status> status;
        std::optional<Snapshot> snapshot;
        std::string output;  ///< Of the firmware, the host or a build.
        std::vector<Notice> notices;
        /// Of the last send(): why it was not sent, or the number of the first packet after it.
        std::optional<std::variant<std::string, std::uint64_t>> sent;
        bool wants_reopening = false;
    };
    using Job = std::function<void(runner::LiveRun&)>;

    /// `wake` is called when there is news.
    explicit Bridge(void (*wake)()) : wake_(wake) {}

    // For the run's thread:
    /// The bridge must outlive the run.
    void attach(runner::LiveRun& run);

    // For any thread:
    void publish(const std::function<void(News&)>& change);
    void notify(Severity severity, std::string text);
    void print(std::string_view output);

    // For the window's thread:
    /// Moves the new packets to the end of `traffic`.
    News take_news(runner::Traffic& traffic);
    /// An Error that it throws becomes a notice.
    void post(Job job);
    /// With a host, a release waits until the finger has been down for as long as a real one.
    void post_touch(TouchPhase phase, Point at);
    /// One that does not wait. If it passes, `done` becomes a notice, unless it is empty.
    void post_step(std::string line, std::string done = "");
    void send(std::string step);
    void set_wishes(const Wishes& wishes);

private:
    struct Order {
        Job job;
        bool lifts_finger = false;
    };

    void serve(os::Waiter& waiter);
    void post_order(Order order);
    void run_orders();
    void publish_view();
    void publish_snapshot();

    void (*wake_)();
    std::unique_ptr<os::Bell> doorbell_ = os::make_bell();

    std::mutex mutex_;
    News news_;
    runner::Traffic published_;
    std::vector<Order> posted_;
    Wishes posted_wishes_;  ///< Of the window's thread.

    // Of the run's thread:
    runner::LiveRun* run_ = nullptr;
    runner::Traffic traffic_;
    std::deque<Order> orders_;
    Wishes wishes_;
    Duration lifts_at_{};  ///< Real time, as are the next two.
    Duration next_view_{};
    Duration next_snapshot_{};
    Scene scene_;
    std::optional<Status> status_;
    Snapshot snapshot_;
    std::size_t output_taken_ = 0;
    bool has_host_ended_ = false;
};

}  // namespace smartlcd::desktop
