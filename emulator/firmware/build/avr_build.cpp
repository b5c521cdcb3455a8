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

/// Each folder of ours, with the user's that it stands for.
using Origins = std::map<Path, Path>;

/// Both tools want a folder of libraries, and ours lie anywhere.
void gather_libraries(const Sketch& sketch, const Path& links, Origins& origins) {
    for (const Library& library : sketch.libraries) {
        Path link = links / library.root.filename();
        while (origins.contains(link)) link += "_";
        const Path origin = origins[link] =
            exists(library.root / "library.properties") ? library.root : library.headers;
        std::error_code error;
        create_directory_symlink(origin, link, error);
        // On Windows only an administrator may make a link.
        if (error) copy(origin, link, std::filesystem::copy_options::recursive);
    }
}

/// They also want a sketch's folder to have its name, and one trips over a byte-order mark.
Path copy_sketch(const Sketch& sketch, const Path& parent, Origins& origins) {
    const Path copy = parent / sketch.tabs[0].stem();
    origins[copy] = sketch.folder;
    for (const auto& [file, digest] : sketch.inputs) {
        const Path inside = file.lexically_relative(sketch.folder);
        if (*inside.begin() != "..")
            os::write_file((copy / inside).generic_string(), bytes_of(source_of(file)));
    }
    return copy / sketch.tabs[0].filename();
}

/// Complaints then name the user's own files.
std::string with_true_paths(std::string output, const Origins& origins) {
    for (const auto& [ours, theirs] : origins) {
        const std::string from = (ours / "").generic_string();
        const std::string to = (theirs / "").generic_string();
        for (std::size_t at = 0; (at = output.find(from, at)) != std::string::npos; at += to.size())
            output.replace(at, from.size(), to);
    }
    return output;
}

std::vector<std::string> command_for(const std::string& main, const std::string& work,
                                     const std::string& links, const std::string& fqbn,
                                     const std::string& clock) {
    if (!has_builder())
        return {"arduino-cli", "compile",     "--no-color", "--fqbn",           fqbn,  "--build-path",
                work,          "--libraries", links,        "--build-property", clock, main};
    return {"arduino-builder", "-compile", "-hardware", debian_hardware, "-hardware",
            "/usr/share/arduino-builder", "-tools", "/usr/bin", "-fqbn", fqbn, "-build-path", work,
            "-libraries", links, "-prefs", clock,
            // Debian's core needs this of a float.h that its compiler does not give it.
            "-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__", main};
}

}  // namespace

Toolchain avr_toolchain(const Options& options, const Board& board) {
    need_tool([] { return has_builder() || os::find_program("arduino-cli"); }, "a sketch for an AVR board",
              "arduino-builder with its AVR core, or arduino-cli", {"arduino-builder", "arduino-core-avr"});
    const auto build = [&options, &board](const Sketch& sketch, const Path& folder) {
        const Path work = folder / "work";
        const Path links = folder / "libraries";
        // The tools go by the times of files, which a checkout or an unpacked archive can set back.
        for (const Path& stale :
             {links, folder / "copy", work / "sketch", work / "libraries", work / "includes.cache"})
            remove_all(stale);
        create_directories(links);
        create_directories(work);
        Origins origins{{work / "sketch", sketch.folder}};
        gather_libraries(sketch, links, origins);
        const ToolResult result =
            run_tool(command_for(copy_sketch(sketch, folder / "copy", origins).generic_string(),
                                 work.generic_string(), links.generic_string(), std::string(board.fqbn),
                                 fmt::format("build.f_cpu={}L", options.hertz.value_or(usual_hertz))),
                     options);
        if (result.is_ok) return work / (sketch.tabs[0].filename().string() + ".elf");
        const std::string header = missing_header(result.output);
        fail_to_build(
            options, with_true_paths(result.output, origins),
            fmt::format(
                "{}it was built for --board {}{}",
                header.empty() ? ""
                               : fmt::format("put the library with {} beside the sketch or in "
                                             "~/Arduino/libraries, or name its folder with --libraries; ",
                                             header),
                board.name,
                options.board == nullptr &&
                        (!header.empty() || result.output.find("error: expected") == std::string::npos)
                    ? ", and there are also nano, mega and esp32"
                    : ""));
    };
    return {{os::find_program(has_builder() ? "arduino-builder" : "arduino-cli").value_or(""), debian_core},
            build};
}

}  // namespace smartlcd::firmware
