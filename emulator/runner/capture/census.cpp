#include "capture/census.hpp"

#include <algorithm>

#include "protocol/decoder.hpp"
#include "protocol/framer.hpp"
#include "protocol/trace.hpp"

namespace smartlcd::runner {

using protocol::PacketFormat;

bool is_command(const protocol::Frame& frame) {
    return !frame.body.empty() &&
           std::holds_alternative<protocol::Command>(protocol::decode(frame.body, protocol::Version::v6_12));
}

bool starts_with_ack(ByteView bytes) {
    return text_of(bytes).starts_with(text_of(protocol::ack)) ||
           text_of(bytes).starts_with(text_of(protocol::nak));
}

Census count_packets(ByteView bytes, PacketFormat format) {
    Census census{format};
    protocol::Framer framer;
    framer.configure({format});
    framer.push(bytes);
    framer.close();
    while (const auto frame = framer.next()) {
        if (frame->body.empty()) {
            ByteView rest = frame->wire;
            for (; starts_with_ack(rest); rest = rest.subspan(2)) ++census.acks;
            census.other_bytes += rest.size();
            continue;
        }
        ++census.packets;
        if (is_command(*frame)) {
            ++census.commands;
        } else if (protocol::is_report(frame->body)) {
            ++census.reports;
        } else if (protocol::has_shape_of_response(frame->body)) {
            ++census.replies;
        }
    }
    return census;
}

Census count_packets(ByteView bytes) {
    // What holds no tail is not worth framing, unless it is a few acks.
    if (text_of(bytes).find("\xCC\x33") == std::string_view::npos && !starts_with_ack(bytes))
        return {.other_bytes = bytes.size()};
    Census best = count_packets(bytes, PacketFormat::basic);
    for (const PacketFormat format : {PacketFormat::length, PacketFormat::crc}) {
        if (best.good() > 0 && best.other_bytes == 0) break;
        const Census other = count_packets(bytes, format);
        if (std::pair(other.good(), other.packets) > std::pair(best.good(), best.packets)) best = other;
    }
    return best;
}

std::vector<Census> census_by_label(const Capture& capture, std::size_t most) {
    std::vector<Bytes> streams(capture.labels.size());
    capture.for_each([&](const Capture::Piece& piece) {
        Bytes& stream = streams[piece.label];
        append(stream, piece.bytes.first(std::min(piece.bytes.size(), most - stream.size())));
    });
    std::vector<Census> all;
    all.reserve(streams.size());
    for (const Bytes& stream : streams) all.push_back(count_packets(stream));
    return all;
}

}  // namespace smartlcd::runner
