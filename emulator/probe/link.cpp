#include "probe/link.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::probe {
namespace {

using namespace std::chrono_literals;
using protocol::PacketFormat;

constexpr Duration usual_patience = 500ms;
constexpr Duration longest_patience = 2s;
constexpr std::size_t nowhere = std::string_view::npos;

/// Where the packet lies whose body starts so, and its size.
std::pair<std::size_t, std::size_t> find_reply(ByteView bytes, const Wire& wire, ByteView start) {
    const std::size_t code_at = code_offset(wire.format);
    const std::size_t at = text_of(bytes).find(text_of(start), code_at);
    for (std::size_t end = at; at != nowhere && end + protocol::tail.size() <= bytes.size(); ++end) {
        const Bytes packet = wire.frame(bytes.subspan(at, end - at));
        if (text_of(bytes.subspan(at - code_at)).starts_with(text_of(packet)))
            return {at - code_at, packet.size()};
    }
    return {nowhere, 0};
}

}  // namespace

Link::Link(std::string device, Wire wire, Words words, const std::function<void()>& check_stop)
    : device_(std::move(device)),
      wire_(wire),
      words_(std::move(words)),
      port_(os::open_serial_device(device_, wire.baud)) {
    // The project's rate is tried again, as the module may still be starting.
    std::vector<int> rates{wire.baud, wire.baud};
    std::copy_if(protocol::baud_rates.rbegin(), protocol::baud_rates.rend(), std::back_inserter(rates),
                 [&](int rate) { return rate != wire.baud; });
    rates.push_back(wire.baud);
    for (const int rate : rates) {
        check_stop();
        port_->set_baud(wire_.baud = rate);
        pause(step_gap);
        if (!find_format()) continue;
        if (wire_.format != PacketFormat::basic) wire_.version = protocol::Version::v6_12;
        find_acks();
        return;
    }
    fail("{}: no module answers a handshake at any rate from 1200 to 115200, in any packet format{}", device_,
         heard_at_ != Duration()
             ? ", though other bytes came; check that the firmware is disconnected, and that the adapter has "
               "the module's levels (RS-232 or TTL) and its ground"
             : "; check its power, that RX and TX are crossed, and that its USB cable is out");
}

bool Link::find_format() {
    const Bytes code{static_cast<std::uint8_t>(protocol::Opcode::hand_shake)};
    // A basic packet comes last, as the other formats would read a huge length from it.
    for (const PacketFormat format : {PacketFormat::crc, PacketFormat::length, PacketFormat::basic}) {
        wire_.format = format;
        for (int tries = 1;; ++tries) {
            inbox_.clear();
            send(wire_.frame(code));
            if (listen(200ms + wire_.time_of(32),
                       [&] { return find_reply(inbox_, wire_, code).first != nowhere; }))
                return true;
            const auto came = [&](std::string_view part) { return text_of(inbox_).find(part) != nowhere; };
            if (!came("opway") && !came("HMT") && !came("Ready")) break;
            if (tries == 3) fail_as_damaged("the answer to a handshake came as " + to_hex(inbox_, 40));
        }
    }
    return false;
}

void Link::find_acks() {
    const auto answer_to = [&](const std::string& packet, std::size_t size) {
        pause(100ms);
        inbox_.clear();
        send(packets(packet));
        return take(size + protocol::ack.size());
    };
    const auto ack_in = [](const Bytes& bytes) { return text_of(bytes).find(text_of(protocol::ack)); };
    const Bytes written = answer_to("[3D $n16 00 00 00]", 0);
    const Bytes read = answer_to("[3E $n16 00]", packets("[3E 00 00]").size());
    const std::size_t reply_at = text_of(read).find(static_cast<char>(protocol::header));
    ack_before_reply_ = ack_in(read) < reply_at ? protocol::ack.size() : 0;
    ack_after_reply_ = ack_in(read) != nowhere && ack_in(read) > reply_at ? protocol::ack.size() : 0;
    wire_.has_acks = ack_in(written) != nowhere || ack_in(read) != nowhere;
}

