#include "live/loop.hpp"

#include <algorithm>

namespace smartlcd::runner {

using std::chrono::milliseconds;

void Loop::turn(Duration patience) {
    if (!started_at_) follow_clock();
    for (const Participant& participant : participants_) participant(waiter_);
    send();
    for (const port::PortPtr& port : ports_) {
        port->watch(waiter_, session_.line().wants_input(), [this, which = port.get()] { service(*which); });
    }
    watch_host();
    // What firmware will do cannot be foreseen, so it gets small slices.
    const Duration slice =
        session_.firmware() != nullptr && !session_.firmware()->is_finished() ? milliseconds(5) : never;
    const Duration event = has_real_clock_ ? std::min(session_.line().next_event(), slice) : never;
    if (event != never)
        waiter_.wake_within(*started_at_ + std::chrono::ceil<milliseconds>(session_.device().now() + event) -
                            os::real_now());
    waiter_.wake_within(patience);
    waiter_.wait([this] { follow_clock(); });
    send();
}

void Loop::catch_up() {
    // A host that never pauses must not hold a step up for ever.
    constexpr int most_helpings = 256;
    follow_clock();
    for (const port::PortPtr& port : ports_) {
        for (int i = 0; i < most_helpings && service(*port); ++i) {
        }
    }
    send();
}

bool Loop::has_met_host() const {
    // On a real wire, or a pipe, a host that only listens cannot be seen.
    return std::ranges::any_of(
        ports_, [](const port::PortPtr& port) { return port->has_had_host() || !port->is_unpaced(); });
}

void Loop::get_ready_for_host() {
    host_watch_.meet();
    if (session_.setup().starts_host_at_once) return;
    session_.run_for(session_.line().until_ready());
    started_at_.reset();
    send();
}

void Loop::watch_host() {
    if (!host_watch_.is_in_doubt()) return;
    if (!doubted_since_) doubted_since_ = os::real_now();
    const Duration left = *doubted_since_ + HostWatch::patience - os::real_now();
    if (left <= Duration::zero()) host_watch_.judge();
    waiter_.wake_within(left);
}

/// In whole milliseconds, which a recording can write down and a busy host does not pay for at every packet.
void Loop::follow_clock() {
    const Duration now = os::real_now();
    if (!started_at_) started_at_ = now - session_.device().now();
    const Duration behind = std::chrono::floor<milliseconds>(now - *started_at_) - session_.device().now();
    if (!has_real_clock_ || behind <= Duration::zero()) return;
    // If the module cannot keep up, its time slips, so that the host is still served.
    Duration done{};
    while (done < behind && (done == Duration::zero() || os::real_now() - now < milliseconds(50))) {
        const Duration step = std::min(
            behind - done,
            std::max<Duration>(
                std::chrono::ceil<milliseconds>(std::min(
                    session_.firmware() != nullptr ? Duration() : session_.line().next_event(), behind)),
                milliseconds(20)));
        session_.run_for(step);
        done += step;
    }
    *started_at_ += behind - done;
}

bool Loop::service(port::Port& port) {
    const port::Port::Receiver receiver = [this, &port](ByteView bytes) { receive(port, bytes); };
    const bool had_input = port.service(session_.line().wants_input() ? &receiver : nullptr);
    if (port.has_had_host()) host_watch_.meet();
    return had_input;
}

void Loop::receive(port::Port& port, ByteView bytes) {
    const bool is_paced = session_.line().has_real_timing();
    const int baud_before = session_.device().baud();
    const line::Uart uart = port.host_uart();
    host_baud_ = uart.baud;
    host_watch_.note_input(bytes);
    session_.from_host(bytes, is_paced ? uart : line::Uart{});
    send();
    if (is_paced) return;
    check_settings(uart, baud_before);
    const int baud = session_.device().baud();
    if (!port.is_unpaced() || !has_real_clock_) return;
    if (const auto warning = rate_.note(bytes.size(), std::max(baud, baud_before), session_.device().now()))
        session_.log().add(*warning);
}

void Loop::check_settings(const line::Uart& uart, int baud_before) {
    // A host changes its own rate right after the command that changes the module's, so either will do.
    if (!uart.mismatch(baud_before)) return;
    if (const auto mismatch = uart.mismatch(session_.device().baud())) session_.log().add(*mismatch);
}

void Loop::send() {
    Bytes& bytes = session_.to_host();
    for (const port::PortPtr& port : ports_) {
        if (!bytes.empty()) port->send(bytes);
        if (!bytes.empty() && port->has_had_host()) host_watch_.note_output();
        // The reply to a change of rate leaves at the old one.
        port->set_line(session_.line().settled_baud(), session_.line().is_busy());
    }
    bytes.clear();
    host_watch_.review();
}

}  // namespace smartlcd::runner
