// A sketch for an AVR board is built by Arduino's own tools.
#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/process.hpp"
#include "base/text.hpp"
#include "firmware/build/build.hpp"
#include "firmware/build/tool.hpp"

namespace smartlcd::firmware {
namespace {

constexpr const char* debian_hardware = "/usr/share/arduino/hardware";
constexpr const char* debian_core = "/usr/share/arduino/hardware/arduino/avr/platform.txt";

bool has_builder() {
    std::error_code error;
    return os::find_program("arduino-builder") && std::filesystem::exists(debian_core, error);
}

/// Both tools want a folder of libraries, and ours lie anywhere.
Path gather_libraries(const Sketch& sketch, const Path& folder) {
    Path links = folder / "libraries";
    remove_all(links);
    create_directories(links);
    for (const Library& library : sketch.libraries) {
        Path link = links / library.root.filename();
        while (is_symlink(link)) link += "_";
        create_directory_symlink(exists(library.root / "library.properties") ? library.root : library.headers,
                                 link);
    }
    return links;
}

/// Complaints then name the user's own files.
std::string with_true_paths(std::string output, const Path& links) {
    for (const auto& link : std::filesystem::directory_iterator(links)) {
        const std::string from = (link.path() / "").string();
        const std::string to = (read_symlink(link.path()) / "").string();
        for (std::size_t at = 0; (at = output.find(from, at)) != std::string::npos; at += to.size())
            output.replace(at, from.size(), to);
    }
    return output;
}

std::vector<std::string> command_for(const Sketch& sketch, const Path& work, const Path& links,
                                     const std::string& fqbn, const std::string& clock) {
    if (!has_builder())
        return {"arduino-cli", "compile",     "--no-color", "--fqbn",           fqbn,  "--build-path",
                work,          "--libraries", links,        "--build-property", clock, sketch.tabs[0]};
    return {"arduino-builder", "-compile", "-hardware", debian_hardware, "-hardware",
            "/usr/share/arduino-builder", "-tools", "/usr/bin", "-fqbn", fqbn, "-build-path", work,
            "-libraries", links, "-prefs", clock,
            // Debian's core needs this of a float.h that its compiler does not give it.
            "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__", sketch.tabs[0]};
}

}  // namespace

Toolchain avr_toolchain(const Options& options, const Board& board) {
    need_tool([] { return has_builder() || os::find_program("arduino-cli"); }, "a sketch for an AVR board",
              "arduino-builder with its AVR core, or arduino-cli", {"arduino-builder", "arduino-core-avr"});
    const auto build = [&options, &board](const Sketch& sketch, const Path& folder) {
        const Path work = folder / "work";
        const Path links = gather_libraries(sketch, folder);
        // The tools go by the times of files, which a checkout or an unpacked archive can set back.
        for (const char* stale : {"sketch", "libraries", "includes.cache"}) remove_all(work / stale);
        create_directories(work);
        const ToolResult result =
            run_tool(command_for(sketch, work, links, std::string(board.fqbn),
                                 fmt::format("build.f_cpu={}L", options.hertz.value_or(usual_hertz))),
                     options);
        if (result.is_ok) return work / (sketch.tabs[0].filename().string() + ".elf");
        const std::string header = missing_header(result.output);
        fail_to_build(
            options, with_true_paths(result.output, links),
            fmt::format(
                "{}it was built for --board {}{}",
                header.empty() ? ""
                               : fmt::format("put the library with {} beside the sketch or in "
                                             "~/Arduino/libraries, or name its folder with --libraries; ",
                                             header),
                board.name, options.board == nullptr ? ", and there are also nano, mega and esp32" : ""));
    };
    return {{os::find_program(has_builder() ? "arduino-builder" : "arduino-cli").value_or(""), debian_core},
            build};
}

}  // namespace smartlcd::firmware
