#include "protocol/foreign.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "protocol/packet.hpp"

namespace smartlcd::protocol {
namespace {

/// 5A A5, a length, and a command from 0x80 up.
bool starts_dgus(ByteView bytes) {
    return bytes.size() > 3 && bytes[0] == 0x5A && bytes[1] == 0xA5 && (bytes[3] & 0xF8) == 0x80;
}

/// The end of a line of text, and FF FF FF.
bool starts_end_of_nextion(ByteView bytes) {
    return bytes.size() >= 6 && text_of(bytes.subspan(3, 3)) == "\xFF\xFF\xFF" &&
           std::ranges::all_of(bytes.first(3), [](std::uint8_t c) { return c >= ' ' && c <= '~'; });
}

/// A request to read or write coils or registers, with its CRC.
bool starts_modbus(ByteView bytes) {
    if (bytes.size() < 8) return false;
    const bool has_count = bytes[1] == 15 || bytes[1] == 16;
    const std::size_t size = has_count ? 9 + bytes[6] : 8;
    return (has_count || (bytes[1] >= 1 && bytes[1] <= 6)) && size <= bytes.size() &&
           crc16(bytes.first(size)) == 0;
}

}  // namespace

std::optional<std::string_view> foreign_protocol_of(ByteView stray) {
    for (; !stray.empty(); stray = stray.subspan(1)) {
        if (starts_dgus(stray)) return "DWIN's protocol";
        if (starts_end_of_nextion(stray)) return "Nextion's protocol";
        if (starts_modbus(stray)) return "Modbus RTU, which only TOPWAY's Modbus variants take";
    }
    return std::nullopt;
}

std::optional<std::string_view> radix_of_printed_packet(ByteView stray) {
    std::string digits = lower(text_of(stray));
    for (std::size_t at = 0; (at = digits.find("0x", at)) != std::string::npos;) digits.erase(at, 2);
    digits = join(words(digits, " \t\r\n,-\\x"), "");
    const auto spells = [&](const char* alphabet, const char* start, const char* end) {
        return digits.find_first_not_of(alphabet) == std::string::npos &&
               digits.find(end, digits.find(start)) != std::string::npos;
    };
    if (spells("0123456789abcdef", "aa", "cc33")) return "hex";
    if (spells("0123456789", "170", "2045119560")) return "decimal";
    return std::nullopt;
}

std::optional<std::string_view> older_command_of(ByteView body) {
    struct Row {
        std::string_view codes;
        std::size_t least;  ///< Parameter bytes.
        std::size_t step;   ///< Further ones come in groups of this size; 0 if there are none.
        std::string_view does;
    };
    using namespace std::string_view_literals;
    constexpr std::array rows{Row{"\x00"sv, 0, 0, "the handshake"},
                              Row{"\x40", 4, 0, "setting the colours"},
                              Row{"\x41", 2, 0, "setting the spacing"},
                              Row{"\x50\x51\x56\x5D", 4, 4, "drawing points or lines"},
                              Row{"\x52", 0, 0, "clearing the screen"},
                              Row{"\x53\x54\x55\x6E\x6F", 5, 1, "drawing text"},
                              Row{"\x57", 6, 6, "drawing circles"},
                              Row{"\x59\x5A\x5B\x5C\x69", 8, 8, "drawing rectangles"},
                              Row{"\x71\x9D\x9E", 13, 1, "pasting part of a picture"},
                              Row{"\x98", 12, 1, "drawing text"}};
    const std::size_t size = body.size() - 1;
    for (const Row& row : rows) {
        const bool has_size =
            size == row.least || (size > row.least && row.step > 0 && (size - row.least) % row.step == 0);
        if (has_size && row.codes.find(static_cast<char>(body[0])) != std::string_view::npos) return row.does;
    }
    return std::nullopt;
}

}  // namespace smartlcd::protocol
