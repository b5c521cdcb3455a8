// The command table. Framing, range checks, dispatch and traces all read it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/bytes.hpp"
#include "protocol/memory_map.hpp"

namespace smartlcd::protocol {

enum class Version { v5_04, v6_12 };

constexpr std::string_view to_string(Version version) {
    return version == Version::v5_04 ? "V5.04" : "V6.12";
}

enum class Opcode : std::uint8_t {
    hand_shake = 0x30,
    read_version = 0x31,
    read_pg_id = 0x32,
    reg_write = 0x3B,
    reg_read = 0x3C,
    n16_write = 0x3D,
    n16_read = 0x3E,
    n16_fill = 0x3F,
    str_write = 0x42,
    str_read = 0x43,
    n32_write = 0x44,
    n32_read = 0x45,
    str_fill = 0x46,
    n32_fill = 0x47,
    n64_write = 0x48,
    n64_read = 0x49,
    n64_fill = 0x4A,
    bp1_write = 0x4B,
    bp1_write_compress = 0x4C,
    g16_write = 0x4D,
    g16_write_rotate = 0x4E,
    screen_saver = 0x5E,
    backlight_ctrl = 0x5F,
    disp_page = 0x70,
    buzzer_touch_sound = 0x79,
    buzzer_ctrl = 0x7A,
    set_element_fg = 0x7E,
    set_element_bg = 0x7F,
    successive_write = 0x82,
    successive_read = 0x83,
    flash_write = 0x90,
    flash_read = 0x91,
    usr_bin_read = 0x93,
    vp_backup = 0x94,
    vp_preload = 0x95,
    rtc_read = 0x9B,
    rtc_set = 0x9C,
    set_sys_config = 0xE0,
    sel_project = 0xE1,
    u_drv_format = 0xE2,
    u_drv_unlock = 0xE3,
    touch_calib = 0xE4,
    set_codepage = 0xE7,
    suspend_vp_refresh = 0xE8,
    restart = 0xEE,
};

enum class Field : std::uint8_t {
    key,
    reserved,
    address,
    offset,
    count,
    value,
    page,
    kind,
    element,
    mode,
    color,
    level,
    time,
    baud,
    touch,
    project,
    direction,
    country,
    code_page,
    loops,
    time1,
    time2,
    frequency1,
    frequency2,
    year,
    month,
    day,
    hour,
    minute,
    second,
};

std::string_view to_string(Field field);

/// One parameter: a number, most significant byte first.
struct FieldSpec {
    Field field;
    std::size_t size;
    std::uint64_t min = 0;
    std::uint64_t max = UINT64_MAX;
    bool zero_is_off = false;  ///< 0 is allowed besides min to max.
};

/// What comes after the fields.
enum class Payload {
    none,
    text,       ///< A string and its NUL.
    bytes,      ///< `count` bytes.
    variables,  ///< `count` variables of the kind at `address`.
    unframed,   ///< `count` bytes that follow the packet's tail.
};

struct CommandSpec {
    Opcode opcode;
    std::string_view name;     ///< As in the manual.
    std::string_view section;  ///< Of the V6.12 command manual; empty if the manual lacks the command.
    std::vector<FieldSpec> fields;
    std::vector<RegionId> regions;  ///< Where `address` may point.
    Payload payload = Payload::none;
    Version since = Version::v5_04;

    /// Worked out from `fields`, as every packet needs it.
    struct Place {
        std::uint8_t index = 0;
        std::uint8_t offset = 0;
        std::uint8_t size = 0;  ///< 0 if the command lacks the field.
    };
    std::array<Place, static_cast<std::size_t>(Field::second) + 1> places{};
    std::size_t size_of_fields = 0;

    std::size_t fields_size() const { return size_of_fields; }
    const FieldSpec* find(Field field) const {
        const Place& place = places[static_cast<std::size_t>(field)];
        return place.size == 0 ? nullptr : &fields[place.index];
    }
    /// One field of `parameters`, which holds at least fields_size() bytes; 0 if there is no such field.
    std::uint64_t read(Field field, ByteView parameters) const {
        const Place& place = places[static_cast<std::size_t>(field)];
        return read_big_endian(parameters.subspan(place.offset, place.size));
    }
    /// How many bytes belong between the command byte and the tail, given at least the fields. Nothing if
    /// only the tail can tell: for a string, and when the count or address makes no sense.
    std::optional<std::size_t> parameters_size(ByteView parameters) const {
        const std::size_t size = payload == Payload::none || payload == Payload::unframed
                                     ? fields_size()
                                     : size_with_data(parameters);
        if (size == SIZE_MAX) return std::nullopt;
        return size;
    }
    /// SIZE_MAX for nothing: an optional that comes out of a call stalls the processor at every packet.
    std::size_t size_with_data(ByteView parameters) const;
    /// "N16_write (0x3D)"
    std::string title() const;
};

std::span<const CommandSpec> commands();
/// Null for a code that no version of the protocol has.
const CommandSpec* find_command(std::uint8_t code);

constexpr std::size_t flash_size = 0x400000;
/// The part of the flash and of usr.bin that commands 0x90, 0x91 and 0x93 reach.
constexpr std::size_t direct_access_size = 0x40000;
inline constexpr std::array baud_rates{1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200};

}  // namespace smartlcd::protocol
