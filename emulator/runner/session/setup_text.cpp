#include "session/setup_text.hpp"

#include <filesystem>

namespace smartlcd::runner {

std::string path_word(const std::string& path, const std::string& scenario) {
    namespace fs = std::filesystem;
    const fs::path target = fs::weakly_canonical(fs::absolute(path));
    const std::string near =
        target.lexically_proximate(fs::weakly_canonical(fs::absolute(scenario)).parent_path())
            .generic_string();
    const std::string best = near.starts_with("../../../") ? target.generic_string() : near;
    return best.find_first_of(" #$'") == std::string::npos ? best : '"' + best + '"';
}

std::vector<std::string> setup_lines(const Setup& setup, const std::string& scenario, bool with_firmware) {
    std::vector<std::string> lines;
    const auto write = [&](std::string line) { lines.push_back(std::move(line)); };
    const auto relative = [&](const std::string& path) { return path_word(path, scenario); };
    if (!setup.project.empty()) write("project " + relative(setup.project));
    if (!setup.model.empty()) write("model " + setup.model);
    if (setup.version) write(fmt::format("protocol {}", to_string(*setup.version).substr(1)));
    if (setup.extras.code_page)
        write(fmt::format("code-page {}", code_page_names.at(*setup.extras.code_page - 1)));
    if (setup.extras.country) write(fmt::format("country {}", country_names.at(*setup.extras.country - 1)));
    if (setup.ack) write(*setup.ack ? "ack on" : "ack off");
    if (setup.packet_format) write(fmt::format("packet {}", to_string(*setup.packet_format)));
    write("rtc " + to_string(setup.clock.value()));
    for (const std::string& folder : setup.extras.font_folders) write("fonts " + relative(folder));
    if (!setup.extras.script.empty()) write("lua " + relative(setup.extras.script));
    if (!setup.extras.usr_bin.empty()) write("usr-bin " + relative(setup.extras.usr_bin));
    if (!setup.command_table.empty()) write("commands " + relative(setup.command_table));
    for (const auto& [slot, path] : setup.slots) write(fmt::format("slot {} {}", slot, relative(path)));
    if (!with_firmware) return lines;
    const firmware::Options& options = setup.firmware;
    write("firmware " + relative(options.path));
    if (options.board != nullptr) write(fmt::format("board {}", options.board->name));
    if (!options.mcu.empty()) write("mcu " + options.mcu);
    if (options.hertz) write("mcu-clock " + firmware::hertz_text(*options.hertz));
    if (!options.uart.empty()) write("uart " + options.uart);
    for (const std::string& folder : options.libraries) write("libraries " + relative(folder));
    if (setup.has_real_timing) write("timing real");
    if (setup.starts_host_at_once) write("host-start together");
    return lines;
}

}  // namespace smartlcd::runner
