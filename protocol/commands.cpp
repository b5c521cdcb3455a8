#include "protocol/commands.hpp"

#include <fmt/core.h>

namespace smartlcd::protocol {
namespace {

std::vector<CommandSpec> make_table() {
    using enum Opcode;
    using enum RegionId;
    using F = Field;
    const FieldSpec key{F::key, 4, 0x55AA5AA5, 0x55AA5AA5};
    const FieldSpec reserved{F::reserved, 1, 0, 0};
    const FieldSpec address{F::address, 4};
    const FieldSpec near_offset{F::offset, 4, 0, direct_access_size - 1};
    const FieldSpec far_offset{F::offset, 4, 0, flash_size - 1};
    const FieldSpec page{F::page, 2, 0, 999};
    const FieldSpec kind{F::kind, 1, 0, 1};
    const FieldSpec element{F::element, 1, 0, 127};
    const FieldSpec color{F::color, 2};
    const FieldSpec level{F::level, 1, 0, 0x3F};
    const FieldSpec mode{F::mode, 1, 0, 1};
    const auto count = [](std::size_t size, std::uint64_t most) {
        return FieldSpec{F::count, size, 1, most};
    };
    const auto value = [](std::size_t size) { return FieldSpec{F::value, size}; };
    const auto frequency = [](Field field) { return FieldSpec{field, 1, 0x05, 0x32, true}; };
    constexpr auto v6 = Version::v6_12;

    // clang-format off
    return {
        {hand_shake, "hand_shake", "4.2.1"},
        {read_version, "read_version", "4.2.2"},
        {read_pg_id, "read_pg_id", "4.2.3"},
        {set_sys_config, "set_sys_config", "4.2.5", {key, {F::baud, 1, 0, 7}, {F::touch, 1}, reserved}},
        {sel_project, "sel_project", "4.2.6", {{F::project, 1, 0, 9}}},
        {touch_calib, "touch_calib", "4.2.7", {key}},
        {screen_saver, "screen_saver", "4.2.8", {{F::time, 2}, level}},
        {backlight_ctrl, "backlight_ctrl", "4.2.9", {level}},
        {buzzer_touch_sound, "buzzer_touch_sound", "4.2.10", {{F::time, 1, 0, 0x3F}}},
        {buzzer_ctrl, "buzzer_ctrl", "4.2.11", {{F::loops, 1, 1, 0xFF}, {F::time1, 1}, {F::time2, 1},
                                                frequency(F::frequency1), frequency(F::frequency2)}},
        {flash_write, "Flash_write", "4.2.12", {near_offset, count(2, 0x400)}, {}, Payload::bytes},
        {flash_read, "Flash_read", "4.2.13", {near_offset, count(2, 0x400)}},
        {usr_bin_read, "USR_bin_read", "4.2.14", {near_offset, count(2, 0x400)}},
        {rtc_read, "RTC_read", "4.2.15"},
        {rtc_set, "RTC_set", "4.2.16", {{F::year, 1, 0, 99}, {F::month, 1, 0, 12}, {F::day, 1, 0, 31},
                                        {F::hour, 1, 0, 23}, {F::minute, 1, 0, 59}, {F::second, 1, 0, 59}}},
        {u_drv_format, "U_drv_format", "4.2.17", {key}},
        {u_drv_unlock, "U_drv_unlock", "4.2.18", {}, {}, Payload::text},

        {disp_page, "disp_page", "4.3.1", {page}},
        {set_element_fg, "set_element_fg", "4.3.2", {kind, page, element, reserved, color}},
        {set_element_bg, "set_element_bg", "4.3.3", {kind, page, element, mode, color}},
        {set_codepage, "set_codepage", "4.3.4", {{F::country, 1, 1, 11}, {F::code_page, 1, 1, 22}}},
        {suspend_vp_refresh, "suspend_vp_refresh", "4.3.5", {key, mode}},

        {successive_write, "Successive_write", "4.4.1", {address, count(1, 255)}, {n16, n32, n64},
                                                        Payload::variables},
        {successive_read, "Successive_read", "4.4.2", {address, count(1, 255)}, {n16, n32, n64}},
        {vp_backup, "VP_Backup", "4.4.3", {{F::direction, 1, 0, 1}, far_offset, address, count(2, 0x8000)},
                                          {n16, n32, n64, str}, Payload::none, v6},
        {vp_preload, "VP_Preload", "4.4.4", {{F::direction, 1, 1, 1}, far_offset, address, count(2, 0x8000)},
                                            {n16, n32, n64, str}, Payload::none, v6},
        {bp1_write, "BP1_write", "4.4.5", {address, count(4, 98304)}, {bp1}, Payload::unframed},
        {bp1_write_compress, "BP1_write_compress", "4.4.6", {address, count(4, 98304)}, {bp1}, Payload::unframed},
        {g16_write, "G16_write", "4.4.7", {address, count(2, 1024)}, {g16}, Payload::variables},
        {g16_write_rotate, "G16_write_rotate", "4.4.8", {address, count(2, 65535), value(2)}, {g16}},
        {reg_write, "Reg_Write", "4.4.9", {address, value(1)}, {reg}},
        {reg_read, "Reg_Read", "4.4.10", {address}, {reg}},
        {str_write, "STR_write", "4.4.11", {address}, {str}, Payload::text},
        {str_read, "STR_read", "4.4.12", {address}, {str}},
        {str_fill, "STR_fill", "4.4.13", {address, count(2, 1024)}, {str}, Payload::text},
        {n16_write, "N16_write", "4.4.14", {address, value(2)}, {n16}},
        {n16_read, "N16_read", "4.4.15", {address}, {n16}},
        {n16_fill, "N16_fill", "4.4.16", {address, count(2, 32768), value(2)}, {n16}},
        {n32_write, "N32_write", "4.4.17", {address, value(4)}, {n32}},
        {n32_read, "N32_read", "4.4.18", {address}, {n32}},
        {n32_fill, "N32_fill", "4.4.19", {address, count(2, 16384), value(4)}, {n32}},
        {n64_write, "N64_write", "4.4.20", {address, value(8)}, {n64}},
        {n64_read, "N64_read", "4.4.21", {address}, {n64}},
        {n64_fill, "N64_fill", "4.4.22", {address, count(2, 8192), value(8)}, {n64}},

        // Observed in an update tool.
        {restart, "restart", "", {{F::key, 4, 0xAA55A55A, 0xAA55A55A}}, {}, Payload::none, v6},
    };
    // clang-format on
}

}  // namespace

std::string_view to_string(Field field) {
    constexpr std::array names{"key",       "reserved", "address", "offset",  "count",      "value",
                               "page",      "kind",     "element", "mode",    "color",      "level",
                               "time",      "baud",     "touch",   "project", "direction",  "country",
                               "code_page", "loops",    "time1",   "time2",   "frequency1", "frequency2",
                               "year",      "month",    "day",     "hour",    "minute",     "second"};
    static_assert(names.size() == static_cast<std::size_t>(Field::second) + 1);
    return names.at(static_cast<std::size_t>(field));
}

std::size_t CommandSpec::size_with_data(ByteView parameters) const {
    if (payload == Payload::text) return SIZE_MAX;
    const std::uint64_t count = read(Field::count, parameters);
    if (count > find(Field::count)->max) return SIZE_MAX;
    if (payload == Payload::bytes) return fields_size() + count;
    for (const RegionId id : regions) {
        if (is_in(id, read(Field::address, parameters))) return fields_size() + count * region(id).step;
    }
    return SIZE_MAX;
}

std::string CommandSpec::title() const {
    return fmt::format("{} (0x{:02X})", name, static_cast<int>(opcode));
}

std::span<const CommandSpec> commands() {
    static const std::vector<CommandSpec> table = [] {
        std::vector<CommandSpec> all = make_table();
        for (CommandSpec& spec : all) {
            std::uint8_t index = 0;
            for (const FieldSpec& field : spec.fields) {
                spec.places.at(static_cast<std::size_t>(field.field)) = {
                    index++, static_cast<std::uint8_t>(spec.size_of_fields),
                    static_cast<std::uint8_t>(field.size)};
                spec.size_of_fields += field.size;
            }
        }
        return all;
    }();
    return table;
}

const CommandSpec* find_command(std::uint8_t code) {
    static const auto by_code = [] {
        std::array<const CommandSpec*, 256> index{};
        for (const CommandSpec& spec : commands()) index[static_cast<std::size_t>(spec.opcode)] = &spec;
        return index;
    }();
    return by_code[code];
}

}  // namespace smartlcd::protocol
