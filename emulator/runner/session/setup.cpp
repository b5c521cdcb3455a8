#include "session/setup.hpp"

#include <filesystem>

#include "base/error.hpp"
#include "base/os/serial.hpp"
#include "session/catalog.hpp"

namespace smartlcd::runner {
namespace {

/// By its name, or by its number in command 0xE7.
int choose_numbered(std::string_view word, std::span<const std::string_view> names) {
    const auto number = parse_integer(word);
    if (number >= 1 && number <= std::ssize(names)) return static_cast<int>(*number);
    if (const auto found = std::ranges::find(names, lower(word)); found != names.end())
        return static_cast<int>(found - names.begin()) + 1;
    fail("'{}' is not known; expected one of: {}", printable(word), join(names));
}

}  // namespace

std::string resolve_path(const std::string& folder, std::string path) {
    if (std::error_code error; !std::filesystem::exists(std::filesystem::path(folder) / path, error))
        std::ranges::replace(path, '\\', '/');
    return (std::filesystem::path(folder) / path).generic_string();
}

std::size_t choose(std::string_view word, const std::vector<std::string_view>& choices) {
    const auto found = std::ranges::find(choices, lower(word), lower);
    if (found == choices.end()) fail("'{}' is not known; {}", printable(word), suggest(word, choices));
    return found - choices.begin();
}

const Code& code_named(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Code& code : codes::all()) names.push_back(code.name);
    return codes::all()[choose(name, names)];
}

void check_roles(const Setup& setup, bool has_host) {
    const firmware::Options& options = setup.firmware;
    if (has_host && !options.path.empty())
        fail("firmware and a host exclude each other: the module has one port");
    if (!has_host && !setup.device.empty())
        fail("device: it is the name under which a host finds its port, and there is no host command");
    if (options.path.empty() && (options.board != nullptr || !options.mcu.empty() || options.hertz ||
                                 !options.uart.empty() || !options.libraries.empty()))
        fail("board, mcu, mcu-clock, uart and libraries describe firmware, and `firmware` names none");
}