void Link::check_line() {
    constexpr int size = 256;
    for (int round = 0; round < 3; ++round) {
        Bytes data;
        for (int i = 0; i < size; ++i) data.push_back(static_cast<std::uint8_t>(i + round * 85));
        // Every packet has a header, and one here could start another if the first were lost.
        std::ranges::replace(data, protocol::header, 0);
        const Bytes right = packets("[83 $n16 00 80 " + to_hex(data) + "]");
        inbox_.clear();
        send(packets("[82 $n16 00 80 " + to_hex(data) + "]"));
        end_case();
        send(packets("[83 $n16 00 80]"));
        pause(wire_.time_of(right.size()));
        const Bytes came = end_case().rest;
        if (text_of(came).find(text_of(right)) != nowhere) continue;
        const ByteView reply(std::ranges::find(came, protocol::header), came.end());
        const auto [wanted, got] = std::ranges::mismatch(right, reply);
        fail_as_damaged(
            fmt::format("of {} bytes that were written and read back, byte {} should be {:02X} but {}",
                        right.size(), wanted - right.begin() + 1, *wanted,
                        got == reply.end() ? "never came" : fmt::format("is {:02X}", *got)));
    }
}

void Link::fail_as_damaged(std::string_view what) const {
    fail(
        "{}: the line damages bytes at {} baud: {}. That says nothing about smartlcd. Check the cable, the "
        "ground and "
        "the levels (RS-232 or TTL), and that no firmware or other program uses the port",
        device_, wire_.baud, what);
}

void Link::send(ByteView bytes) {
    if (!is_harmless(bytes, wire_.format))
        fail("{} is not sent, as its effect might outlast a power cycle", to_hex(bytes, 40));
    sent_at_ = os::real_now();
    const Duration leaves_at = sent_at_ + wire_.time_of(bytes.size());
    while (!bytes.empty()) {
        const auto taken = port_->write(bytes);
        if (!taken || os::real_now() > leaves_at + longest_patience) fail("{} takes no more bytes", device_);
        bytes = bytes.subspan(*taken);
        if (!bytes.empty()) pause(1ms);
    }
    pause(leaves_at - os::real_now());
}

bool Link::listen(Duration most, const std::function<bool()>& is_done) {
    const Duration end = os::real_now() + most;
    for (os::Waiter waiter;;) {
        std::array<std::uint8_t, 4096> buffer{};
        const auto count = port_->read(buffer);
        if (!count) fail("{} has gone", device_);
        if (*count > 0) heard_at_ = os::real_now();
        append(inbox_, std::span(buffer).first(*count));
        if (is_done()) return true;
        const Duration left = end - os::real_now();
        if (left <= 0s) return false;
        port_->watch(waiter, {.input = true}, [] {});
        waiter.wake_within(left);
        waiter.wait();
    }
}

void Link::pause(Duration time) {
    listen(time, [] { return false; });
}

Bytes Link::take(std::size_t count) {
    listen(usual_patience + wire_.time_of(count), [&] { return inbox_.size() >= count; });
    pause(step_gap);
    return std::exchange(inbox_, {});
}

Link::Ending Link::end_case() {
    // The reply repeats the address, so a late one is not taken for the next.
    const Bytes body = packets(fmt::format("83 $n16 {:02X} 01", 0x40 + 2 * (++fences_ % 32)));
    send(wire_.frame(body));

    listen(longest_patience, [&] {
        const auto [at, size] = find_reply(inbox_, wire_, body);
        return at != nowhere && inbox_.size() >= at + size + ack_after_reply_;
    });
    Bytes rest = std::exchange(inbox_, {});
    const std::size_t at = find_reply(rest, wire_, body).first;
    if (at != nowhere) rest.resize(at - std::min(at, ack_before_reply_));
    return {std::move(rest), at != nowhere};
}

bool Link::get_in_step() {
    // Zeros are no command, and as data they only clear the variables of the case.
    return std::ranges::any_of(std::array{0, 64, 1100}, [&](int zeros) {
        send(packets(fmt::format("00*{} CC 33 C3 3C", zeros)));
        pause(100ms);
        return end_case().is_in_step;
    });
}

}  // namespace smartlcd::probe
