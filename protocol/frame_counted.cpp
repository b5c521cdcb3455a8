#include <algorithm>

#include "protocol/frame.hpp"
#include "protocol/tail.hpp"

namespace smartlcd::protocol {
namespace {

constexpr std::size_t smallest_packet = 3 + 1 + tail.size();

bool has_sane_length(ByteView bytes) {
    return counted_size(bytes) >= smallest_packet && counted_size(bytes) <= max_packet_size;
}

/// Whether the four bytes before `end` look like a tail, with or without a CRC.
bool has_tail_before(ByteView bytes, std::size_t end) {
    return end > 4 && bytes[end - 4] == tail[0] && bytes[end - 3] == tail[1];
}

bool starts_packet(ByteView bytes) {
    return bytes.size() >= 4 && bytes[0] == header && has_sane_length(bytes) &&
           find_command(bytes[3]) != nullptr;
}

std::uint16_t crc_of(ByteView wire) {
    return crc16(wire.subspan(3, wire.size() - 5));
}

/// How far a packet reaches whose length field cannot be trusted: to its tail, or to the next packet.
std::optional<std::size_t> end_of_damage(ByteView bytes, bool silent) {
    for (std::size_t end = 5; end <= bytes.size(); ++end) {
        if (starts_packet(bytes.subspan(end - 4))) return end - 4;
        if (has_tail_before(bytes, end)) {
            // The tail may have been cut short by the next header.
            if (bytes[end - 2] == header) return end - 2;
            return bytes[end - 1] == header ? end - 1 : end;
        }
    }
    if (bytes.size() == max_packet_size) return max_packet_size / 2;
    return silent && bytes.back() != header ? std::optional(bytes.size()) : std::nullopt;
}

std::optional<Frame> wrong_length(ByteView bytes, PacketFormat format, bool silent) {
    const auto end = end_of_damage(bytes, silent);
    if (!end) return std::nullopt;
    const ByteView wire = bytes.first(*end);
    if (!has_tail_before(wire, *end)) {
        return malformed(wire, codes::incomplete_packet,
                         "it broke off before the end that its length field gives");
    }
    if (find_command(wire[1]) != nullptr) return format_mismatch(wire, PacketFormat::basic, format);
    return malformed(
        wire, codes::bad_length,
        fmt::format("its length field is {}, but {} bytes run from the command code to the last one",
                    counted_size(wire) - 3, wire.size() - 3));
}

/// Whether a good packet starts inside `wire` and shares its end, so that the outer one broke off.
bool ends_with_packet(ByteView wire, PacketFormat format) {
    for (std::size_t at = 1; at < wire.size(); ++at) {
        const ByteView inner = wire.subspan(at);
        if (starts_packet(inner) && counted_size(inner) == inner.size() &&
            counted_format_of(inner) == format) {
            return true;
        }
    }
    return false;
}

/// Whether a packet seems to have ended in `bytes`. Two bytes, CC 33, in the middle are too little to go by.
bool holds_an_end(ByteView bytes) {
    if (has_tail_before(bytes, bytes.size()) || text_of(bytes).find(text_of(tail)) != std::string_view::npos)
        return true;
    for (std::size_t at = 1; at < bytes.size(); ++at) {
        if (bytes[at] == header && counted_format_of(bytes.subspan(at))) return true;
        if (at >= smallest_packet && has_tail_before(bytes, at) &&
            read_little_endian(bytes.subspan(at - 2, 2)) == crc_of(bytes.first(at)))
            return true;
    }
    return false;
}

/// Whether a correct packet follows what looks like an end. Data may hold either, but hardly both.
bool holds_later_packet(ByteView bytes, PacketFormat format) {
    const std::size_t end =
        text_of(bytes).find(text_of(std::span(tail).first(format == PacketFormat::crc ? 2 : 4)));
    for (std::size_t at = std::min(end, bytes.size()); at < bytes.size(); ++at) {
        if (starts_packet(bytes.subspan(at)) && counted_format_of(bytes.subspan(at)) == format) return true;
    }
    return false;
}

/// `wire` has the size that its length field gives, and is not correct.
std::optional<Frame> with_bad_tail(ByteView wire, PacketFormat format) {
    const ByteView end = wire.last(tail.size());
    if (format == PacketFormat::length) {
        // If a tail is elsewhere, the length is at fault.
        const auto size =
            text_of(wire).find(text_of(tail)) == std::string_view::npos ? near_tail(end) : std::nullopt;
        return size ? std::optional(bad_tail(wire.first(wire.size() - tail.size() + *size), *size))
                    : std::nullopt;
    }
    const bool is_near =
        (end[0] == tail[0]) != (end[1] == tail[1]) || (end[0] == tail[1] && end[1] == tail[0]);
    if (!is_near || wire[wire.size() - 5] == tail[0] || std::ranges::count(end, header) > 0)
        return std::nullopt;
    return malformed(wire, codes::bad_tail, tail_fault(end.first(2), std::span(tail).first(2)));
}

}  // namespace

std::optional<PacketFormat> counted_format_of(ByteView bytes) {
    if (bytes.size() < 3 || !has_sane_length(bytes) || bytes.size() < counted_size(bytes))
        return std::nullopt;
    const ByteView wire = bytes.first(counted_size(bytes));
    if (!has_tail_before(wire, wire.size())) return std::nullopt;
    if (std::ranges::equal(wire.last(4), tail)) return PacketFormat::length;
    if (read_little_endian(wire.last(2)) == crc_of(wire)) return PacketFormat::crc;
    return std::nullopt;
}

std::optional<Frame> cut_counted_packet(ByteView bytes, PacketFormat format, bool silent) {
    bytes = bytes.first(std::min(bytes.size(), max_packet_size));
    if (bytes.size() < 3) return std::nullopt;
    if (!has_sane_length(bytes)) return wrong_length(bytes, format, silent);
    if (holds_later_packet(bytes.first(std::min(bytes.size(), counted_size(bytes))), format))
        return wrong_length(bytes, format, silent);
    if (bytes.size() < counted_size(bytes)) {
        return silent && holds_an_end(bytes) ? wrong_length(bytes, format, true) : std::nullopt;
    }

    const ByteView wire = bytes.first(counted_size(bytes));
    const auto sent = counted_format_of(wire);
    if (auto frame = sent ? std::nullopt : with_bad_tail(wire, format)) return frame;
    if (!has_tail_before(wire, wire.size())) return wrong_length(bytes, format, silent);
    // One CRC in 65,536 reads like the end of a plain tail.
    const bool correct =
        format == PacketFormat::crc ? read_little_endian(wire.last(2)) == crc_of(wire) : sent == format;
    if (correct) return Frame{wire, wire.subspan(3, wire.size() - 3 - tail.size())};
    if (sent) return format_mismatch(wire, *sent, format);
    const bool cut_by_header = wire.back() == header || wire[wire.size() - 2] == header;
    if (format == PacketFormat::length || ends_with_packet(wire, format))
        return wrong_length(bytes, format, silent);

    const std::uint16_t crc = crc_of(wire);
    return malformed(
        cut_by_header ? wire.first(wire.size() - 2) : wire, codes::bad_crc,
        fmt::format("its CRC is {} but must be {:02X} {:02X} (CRC-16/MODBUS from the command code "
                    "to CC 33, low byte first)",
                    to_hex(wire.last(2)), crc & 0xFF, crc >> 8));
}

}  // namespace smartlcd::protocol
