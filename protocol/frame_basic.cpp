#include <algorithm>
#include <cstring>

#include "protocol/decoder.hpp"
#include "protocol/frame.hpp"
#include "protocol/tail.hpp"

namespace smartlcd::protocol {
namespace {

constexpr std::size_t overhead = 2 + tail.size();  // header, command code and tail

/// The offset just past the first tail that starts at or after `from`.
std::optional<std::size_t> end_of_tail(ByteView bytes, std::size_t from) {
    const std::size_t at = text_of(bytes).find(text_of(tail), from);
    return at == std::string_view::npos ? std::nullopt : std::optional(at + tail.size());
}

bool ends_in_tail(ByteView bytes) {
    return bytes.size() >= tail.size() &&
           std::memcmp(bytes.last(tail.size()).data(), tail.data(), tail.size()) == 0;
}

Frame packet(ByteView wire) {
    return {wire, wire.subspan(1, wire.size() - 1 - tail.size())};
}

/// Whether `wire`, which ends in a tail, is a packet that correct firmware could have sent.
bool is_flawless(ByteView wire) {
    if (wire.size() < overhead || wire[0] != header || find_command(wire[1]) == nullptr) return false;
    const auto decoded = decode(packet(wire).body, Version::v6_12);
    const auto* command = std::get_if<Command>(&decoded);
    if (command == nullptr) return false;
    return command->spec->payload != Payload::text ||
           until_nul(command->payload()).size() + 1 == command->payload().size();
}

/// Whether `wire`, which ends in a tail, has a command's code and the size that goes with it.
bool is_well_formed(ByteView wire) {
    const CommandSpec* spec = wire.size() < overhead || wire[0] != header ? nullptr : find_command(wire[1]);
    if (spec == nullptr || wire.size() < overhead + spec->fields_size()) return false;
    return spec->payload == Payload::text || spec->parameters_size(wire.subspan(2)) == wire.size() - overhead;
}

/// Whether a whole packet follows the first tail. Data may hold a tail by chance, but hardly both.
bool holds_later_packet(ByteView bytes) {
    for (auto at = end_of_tail(bytes, 1); at;) {
        const auto end = end_of_tail(bytes, *at);
        for (; end && *at < *end; ++*at) {
            if (is_well_formed(bytes.subspan(*at, *end - *at))) return true;
        }
        at = end;
    }
    return false;
}

/// `wire` runs from a header to a tail but is not flawless. If the tail belongs to a good packet that starts
/// in between, the first one broke off, and must not take the second with it.
Frame flawed_packet(ByteView wire) {
    for (std::size_t at = 1; at < wire.size(); ++at) {
        if (wire[at] == header && is_flawless(wire.subspan(at))) {
            return malformed(wire.first(at), codes::incomplete_packet,
                             "the next packet began before this one's tail, CC 33 C3 3C");
        }
    }
    if (wire.size() < overhead) return malformed(wire, codes::incomplete_packet, "it has no command code");
    if (counted_format_of(wire) && counted_size(wire) == wire.size()) {
        return format_mismatch(wire, PacketFormat::length, PacketFormat::basic);
    }
    return packet(wire);
}

/// The offset of the first header from `from` on that a command's code follows.
std::optional<std::size_t> next_start(ByteView bytes, std::size_t from) {
    for (std::size_t at = from; at + 1 < bytes.size(); ++at) {
        if (bytes[at] == header && find_command(bytes[at + 1]) != nullptr) return at;
    }
    return std::nullopt;
}

/// `bytes` holds no tail. What is nearly one counts once the host pauses or starts its next packet.
std::optional<Frame> up_to_bad_tail(ByteView bytes, bool silent) {
    const CommandSpec* spec = bytes.size() < 2 ? nullptr : find_command(bytes[1]);
    if (spec == nullptr || bytes.size() < 2 + spec->fields_size()) return std::nullopt;
    const auto ruled = spec->parameters_size(bytes.subspan(2));
    const std::size_t place = 2 + ruled.value_or(spec->fields_size());
    if (const auto next = next_start(bytes, 1); ruled && next >= place && next <= place + tail.size())
        return bad_tail(bytes.first(*next), *next - place);
    for (std::size_t at = place; at < bytes.size(); ++at) {
        const auto size = near_tail(bytes.subspan(at));
        if (!size || (!ruled && bytes[at] == 0)) continue;  // a string's NUL is no part of its tail
        if (!silent && !next_start(bytes, at + *size)) break;
        return bad_tail(bytes.first(at + *size), *size);
    }
    return std::nullopt;
}

std::optional<Frame> up_to_tail(ByteView bytes, bool silent) {
    const auto end = end_of_tail(bytes, 1);
    if (auto frame = up_to_bad_tail(bytes.first(end ? *end - tail.size() : bytes.size()), silent && !end))
        return frame;
    if (end) {
        const ByteView wire = bytes.first(*end);
        return is_flawless(wire) ? packet(wire) : flawed_packet(wire);
    }
    if (bytes.size() < max_packet_size) return std::nullopt;
    // The second half may hold the start of a good packet.
    return malformed(bytes.first(max_packet_size / 2), codes::incomplete_packet,
                     fmt::format("no tail, CC 33 C3 3C, followed within {} bytes", max_packet_size));
}

/// `wire` has its tail where the command's length rule puts it.
std::optional<Frame> ruled_packet(ByteView wire, const CommandSpec& spec) {
    const ByteView body = wire.subspan(1, wire.size() - 1 - tail.size());
    if (std::ranges::none_of(body, [](std::uint8_t byte) { return byte == header || byte == tail[0]; }))
        return std::optional<Frame>(std::in_place, wire, body);
    const std::size_t first_end = *end_of_tail(wire, 1);
    if (first_end == wire.size()) {
        const bool has_second_header = std::find(wire.begin() + 1, wire.end(), header) != wire.end();
        return has_second_header && !is_flawless(wire) ? flawed_packet(wire) : packet(wire);
    }
    // A short packet and its successor can add up to the right size by chance.
    if ((wire[first_end] == header && !is_flawless(wire)) || holds_later_packet(wire))
        return up_to_tail(wire, false);
    Frame frame = packet(wire);
    frame.note =
        diagnose(codes::tail_in_data,
                 "{} has the tail bytes CC 33 C3 3C in its data; a real module may cut the packet there",
                 spec.title());
    return frame;
}

std::optional<Frame> unknown_packet(ByteView bytes, bool silent) {
    // A CRC packet has no tail to wait for.
    if (counted_format_of(bytes) == PacketFormat::crc) {
        const ByteView wire = bytes.first(counted_size(bytes));
        if (!end_of_tail(wire, 1)) return format_mismatch(wire, PacketFormat::crc, PacketFormat::basic);
    }
    return up_to_tail(bytes, silent);
}

}  // namespace

std::optional<Frame> cut_basic_packet(ByteView bytes, bool silent) {
    bytes = bytes.first(std::min(bytes.size(), max_packet_size));
    if (bytes.size() < 2) return std::nullopt;
    const CommandSpec* spec = find_command(bytes[1]);
    if (spec == nullptr) return unknown_packet(bytes, silent);

    const ByteView parameters = bytes.subspan(2);
    if (parameters.size() >= spec->fields_size()) {
        auto size = spec->parameters_size(parameters);
        if (!size) return up_to_tail(bytes, silent);
        if (bytes.size() >= *size + overhead) {
            const ByteView wire = bytes.first(*size + overhead);
            return ends_in_tail(wire) ? ruled_packet(wire, *spec) : up_to_tail(bytes, silent);
        }
    }
    return silent || holds_later_packet(bytes) ? up_to_tail(bytes, silent) : std::nullopt;
}

}  // namespace smartlcd::protocol
