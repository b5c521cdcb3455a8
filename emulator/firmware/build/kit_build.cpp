// A sketch for the ESP32 is built for this machine, on the Arduino kit.
#include <deque>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/process.hpp"
#include "base/os/program.hpp"
#include "base/text.hpp"
#include "firmware/build/build.hpp"
#include "firmware/build/prototypes.hpp"
#include "firmware/build/tool.hpp"

namespace smartlcd::firmware {
namespace {

class KitBuild {
public:
    KitBuild(const Options& options, const Sketch& sketch, Path kits, const Path& folder)
        : options_(options), sketch_(sketch), kits_(std::move(kits)), work_(folder / "work") {
        for (const Path& place : {sketch.folder, kits_ / "arduino", kits_ / "esp-idf"}) search_in(place);
        for (const auto& [file, digest] : sketch.inputs) {
            if (file.filename() == stand_ins)
                flags_.insert(flags_.end(), {"-include", file.generic_string()});
        }
    }

    Path run() {
        remove_all(work_);
        std::string joined = "#include <Arduino.h>\n";
        for (const Path& tab : sketch_.tabs)
            joined += fmt::format("#line 1 {}\n{}\n", in_quotes(tab), source_of(tab));
        os::write_file((work_ / "sketch.cpp").generic_string(), bytes_of(joined));
        const Path expanded = work_ / "sketch.ii";
        compile(work_ / "sketch.cpp", "-E", expanded);
        os::write_file(expanded.generic_string(),
                       bytes_of(with_prototypes(text_of(os::read_file(expanded.generic_string())))));

        std::ranges::copy_if(sketch_.files, std::front_inserter(waiting_), is_compiled);
        waiting_.push_front(expanded);
        std::vector<std::string> link{"c++", "-o", (work_ / "program").generic_string(), "-Wl,--gc-sections"};
        for (; !waiting_.empty(); waiting_.pop_front()) {
            const Path source = waiting_.front();
            if (options_.show_progress)
                options_.show_progress(
                    "  " + printable((source == expanded ? sketch_.tabs[0] : source).filename().string()));
            link.push_back((work_ / fmt::format("{}.o", link.size())).generic_string());
            compile(source, "-c", link.back());
        }
        link.push_back((kits_ / "libsmartlcd-arduino.a").generic_string());
        if (const ToolResult result = run_tool(link, options_); !result.is_ok) complain(result.output);
        return work_ / "program";
    }

private:
    static std::string in_quotes(const Path& path) {
        std::string text = "\"";
        for (const char c : path.string())
            text += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
        return text + '"';
    }

    void search_in(const Path& folder) { flags_.push_back("-I" + folder.string()); }

    /// As in Arduino's tools, a library joins the build when a header of its is missed.
    void compile(const Path& source, const char* stage, const Path& target) {
        for (;;) {
            // Without optimisation, a function that lacks its `return` does no harm, and a crash has its
            // line.
            std::vector<std::string> command{"c++",
                                             stage,
                                             source.generic_string(),
                                             "-o",
                                             target.generic_string(),
                                             "-O0",
                                             "-gdwarf-4",
                                             "-fsanitize-coverage=trace-pc",
                                             "-w",
                                             "-funsigned-char",
                                             "-fstack-protector-strong",
                                             "-ffunction-sections",
                                             "-fdata-sections",
                                             "-DARDUINO=10819",
                                             "-DARDUINO_ARCH_ESP32",
                                             "-DARDUINO_ESP32_DEV",
                                             "-DESP32",
                                             "-DESP_PLATFORM",
                                             "-DF_CPU=240000000L",
                                             "-Ulinux",
                                             "-Uunix"};
            const bool is_c = source.extension() == ".c";
            command.insert(command.begin() + 1,
                           {is_c ? "-xc" : "-fpermissive", is_c ? "-std=gnu17" : "-std=gnu++17"});
            if (source.extension() != ".ii") command.insert(command.end(), flags_.begin(), flags_.end());
            const ToolResult result = run_tool(command, options_);
            if (result.is_ok) return;
            const Library* library = sketch_.library_with(missing_header(result.output));
            if (library == nullptr || !joined_.insert(library).second) complain(result.output);
            search_in(library->headers);
            std::ranges::copy_if(library->files(), std::back_inserter(waiting_), is_compiled);
        }
    }

    [[noreturn]] void complain(const std::string& output) const {
        const auto says = [&](const char* text) {
            return first_error(output).find(text) != std::string_view::npos;
        };
        const std::string header = missing_header(output);
        if (!header.empty())
            fail_to_build(
                options_, output,
                fmt::format(
                    "neither the kit nor a library has {0}; name the library's folder with --libraries DIR, "
                    "or write a stand-in DIR/{0} with the few functions that the sketch calls "
                    "(docs/reference/kits.md)",
                    header));
        if (says("to `setup()'") || says("to `loop()'"))
            fail("{} lacks setup() or loop(); a sketch has both", sketch_.tabs[0].string());
        const bool is_missing = says("not declared") || says("undeclared") || says("does not name a type") ||
                                says("undefined reference");
        fail_to_build(
            options_, output,
            is_missing ? fmt::format("if the ESP32 has that and the kit lacks it, define a "
                                     "stand-in in DIR/{}, and give --libraries DIR (docs/reference/kits.md)",
                                     stand_ins)
                       : "");
    }

    const Options& options_;
    const Sketch& sketch_;
    Path kits_;
    Path work_;
    std::vector<std::string> flags_;
    std::deque<Path> waiting_;
    std::set<const Library*> joined_;
};

}  // namespace

Toolchain kit_toolchain(const Options& options) {
    if (!os::runs_kits())
        fail("--board esp32 needs Linux, as in WSL2; here a sketch can be built for uno, nano or mega");
    need_tool([] { return os::find_program("c++").has_value(); }, "a sketch for the ESP32",
              "this machine's compiler, c++", {"g++"});
    const Path archive = os::our_own("kits/libsmartlcd-arduino.a");
    if (archive.empty()) fail("the Arduino kit is missing; smartlcd is not installed whole");
    return {{archive.generic_string(), os::find_program("c++").value_or("")},
            [&options, archive](const Sketch& sketch, const Path& folder) {
                return KitBuild(options, sketch, archive.parent_path(), folder).run();
            }};
}

}  // namespace smartlcd::firmware
