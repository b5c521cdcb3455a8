#include "runner/loop.hpp"

#include <algorithm>

namespace smartlcd::runner {

using std::chrono::milliseconds;

void Loop::turn(Duration patience) {
    if (!started_at_) follow_clock();
    for (const Participant& participant : participants_) participant(poller_);
    send();
    for (const port::PortPtr& port : ports_) {
        port->watch(poller_, session_.line().wants_input(), [this, which = port.get()] { service(*which); });
    }
    const Duration event = has_real_clock_ ? session_.line().next_event() : never;
    if (event != never)
        poller_.wake_within(*started_at_ + std::chrono::ceil<milliseconds>(session_.device().now() + event) -
                            port::real_now());
    poller_.wake_within(patience);
    poller_.wait([this] { follow_clock(); });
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
    return std::ranges::any_of(ports_, &port::Port::has_had_host);
}

void Loop::get_ready_for_host() {
    if (session_.setup().starts_host_at_once) return;
    session_.run_for(session_.line().until_ready());
    started_at_.reset();
    send();
}

/// In whole milliseconds, which a recording can write down and a busy host does not pay for at every packet.
void Loop::follow_clock() {
    const Duration now = port::real_now();
    if (!started_at_) started_at_ = now - session_.device().now();
    const Duration behind = std::chrono::floor<milliseconds>(now - *started_at_) - session_.device().now();
    if (!has_real_clock_ || behind <= Duration::zero()) return;
    // If the module cannot keep up, its time slips, so that the host is still served.
    Duration done{};
    while (done < behind && (done == Duration::zero() || port::real_now() - now < milliseconds(50))) {
        const Duration step =
            std::min(behind - done, std::max<Duration>(std::chrono::ceil<milliseconds>(
                                                           std::min(session_.line().next_event(), behind)),
                                                       milliseconds(20)));
        session_.run_for(step);
        done += step;
    }
    *started_at_ += behind - done;
}

bool Loop::service(port::Port& port) {
    const port::Port::Receiver receiver = [this, &port](ByteView bytes) { receive(port, bytes); };
    return port.service(session_.line().wants_input() ? &receiver : nullptr);
}

void Loop::receive(port::Port& port, ByteView bytes) {
    const bool is_paced = session_.line().has_real_timing();
    const int baud_before = session_.device().baud();
    session_.from_host(bytes, is_paced ? port.host_baud() : std::nullopt);
    send();
    if (is_paced) return;
    // A host changes its own rate right after the command that changes the module's, so either will do.
    const int baud = session_.device().baud();
    if (const auto host = port.host_baud();
        host && !port::rates_agree(*host, baud) && !port::rates_agree(*host, baud_before)) {
        session_.log().add(diagnose(
            codes::baud_mismatch,
            "the host sends at {} baud, but the module is at {}, so a real one would understand nothing; "
            "change the firmware's rate or the project's",
            *host, baud));
    }
    if (!port.is_unpaced() || !has_real_clock_) return;
    if (const auto warning = rate_.note(bytes.size(), std::max(baud, baud_before), session_.device().now()))
        session_.log().add(*warning);
}

void Loop::send() {
    Bytes& bytes = session_.to_host();
    for (const port::PortPtr& port : ports_) {
        if (!bytes.empty()) port->send(bytes);
        // The reply to a change of rate leaves at the old one.
        port->set_line(session_.line().settled_baud(), session_.line().is_busy());
    }
    bytes.clear();
}

}  // namespace smartlcd::runner
