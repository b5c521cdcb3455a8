#pragma once

#include "live/host_watch.hpp"
#include "live/rate_watch.hpp"
#include "port/port.hpp"
#include "session/session.hpp"

namespace smartlcd::runner {

/// Joins a session to its ports and to real time. Everything else that waits, such as the control socket and
/// the window, takes part through add().
class Loop {
public:
    /// Called before each wait, after whatever the last one brought.
    using Participant = std::function<void(os::Waiter&)>;

    /// Without a real clock, module time passes only in steps.
    Loop(Session& session, bool has_real_clock) : session_(session), has_real_clock_(has_real_clock) {}

    void add_port(port::PortPtr port) { ports_.push_back(std::move(port)); }
    const std::vector<port::PortPtr>& ports() const { return ports_; }
    void add(Participant participant) { participants_.push_back(std::move(participant)); }

    /// Waits until something happens, at most for `patience`, and deals with it.
    void turn(Duration patience = never);
    /// Takes in what the hosts have already sent, and sends what is ready.
    void catch_up();
    bool has_met_host() const;
    /// The rate at which a host sent last, where the port shows it.
    std::optional<int> host_baud() const { return host_baud_; }
    HostWatch& host_watch() { return host_watch_; }
    /// Call before starting a host. Unless the set-up says otherwise, the module's start is over at once.
    void get_ready_for_host();

private:
    void follow_clock();
    void watch_host();
    void check_settings(const line::Uart& uart, int baud_before);
    bool service(port::Port& port);
    void receive(port::Port& port, ByteView bytes);
    void send();

    Session& session_;
    bool has_real_clock_;
    std::vector<port::PortPtr> ports_;
    std::vector<Participant> participants_;
    os::Waiter waiter_;
    std::optional<Duration> started_at_;  ///< The real time at which module time was 0.
    RateWatch rate_;
    std::optional<int> host_baud_;
    HostWatch host_watch_{session_};
    std::optional<Duration> doubted_since_;  ///< Real time.
};

}  // namespace smartlcd::runner
