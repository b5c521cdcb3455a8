#include "firmware/build/build.hpp"

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/program.hpp"
#include "base/os/wait.hpp"
#include "base/text.hpp"

namespace smartlcd::firmware {
namespace {

Path folder_for(const Sketch& sketch, const Options& options, const Board& board) {
    std::string identity =
        fmt::format("{}\n{}\n{}", sketch.tabs[0].string(), board.name, options.hertz.value_or(usual_hertz));
    for (const std::string& folder : options.libraries)
        identity += "\n" + std::filesystem::canonical(folder).string();
    Path folder =
        Path(os::cache_folder()) / "builds" / fmt::format("{:016X}", std::hash<std::string>()(identity));
    std::error_code error;
    if (folder.is_absolute()) std::filesystem::create_directories(folder, error);
    if (error || !folder.is_absolute())
        fail("cannot keep builds in {}: {}; XDG_CACHE_HOME can name another folder",
             folder.parent_path().string(), error ? error.message() : "there is no home folder");
    return folder;
}

/// Scenarios may run side by side, and the second finds the first one's build.
std::unique_ptr<os::Lock> wait_for_lock(const Path& folder, const Options& options) {
    for (os::Waiter waiter;; waiter.wait()) {
        std::error_code error;
        if (auto lock = os::lock_folder(folder.generic_string(), error)) return lock;
        if (error) fail("cannot use {}: {}", folder.string(), error.message());
        if (options.is_build_given_up && options.is_build_given_up()) fail("the build was interrupted");
        waiter.wake_within(std::chrono::milliseconds(10));
    }
}

}  // namespace

std::string build_sketch(const Options& options, const Board& board, std::vector<std::string>& sources) {
    const Sketch sketch = find_sketch(options);
    std::string key;
    sources = options.libraries;
    sources.push_back(sketch.folder.generic_string());
    for (const auto& [file, digest] : sketch.inputs) {
        sources.push_back(file.generic_string());
        key += fmt::format("{:016X} {}\n", digest, file.string());
    }
    const Toolchain toolchain = board.chip.empty() ? kit_toolchain(options) : avr_toolchain(options, board);
    for (const std::string& part : toolchain.parts)
        key += fmt::format("{:016X} {}\n", os::stamp_of(part), part);

    const Path folder = folder_for(sketch, options, board);
    const Path program = folder / "program";
    const Path key_file = folder / "inputs.txt";
    const auto lock = wait_for_lock(folder, options);
    if (exists(program) && exists(key_file) && text_of(os::read_file(key_file.generic_string())) == key)
        return program.generic_string();

    if (options.show_progress)
        options.show_progress(
            fmt::format("building {} for {}", printable(sketch.tabs[0].filename().string()), board.name));
    const Duration start = os::real_now();
    // The last good program stays until there is a new one, as it may be running.
    const Path built = toolchain.build(sketch, folder);
    remove(key_file);
    rename(built, program);
    os::write_file(key_file.generic_string(), bytes_of(key));
    if (options.show_progress)
        options.show_progress(
            fmt::format("built in {:.1f} s", std::chrono::duration<double>(os::real_now() - start).count()));
    return program.generic_string();
}

}  // namespace smartlcd::firmware
