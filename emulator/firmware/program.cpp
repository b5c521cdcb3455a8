#include "firmware/program.hpp"

#include <filesystem>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/process.hpp"
#include "base/os/program.hpp"
#include "base/text.hpp"
#include "firmware/avr_image.hpp"
#include "firmware/build/build.hpp"
#include "firmware/build/tool.hpp"
#include "firmware/talk.hpp"

namespace smartlcd::firmware {
namespace {

Program on_avr(AvrImage image, const Options& options) {
    const std::string chip = !options.mcu.empty()       ? options.mcu
                             : !image.chip.empty()      ? image.chip
                             : options.board != nullptr ? std::string(options.board->chip)
                                                        : "";
    if (chip.empty())
        fail("{} does not name its chip; give it as in --mcu atmega328p, or give --board", options.path);
    const std::string helper = os::our_own("smartlcd-avr");
    if (helper.empty())
        fail(
            "the helper smartlcd-avr is missing; smartlcd was built without simavr (the package "
            "libsimavr-dev), or is not installed whole");
    return {{helper, chip, std::to_string(options.hertz.value_or(usual_hertz))},
            std::move(image.flash),
            std::move(image.eeprom)};
}

void refuse_avr_options(const Options& options) {
    if (!options.mcu.empty() || options.hertz)
        fail("{} runs on this machine, where code takes no time; mcu and mcu-clock are for an AVR",
             options.path);
}

Program from_file(const std::string& path, const Options& options) {
    const Bytes file = os::read_file(path, std::size_t{1} << 30);
    const std::optional<int> machine = elf_machine(file);
    if (machine == elf_avr) {
        AvrImage image = read_avr_elf(file, path);
        if (options.board != nullptr && !image.chip.empty() && image.chip != options.board->chip)
            fail("{} is built for the {}, which the board {} does not have; leave --board out", path,
                 image.chip, options.board->name);
        Program program = on_avr(std::move(image), options);
        program.symbols = path;
        return program;
    }
    if (machine && text_of(file).find(talk::mark) != std::string_view::npos) {
        refuse_avr_options(options);
        return {.command = {std::filesystem::absolute(path).generic_string()}, .symbols = path};
    }
    if (text_of(file).find(talk::mark.substr(0, talk::mark.rfind(' '))) != std::string_view::npos)
        fail("{} was built on the kit of another smartlcd; build it again", path);
    constexpr int arm = 40, xtensa = 94, risc_v = 243;
    if (const int kind = machine.value_or(0); kind == arm || kind == xtensa || kind == risc_v)
        fail(
            "{} is code for {}, which is not simulated; give a sketch with --board esp32, or build your "
            "display's sources on a kit (docs/reference/kits.md)",
            path, machine == arm ? "an ARM chip" : "an ESP32 or the like");
    if (machine || text_of(file).starts_with("#!"))
        fail(
            "{} is not built on one of smartlcd's kits; a program that opens a serial port is a host, as in "
            "`smartlcd run -- {} {{port}}`",
            path, path);
    if (lower(path).ends_with("hex") || text_of(file).starts_with(':'))
        return on_avr(read_intel_hex(decode_text_file(file, path, ""), path), options);
    fail(
        "{} is not firmware; give a sketch or its folder, an AVR's .elf or .hex, or a program that was built "
        "on a kit",
        path);
}

}  // namespace

Program prepare(const Options& options, std::vector<std::string>& sources) {
    sources = {options.path};
    if (std::error_code error;
        !std::filesystem::is_directory(options.path, error) && !lower(options.path).ends_with(".ino")) {
        Program program = from_file(options.path, options);
        program.stamp = os::stamp_of(options.path);
        if (!program.flash.empty()) program.guessed_hertz = options.hertz.value_or(usual_hertz);
        return program;
    }
    const Board& board = options.board != nullptr ? *options.board : boards[0];
    if (board.chip.empty()) refuse_avr_options(options);
    if (!options.mcu.empty() && options.mcu != board.chip)
        fail("{} is built for the board {}, whose chip is the {} and not the {}; choose with --board",
             options.path, board.name, board.chip, options.mcu);
    const std::string path = build_sketch(options, board, sources);
    Program program = from_file(path, options);
    program.stamp = os::stamp_of(path);
    return program;
}

std::string describe_place(const Program& program, const std::vector<std::uint64_t>& addresses) {
    if (addresses.empty()) return "";
    const bool is_avr = !program.flash.empty();
    std::vector<std::string> command{
        is_avr && os::find_program("avr-addr2line") ? "avr-addr2line" : "addr2line", "-afCie",
        program.symbols};
    for (const std::uint64_t address : addresses) command.push_back(fmt::format("0x{:X}", address));
    const std::string output =
        !program.symbols.empty() && os::find_program(command[0]) ? run_tool(command, {}).output : "";

    // After an address, each function has a line with its name, and one with its file and line. Only code
    // with debug information has a path, which a kit's own lacks. A compiler may give a place no line.
    std::vector<std::string> places;
    std::string bare;
    std::uint64_t address = 0;
    const std::vector<std::string_view> told = lines(output);
    for (std::size_t i = 0, next = 0; i + 1 < told.size(); i += 2) {
        if (told[i].starts_with("0x") && i + 2 < told.size()) {
            address = addresses.at(next++);
            ++i;
        }
        constexpr std::string_view unnamed = "(anonymous namespace)::";
        std::string_view function = told[i].substr(told[i].starts_with(unnamed) ? unnamed.size() : 0);
        function = function.substr(0, function.find('('));
        if (function.starts_with('?') || function.starts_with("smartlcd::") || function == "_start" ||
            function == "__stack_chk_fail")
            continue;
        const std::string_view path = told[i + 1].substr(0, told[i + 1].find(" (discriminator"));
        const std::string_view line = path.substr(path.find_last_of("/\\") + 1);
        const bool has_line = !line.ends_with('?') && !line.ends_with(":0");
        if (has_line || line != path)
            places.push_back(
                fmt::format("{} ({})", function, has_line ? line : line.substr(0, line.rfind(':'))));
        if (bare.empty()) bare = fmt::format("0x{:X}, in {}", address, function);
    }
    constexpr std::size_t most_named = 3;
    places.resize(std::min(places.size(), most_named));
    if (!places.empty()) return "in " + join(places, ", called from ");
    return "at address " + (bare.empty() ? fmt::format("0x{:X}", addresses[0]) : bare);
}

}  // namespace smartlcd::firmware