std::span<const SetupOption> setup_options() {
    using Text = const std::string&;
    static constexpr auto
        options =
            std::
                to_array<SetupOption>(
                    {
                        {"model", "NAME", "The module: any HMT or HKT name, or see `smartlcd models`",
                         [](Setup& setup, Text value, Text) { setup.model = model_named(value); }},
                        {"protocol", "5.04|6.12", "The TOPWAY protocol, in place of the model's",
                         [](Setup& setup, Text value, Text) {
                             const bool has_letter = lower(value).starts_with('v');
                             setup.version = static_cast<protocol::Version>(
                                 choose(value.substr(has_letter ? 1 : 0), {"5.04", "6.12"}));
                         }},
                        {"code-page", "PAGE", "The code page at start, such as 1252 or gbk",
                         [](Setup& setup, Text value, Text) {
                             const std::string name = lower(value);
                             const std::size_t prefix = name.starts_with("cp")         ? 2
                                                        : name.starts_with("windows-") ? 8
                                                                                       : 0;
                             setup.extras.code_page = choose_numbered(name.substr(prefix), code_page_names);
                         }},
                        {"country", "NAME", "The national character set at start, such as germany",
                         [](Setup& setup, Text value, Text) {
                             setup.extras.country = choose_numbered(value, country_names);
                         }},
                        {"ack", "on|off", "Override the project's acknowledgements",
                         [](Setup& setup, Text value, Text) {
                             setup.ack = choose(value, {"on", "off"}) == 0;
                         }},
                        {"packet", "basic|length|crc", "Override the project's packet format",
                         [](Setup& setup, Text value, Text) {
                             const auto& names = protocol::packet_format_names;
                             setup.packet_format = static_cast<protocol::PacketFormat>(
                                 choose(value, {names.begin(), names.end()}));
                         }},
                        {"rtc", "TIME", "The clock at start, as in 2024-02-28T23:59:58",
                         [](Setup& setup, Text value, Text) {
                             setup.clock = parse_date_time(value);
                             if (!setup.clock)
                                 fail(
                                     "'{}' is not a time such as 2024-02-28T23:59:58 in the years 2000 to "
                                     "2099",
                                     printable(value));
                         }},
                        {"fonts", "DIR", "A folder with the vendor's font files",
                         [](Setup& setup, Text value, Text folder) {
                             setup.extras.font_folders.push_back(resolve_path(folder, value));
                         }},
                        {"lua", "FILE", "The module's script",
                         [](Setup& setup, Text value, Text folder) {
                             setup.extras.script = resolve_path(folder, value);
                         }},
                        {"usr-bin", "FILE", "The module's usr.bin",
                         [](Setup& setup, Text value, Text folder) {
                             setup.extras.usr_bin = resolve_path(folder, value);
                         }},
                        {"slot", "N=PROJECT", "The project THMT0N, which command 0xE1 selects",
                         [](Setup& setup, Text value, Text folder) {
                             if (value.size() < 3 || value[0] < '1' || value[0] > '9' ||
                                 (value[1] != '=' && value[1] != ' ')) {
                                 fail("'{}' is not N=PROJECT with N from 1 to 9", printable(value));
                             }
                             setup.slots[value[0] - '0'] = resolve_path(folder, value.substr(2));
                         }},
                        {"commands", "FILE", "The FES4335's command table",
                         [](Setup& setup, Text value, Text folder) {
                             setup.command_table = resolve_path(folder, value);
                         }},
                        {"firmware", "PATH",
                         "A sketch, an AVR's .elf or .hex, or a program that was built on a kit",
                         [](Setup& setup, Text value, Text folder) {
                             setup.firmware.path = resolve_path(folder, value);
                         }},
                        {"board", "uno|nano|mega|esp32", "What a sketch is built for (default: uno)",
                         [](Setup& setup, Text value, Text) {
                             std::vector<std::string_view> names;
                             std::ranges::transform(firmware::boards, std::back_inserter(names),
                                                    &firmware::Board::name);
                             setup.firmware.board = &firmware::boards.at(choose(value, names));
                         }},
                        {"mcu", "NAME", "The AVR, such as atmega328p, if the firmware does not name it",
                         [](Setup& setup, Text value, Text) { setup.firmware.mcu = lower(value); }},
                        {"mcu-clock", "RATE", "The AVR's clock, such as 8MHz (default: 16MHz)",
                         [](Setup& setup, Text value, Text) {
                             setup.firmware.hertz = firmware::parse_hertz(value);
                         }},
                        {"uart", "N|RX,TX",
                         "The firmware's port to the display (default: the one with packets)",
                         [](Setup& setup, Text value, Text) {
                             setup.firmware.uart = firmware::parse_uart(value);
                         }},
                        {"libraries", "DIR", "A library of the sketch's, or a folder of libraries",
                         [](Setup& setup, Text value, Text folder) {
                             setup.firmware.libraries.push_back(resolve_path(folder, value));
                         }},
                        {"device", "PATH", "The host gets our port when it opens this, such as /dev/ttyS0",
                         [](Setup& setup, Text value, Text) {
                             if (os::has_virtual_serial() &&
                                 (!value.starts_with('/') || value.ends_with('/')))
                                 fail("'{}' is not the whole path of a device, such as /dev/ttyS0",
                                      printable(value));
                             setup.device = value;
                         }},
                        {"timing",
                         "instant|real", "real: the wire takes its time, and the module is busy at times",
                         [](Setup& setup, Text value, Text) {
                             setup.has_real_timing = choose(value, {"instant", "real"}) == 1;
                         }},
                        {"host-start", "ready|together",
                         "together: with real timing, start the host while the module still starts",
                         [](Setup& setup, Text value, Text) {
                             setup.starts_host_at_once = choose(value, {"ready", "together"}) == 1;
                         }},
                        {"seed", "N", "Chooses the bytes that faults hit",
                         [](Setup& setup, Text value, Text) {
                             const auto seed = parse_integer(value);
                             if (!seed || *seed < 0)
                                 fail("'{}' is not a whole number from 0 up", printable(value));
                             setup.seed = static_cast<std::uint64_t>(*seed);
                         }},
                        {"silence", "CODE", "Neither print nor count this diagnostic",
                         [](Setup& setup, Text value, Text) {
                             for (const std::string_view name : words(value, ", "))
                                 setup.silenced.emplace(code_named(name).name);
                         }},
                    });
    return options;
}

}  // namespace smartlcd::runner
