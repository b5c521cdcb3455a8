#include "line/line.hpp"

#include <utility>

namespace smartlcd::line {
namespace {

using Kind = Fault::Kind;

}  // namespace

Line::Line(Device& device, bool has_real_timing, Witness witness)
    : device_(device),
      has_real_timing_(has_real_timing),
      is_paced_(has_real_timing),
      witness_(std::move(witness)),
      reply_baud_(device.baud()) {
    collect();
}

/// A start bit, eight data bits and a stop bit.
Line::Instant Line::byte_time(int baud) const {
    return is_paced_ ? Instant(std::chrono::seconds(10)) / baud : Instant();
}

void Line::report_fault(std::string_view what) const {
    witness_.report(diagnose(codes::fault_injected, "{}", what));
}

void Line::from_host(ByteView bytes, const Uart& uart) {
    host_ = uart;
    if (!has_real_timing_ && !faults_.is_any_set()) {
        deliver(bytes);
        return;
    }
    for (const std::uint8_t byte : bytes) {
        if (has_real_timing_) {
            incoming_.push_back({device_.now(), byte, uart});
        } else {
            arrive({device_.now(), byte});
        }
    }
}

Line::Instant Line::next_arrival() const {
    const Travelling& next = incoming_.front();
    return std::max({next.due, last_arrival_, Instant(next.sender.obeys_busy ? busy_until_ : Duration())}) +
           byte_time(next.sender.baud.value_or(device_.baud()));
}

void Line::arrive(const Travelling& travelling) {
    const bool is_dropped = faults_.hits(Kind::drop);
    const bool is_corrupted = faults_.hits(Kind::corrupt);
    const std::uint8_t byte =
        is_corrupted ? faults_.corrupt(travelling.byte, Kind::corrupt) : travelling.byte;
    if (is_corrupted) report_fault("a byte from the host was corrupted");
    if (faults_.hits(Kind::power_loss)) {
        report_fault("the module lost power");
        power_cycle();
    } else if (is_dropped) {
        report_fault("a byte from the host was dropped");
    } else if (!has_real_timing_) {
        deliver({&byte, 1});
    } else if (device_.now() < booted_at_) {
        witness_.report(diagnose(codes::not_ready,
                                 "bytes are lost, as they came while the module was starting, which takes "
                                 "{}; wait for BUSY to clear, or for a reply to a handshake",
                                 to_string(boot_time)));
    } else if (const auto mismatch = travelling.sender.mismatch(device_.baud())) {
        witness_.report(*mismatch);
    } else if (buffer_.size() == buffer_size) {
        witness_.report(diagnose(codes::buffer_overflow,
                                 "bytes are lost, as the host sent more than {} while the module was busy; "
                                 "wait for BUSY to clear, or for each ack",
                                 buffer_size));
    } else {
        buffer_.push_back(byte);
    }
}

void Line::deliver(ByteView bytes) {
    witness_.before_delivery(bytes);
    device_.receive(bytes);
    collect();
}

void Line::collect() {
    const Duration now = device_.now();
    const Work work = device_.take_work();
    const int baud = std::exchange(reply_baud_, device_.baud());
    if (has_real_timing_ && work.time > Duration::zero())
        busy_until_ = std::max(busy_until_, now) + work.time;
    // The reply to a restart leaves before the restart.
    const Duration ready =
        (work.has_restarted ? now : std::max(now, busy_until_)) + faults_.time_of(Kind::delay);
    if (has_real_timing_ && work.has_restarted) {
        busy_until_ = booted_at_ = now + boot_time;
        buffer_.clear();
    }

    Bytes& output = device_.output();
    if (!has_real_timing_ && !faults_.is_any_set() && outgoing_.empty()) {
        append(arrived_, output);
        if (!output.empty()) arrived_baud_ = baud;
        output.clear();
        return;
    }
    constexpr std::size_t most_queued = std::size_t{1} << 20;
    for (std::uint8_t byte : output) {
        const bool is_dropped = faults_.hits(Kind::drop_reply);
        if (faults_.hits(Kind::corrupt_reply)) {
            byte = faults_.corrupt(byte, Kind::corrupt_reply);
            report_fault("a byte to the host was corrupted");
        }
        const Instant start =
            outgoing_.empty() ? ready
                              : std::max<Instant>(ready, outgoing_.back().due + faults_.time_of(Kind::split));
        if (is_dropped) {
            report_fault("a byte to the host was dropped");
        } else if (outgoing_.size() == most_queued) {
            witness_.report(
                diagnose(codes::buffer_overflow,
                         "replies are lost, as the host asks for more than the wire can carry back"));
        } else {
            outgoing_.push_back({start + byte_time(baud), byte, {baud}});
        }
    }
    output.clear();
    while (!outgoing_.empty() && outgoing_.front().due <= now) release_byte();
}

void Line::release_byte() {
    const Travelling next = outgoing_.front();
    outgoing_.pop_front();
    arrived_baud_ = *next.sender.baud;
    // With the wrong settings a UART sees noise.
    const bool is_noise = has_real_timing_ && host_.mismatch(*next.sender.baud);
    arrived_.push_back(is_noise ? static_cast<std::uint8_t>(next.byte << 3 | 0x80) : next.byte);
}

void Line::power_cycle() {
    witness_.before_power_cycle();
    outgoing_.clear();
    busy_until_ = {};
    device_.power_cycle();
    collect();
}

Duration Line::next_own_event() const {
    Duration due = is_busy() ? busy_until_ : never;
    if (!incoming_.empty()) due = std::min(due, std::chrono::ceil<Duration>(next_arrival()));
    if (!outgoing_.empty()) due = std::min(due, std::chrono::ceil<Duration>(outgoing_.front().due));
    return due == never ? never : std::max(due - device_.now(), Duration::zero());
}

Duration Line::next_event() const {
    return std::min(next_own_event(), device_.next_event());
}

void Line::run_due_events() {
    while (!outgoing_.empty() && outgoing_.front().due <= device_.now()) release_byte();
    while (!incoming_.empty() && next_arrival() <= device_.now()) {
        last_arrival_ = next_arrival();
        const Travelling next = incoming_.front();
        incoming_.pop_front();
        arrive(next);
    }
    while (!buffer_.empty() && !is_busy()) {
        const std::uint8_t byte = buffer_.front();
        buffer_.pop_front();
        deliver({&byte, 1});
    }
}

void Line::run_for(Duration time) {
    do {
        const Duration step = std::min(time, next_event());
        device_.run_for(step);
        time -= step;
        collect();
        run_due_events();
    } while (time > Duration::zero());
}

}  // namespace smartlcd::line
