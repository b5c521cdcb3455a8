// A pure model of the wire: its timing, its buffers and its faults. It knows no port and no real time.
#pragma once

#include <deque>

#include "device/device.hpp"
#include "line/faults.hpp"
#include "line/uart.hpp"

namespace smartlcd::line {

/// The wire between a port and a device, in module time. By default it takes no time and loses nothing.
class Line {
public:
    /// Of the module, when timing is real. The manuals give neither figure.
    static constexpr std::size_t buffer_size = 4096;
    static constexpr Duration boot_time = std::chrono::seconds(1);

    /// Hears what reaches the device.
    struct Witness {
        DiagnosticSink report;
        std::function<void(ByteView)> before_delivery;
        std::function<void()> before_power_cycle;
    };

    Line(Device& device, bool has_real_timing, Witness witness);

    Faults& faults() { return faults_; }
    bool has_real_timing() const { return has_real_timing_; }

    /// For a host that gives each byte its time on the wire itself.
    void leave_pacing_to_host() { is_paced_ = false; }

    void from_host(ByteView bytes, const Uart& uart = {});
    /// What has arrived at the host. The caller clears what it takes.
    Bytes& to_host() { return arrived_; }
    /// The rate at which the last of that was sent.
    int arrived_baud() const { return arrived_baud_; }
    /// Call after anything else made the device act.
    void collect();
    void power_cycle();

    /// Also runs the device.
    void run_for(Duration time);
    Duration next_event() const;
    /// Nothing is under way in either direction.
    bool is_idle() const { return !is_receiving() && outgoing_.empty(); }
    bool is_receiving() const { return !incoming_.empty() || !buffer_.empty(); }
    /// The module's rate, which changes only after the replies at the old one have left.
    int settled_baud() const { return outgoing_.empty() ? reply_baud_ : *outgoing_.front().sender.baud; }
    /// A host that is further ahead than this should be made to wait, as its UART would make it.
    bool wants_input() const { return incoming_.size() < buffer_size; }
    bool is_busy() const { return device_.now() < busy_until_; }
    /// How much longer the module takes to start.
    Duration until_ready() const { return std::max(booted_at_ - device_.now(), Duration::zero()); }

private:
    using Instant = std::chrono::nanoseconds;
    struct Travelling {
        Instant due;  ///< From the host, the moment at which it was sent.
        std::uint8_t byte;
        Uart sender;
    };

    Instant byte_time(int baud) const;
    /// Of the first byte from the host, which waits for the wire and maybe for BUSY.
    Instant next_arrival() const;
    Duration next_own_event() const;
    void run_due_events();
    void arrive(const Travelling& travelling);
    void deliver(ByteView bytes);
    void release_byte();
    void report_fault(std::string_view what) const;

    Device& device_;
    bool has_real_timing_;
    bool is_paced_;
    Witness witness_;
    Faults faults_;
    Uart host_;
    Instant last_arrival_{};
    int reply_baud_;  ///< The module's rate before its last command, at which that command is answered.
    std::deque<Travelling> incoming_;
    std::deque<std::uint8_t> buffer_;
    std::deque<Travelling> outgoing_;
    Bytes arrived_;
    int arrived_baud_ = 0;
    Duration busy_until_{};
    Duration booted_at_{};
};

}  // namespace smartlcd::line
