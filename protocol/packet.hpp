#pragma once

#include <array>
#include <string_view>

#include "base/bytes.hpp"

namespace smartlcd::protocol {

enum class PacketFormat { basic, length, crc };

inline constexpr std::array<std::string_view, 3> packet_format_names{"basic", "length", "crc"};

/// Where a packet's code lies, from its header.
constexpr std::size_t code_offset(PacketFormat format) {
    return format == PacketFormat::basic ? 1 : 3;
}

constexpr std::string_view to_string(PacketFormat format) {
    return packet_format_names[static_cast<std::size_t>(format)];
}

constexpr std::uint8_t header = 0xAA;
inline constexpr std::array<std::uint8_t, 4> tail{0xCC, 0x33, 0xC3, 0x3C};
inline constexpr std::array<std::uint8_t, 2> ack{':', '>'};
inline constexpr std::array<std::uint8_t, 2> nak{'!', '>'};

/// What the module sends unasked.
enum class Report : std::uint8_t {
    release_position = 0x72,
    press_position = 0x73,
    variable = 0x77,
    key_release = 0x78,
    key_press = 0x79,
};

/// CRC-16/MODBUS.
std::uint16_t crc16(ByteView bytes);

/// Appends the packet that carries `body`: a command or report code and its data.
void append_packet(Bytes& out, PacketFormat format, ByteView body);

}  // namespace smartlcd::protocol
