#include "protocol/packet.hpp"

namespace smartlcd::protocol {

std::uint16_t crc16(ByteView bytes) {
    std::uint16_t crc = 0xFFFF;
    for (const std::uint8_t byte : bytes) {
        crc ^= byte;
        for (int bit = 0; bit < 8; ++bit) crc = (crc & 1) != 0 ? (crc >> 1) ^ 0xA001 : crc >> 1;
    }
    return crc;
}

void append_packet(Bytes& out, PacketFormat format, ByteView body) {
    out.push_back(header);
    if (format != PacketFormat::basic) append_big_endian(out, body.size() + tail.size(), 2);
    append(out, body);
    if (format != PacketFormat::crc) {
        append(out, tail);
        return;
    }
    append(out, std::span(tail).first(2));
    const std::uint16_t crc = crc16(std::span(out).last(body.size() + 2));
    out.push_back(crc & 0xFF);
    out.push_back(crc >> 8);
}

}  // namespace smartlcd::protocol
