#include "firmware/build/sketch.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/os/files.hpp"
#include "base/os/program.hpp"
#include "base/text.hpp"

namespace smartlcd::firmware {
namespace {

namespace fs = std::filesystem;

bool has_ending(const Path& file, std::initializer_list<std::string_view> endings) {
    return std::ranges::count(endings, lower(file.extension().string())) > 0;
}

bool is_tab(const Path& file) {
    return has_ending(file, {".ino"});
}

bool is_there(const Path& path) {
    std::error_code error;
    return fs::exists(path, error);
}

/// In order, without the hidden ones.
std::vector<Path> entries_of(const Path& folder) {
    std::vector<Path> entries;
    for (const os::FolderEntry& entry : os::list_folder(folder.generic_string())) {
        if (!entry.name.starts_with('.')) entries.push_back(folder / entry.name);
    }
    std::ranges::sort(entries);
    return entries;
}

void add_sources(std::vector<Path>& files, const Path& folder, int depth) {
    for (const Path& entry : entries_of(folder)) {
        if (std::error_code error; fs::is_directory(entry, error)) {
            if (depth > 0) add_sources(files, entry, depth - 1);
        } else if (fs::is_regular_file(entry, error) &&
                   (is_compiled(entry) || has_ending(entry, {".h", ".hpp", ".hh", ".s", ".tpp", ".ipp"}))) {
            files.push_back(entry);
        }
    }
}

constexpr int deepest = 8;

std::vector<Path> tabs_of(const Path& given) {
    const Path folder = is_tab(given) && !fs::is_directory(given) ? given.parent_path() : given;
    std::vector<Path> tabs;
    std::vector<std::string> inside;
    for (const Path& entry : entries_of(folder)) {
        if (std::error_code error; is_tab(entry) && fs::is_regular_file(entry, error)) tabs.push_back(entry);
        if (std::ranges::any_of(entries_of(entry), is_tab))
            inside.push_back(entry.filename().generic_string());
    }
    if (tabs.empty() && is_there(folder / "platformio.ini"))
        fail(
            "{} is a PlatformIO project; give an AVR's .pio/build/ENV/firmware.elf, or link an ESP32's "
            "sources to smartlcd::arduino (docs/reference/kits.md)",
            folder.string());
    if (tabs.empty())
        fail("{} holds no sketch (.ino){}", folder.string(),
             inside.empty() ? "" : "; these folders in it do: " + join(inside));
    auto main = std::ranges::find_if(tabs, [&](const Path& tab) { return tab.stem() == folder.filename(); });
    if (main == tabs.end()) main = std::ranges::find(tabs, given);
    if (main == tabs.end()) main = tabs.begin();
    std::rotate(tabs.begin(), main, main + 1);
    if (std::ranges::all_of(tabs, [](const Path& tab) { return trim(source_of(tab)).empty(); }) &&
        std::ranges::none_of(entries_of(folder), is_compiled))
        fail("{} is empty; a sketch has setup() and loop()", tabs[0].string());
    return tabs;
}

std::vector<Library> candidates_for(const Path& sketch, const Options& options) {
    std::vector<Library> found;
    const auto add = [&](const Path& root) {
        if (std::error_code error; root == sketch || !fs::is_directory(root, error)) return;
        const bool is_new_layout = is_there(root / "library.properties") || is_there(root / "library.json");
        found.push_back({root, is_new_layout && is_there(root / "src") ? root / "src" : root});
    };
    const auto add_each = [&](const Path& folder) { std::ranges::for_each(entries_of(folder), add); };
    for (const std::string& given : options.libraries) {
        std::error_code error;
        const Path folder = fs::canonical(given, error);
        if (!fs::is_directory(folder, error)) fail("libraries: {} is not a folder", given);
        add(folder);
        add_each(folder);
    }
    for (const Path& folder : {sketch / "libraries", sketch / "lib"}) add_each(folder);
    // An example lies inside its library.
    for (Path folder = sketch; folder.has_relative_path(); folder = folder.parent_path()) {
        if (lower(folder.filename().string()) == "examples") add(folder.parent_path());
    }
    const Path parent = sketch.parent_path();
    for (const Path& folder : {parent / "libraries", parent / "lib"}) add_each(folder);
    if (const Path home = os::home_folder(); !home.empty()) {
        for (const char* book : {"Arduino", "Documents/Arduino", "sketchbook"})
            add_each(home / book / "libraries");
    }
    add_each(parent);
    return found;
}

std::vector<std::string> includes_of(std::string_view text) {
    std::vector<std::string> names;
    for (std::string_view line : lines(text)) {
        line = trim(line);
        if (!line.starts_with('#') || !trim(line.substr(1)).starts_with("include")) continue;
        if (const auto parts = split(line, "<>\""); parts.size() > 2) names.emplace_back(parts[1]);
    }
    return names;
}

void follow_includes(Sketch& sketch, const Path& file) {
    if (std::error_code error; sketch.inputs.contains(file) || !fs::is_regular_file(file, error)) return;
    const std::string text = source_of(file);
    sketch.inputs[file] = std::hash<std::string>()(text);
    for (const std::string& name : includes_of(text)) {
        if (const Path beside = (file.parent_path() / name).lexically_normal(); is_there(beside)) {
            follow_includes(sketch, beside);
        } else if (const Library* library = sketch.library_with(name)) {
            follow_includes(sketch, (library->headers / name).lexically_normal());
            if (std::ranges::count(sketch.libraries, *library) > 0) continue;
            sketch.libraries.push_back(*library);
            for (const Path& other : library->files()) follow_includes(sketch, other);
        }
    }
}

}  // namespace

std::string source_of(const Path& file) {
    const Bytes bytes = os::read_file(file.generic_string());
    return std::string(text_of(bytes).substr(text_of(bytes).starts_with("\xEF\xBB\xBF") ? 3 : 0));
}

bool is_compiled(const Path& file) {
    return has_ending(file, {".c", ".cpp", ".cc", ".cxx"});
}

std::vector<Path> Library::files() const {
    std::vector<Path> found;
    add_sources(found, headers, headers == root ? 0 : deepest);
    if (headers == root) add_sources(found, root / "utility", 0);
    return found;
}

const Library* Sketch::library_with(const std::string& header) const {
    // The board's own come before any that happen to lie about.
    constexpr std::array own{"Arduino.h", "HardwareSerial.h", "SoftwareSerial.h", "EEPROM.h", "Wire.h",
                             "SPI.h",     "Stream.h",         "Print.h",          "WString.h"};
    if (std::ranges::count(own, header) > 0 || Path(header).is_absolute() ||
        header.find("..") != std::string::npos || !Path(header).has_extension() || is_there(folder / header))
        return nullptr;
    const auto found = std::ranges::find_if(candidates, [&](const Library& library) {
        return is_there(library.headers / header) && std::ranges::none_of(entries_of(library.root), is_tab);
    });
    return found == candidates.end() ? nullptr : &*found;
}

Sketch find_sketch(const Options& options) {
    std::error_code error;
    const Path given = fs::canonical(options.path, error);
    if (error) fail("cannot read {}: {}", options.path, error.message());
    Sketch sketch{.tabs = tabs_of(given)};
    sketch.folder = sketch.tabs[0].parent_path();
    add_sources(sketch.files, sketch.folder, 0);
    add_sources(sketch.files, sketch.folder / "src", deepest);
    sketch.candidates = candidates_for(sketch.folder, options);
    for (const auto& files : {sketch.tabs, sketch.files}) {
        for (const Path& file : files) follow_includes(sketch, file);
    }
    for (const std::string& folder : options.libraries)
        follow_includes(sketch, fs::canonical(folder) / stand_ins);
    return sketch;
}

}  // namespace smartlcd::firmware
