// An Arduino sketch's files, and the libraries that it may use.
#pragma once

#include <filesystem>
#include <map>
#include <set>

#include "firmware/options.hpp"

namespace smartlcd::firmware {

using Path = std::filesystem::path;

struct Library {
    Path root;
    Path headers;  ///< The root, or its folder src.

    bool operator==(const Library&) const = default;
    std::vector<Path> files() const;
};

struct Sketch {
    Path folder;
    std::vector<Path> tabs;   ///< The .ino files, the main one first.
    std::vector<Path> files;  ///< Its other sources and headers.
    /// Where a header may be found, the best place first.
    std::vector<Library> candidates;
    /// Those that an #include line names, whether or not the preprocessor reaches it.
    std::vector<Library> libraries;
    /// Every file that a build may read, with a digest of its text.
    std::map<Path, std::size_t> inputs;

    const Library* library_with(const std::string& header) const;
};

/// A header of this name, beside the sketch or in a folder of `libraries`, goes into each file of a build on
/// a kit.
constexpr const char* stand_ins = "stand-ins.h";

/// Throws Error.
Sketch find_sketch(const Options& options);

bool is_compiled(const Path& file);
/// Without the byte-order mark that some editors write, which is an error anywhere but at the start.
std::string source_of(const Path& file);

}  // namespace smartlcd::firmware
