#include "probe/wire.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/token.hpp"
#include "protocol/frame.hpp"

namespace smartlcd::probe {
namespace {

bool holds(ByteView bytes, ByteView part) {
    return text_of(bytes).find(text_of(part)) != std::string_view::npos;
}

/// The size of the right packet that `bytes` starts with, or 0.
std::size_t packet_size(ByteView bytes, protocol::PacketFormat format) {
    if (bytes[0] != protocol::header) return 0;
    if (format != protocol::PacketFormat::basic)
        return protocol::counted_format_of(bytes) == format ? protocol::counted_size(bytes) : 0;
    const std::size_t tail_at = text_of(bytes).find(text_of(protocol::tail), 2);
    return tail_at == std::string_view::npos ? 0 : tail_at + protocol::tail.size();
}

std::string shown_packet(ByteView packet, protocol::PacketFormat format, ByteView own) {
    constexpr std::array<std::uint8_t, 10> without_text{0x32, 0x3C, 0x3E, 0x45, 0x49,
                                                        0x72, 0x73, 0x78, 0x79, 0x83};
    const std::size_t code_at = code_offset(format);
    const std::uint8_t code = packet[code_at];
    ByteView data = packet.first(packet.size() - protocol::tail.size()).subspan(code_at + 1);
    if (code == static_cast<int>(protocol::Report::variable) && data.size() >= 4) {
        if (!is_in(RegionId::str, read_big_endian(data.first(4))) && data.size() <= 12) return to_hex(packet);
        data = data.subspan(4);
    }
    const bool is_own = holds(own, !data.empty() && data.back() == 0 ? data.first(data.size() - 1) : data) ||
                        std::ranges::count(data, 0xFF) == std::ssize(data);
    // A script can send these two as well.
    const bool is_vendors = (code == 0x30 && holds(data, bytes_of("opway")) && data.size() <= 20) ||
                            (code == 0x31 && data.size() <= 8);
    if (is_own || is_vendors || std::ranges::count(without_text, code) > 0) return to_hex(packet);
    return fmt::format("{} and {} other bytes", to_hex({packet.data(), data.data()}), data.size());
}

std::string shown_bytes(ByteView bytes, const Wire& wire, ByteView own) {
    std::vector<std::string> items;
    Bytes stray;
    const auto end_stray = [&] {
        if (!stray.empty() && !wire.has_script)
            items.push_back(stray.size() <= protocol::tail.size()
                                ? to_hex(stray)
                                : fmt::format("{} other bytes", stray.size()));
        stray.clear();
    };
    while (!bytes.empty()) {
        const bool is_ack = text_of(bytes).starts_with(text_of(protocol::ack)) ||
                            text_of(bytes).starts_with(text_of(protocol::nak));
        const std::size_t size = is_ack ? 2 : packet_size(bytes, wire.format);
        if (size == 0) {
            stray.push_back(bytes[0]);
        } else {
            end_stray();
            items.push_back(is_ack ? to_hex(bytes.first(2))
                                   : shown_packet(bytes.first(size), wire.format, own));
        }
        bytes = bytes.subspan(std::max<std::size_t>(size, 1));
    }
    end_stray();
    return items.empty() ? "nothing" : join(items);
}

}  // namespace

Bytes Wire::frame(ByteView body) const {
    Bytes packet;
    protocol::append_packet(packet, format, body);
    return packet;
}

Step::Step(std::string text) : line(std::move(text)) {
    const std::vector<std::string_view> names{"send", "wait",    "look", "tap",   "press",
                                              "move", "release", "type", "enter", "power-cycle"};
    const auto [name, rest] = split_first_word(line);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) fail("there is no step '{}'; {}", printable(name), suggest(name, names));
    kind = static_cast<Kind>(found - names.begin());
    if (kind == Kind::send || kind == Kind::look || kind == Kind::type) bytes = bytes_from(tokenize(rest));
    if (kind == Kind::wait) {
        time = parse_duration(trim(rest)).value_or(never);
        if (time > std::chrono::minutes(1)) fail("'{}' needs a time of at most 1min", printable(line));
    }
    if (kind == Kind::tap || kind == Kind::press || kind == Kind::move) {
        const std::vector<std::string_view> both = words(rest);
        const auto coordinate = [&](std::size_t i) {
            const Integer value = both.size() == 2 ? parse_integer(both[i]).value_or(-1) : -1;
            if (value < 0 || value >= max_side) fail("'{}' needs X and Y on the page", printable(line));
            return static_cast<int>(value);
        };
        at = {coordinate(0), coordinate(1)};
    }
}

Bytes sent_in(const Steps& steps) {
    Bytes sent;
    for (const Step& step : steps) {
        if (step.kind == Step::Kind::send) append(sent, step.bytes);
    }
    return sent;
}

bool is_harmless(ByteView sent, protocol::PacketFormat format) {
    // Those that store, and those that one damaged bit would turn into one or whose effect is not known.
    constexpr std::array<std::uint8_t, 13> lasting{0x90, 0x91, 0x94, 0x95, 0x96, 0x9C, 0xE0,
                                                   0xE1, 0xE2, 0xE3, 0xE4, 0xE8, 0xEE};
    const auto byte = [&](std::size_t at) { return at < sent.size() ? sent[at] : 0; };
    for (std::size_t at = 0; at < sent.size(); ++at) {
        if (sent[at] == protocol::header && std::ranges::count(lasting, byte(at + code_offset(format))) > 0)
            return false;
        const bool is_clock_register = sent[at] == 0xFF && byte(at + 1) == 0xFF && byte(at + 2) >> 4 == 1;
        if (is_clock_register) return false;
    }
    return true;
}

std::string answer_of(const Steps& steps, const Heard& heard, const Wire& wire) {
    Bytes own;
    for (const Step& step : steps) append(own, step.bytes);
    std::vector<std::string> parts;
    Bytes bytes;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const bool is_look = steps[i].kind == Step::Kind::look;
        if (!is_look) append(bytes, heard[i]);
        if (!is_look && steps[i].kind != Step::Kind::wait && i + 1 < steps.size()) continue;
        parts.push_back(shown_bytes(bytes, wire, own));
        if (is_look) parts.emplace_back(text_of(heard[i]));
        bytes.clear();
    }
    return join(parts, " | ");
}

}  // namespace smartlcd::probe
