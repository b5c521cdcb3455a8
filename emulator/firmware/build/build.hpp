// Builds a sketch, in a cache that lies outside the user's folders.
#pragma once

#include "firmware/build/sketch.hpp"

namespace smartlcd::firmware {

/// Gives the program's path. Throws Error. `sources` is as for prepare().
std::string build_sketch(const Options& options, const Board& board, std::vector<std::string>& sources);

/// One way to build.
struct Toolchain {
    /// Files of its own whose change calls for a new build.
    std::vector<std::string> parts;
    /// Works in `folder`, and gives the program's path. Throws Error.
    std::function<Path(const Sketch& sketch, const Path& folder)> build;
};

// Both throw Error if a tool is missing.
Toolchain avr_toolchain(const Options& options, const Board& board);
Toolchain kit_toolchain(const Options& options);

}  // namespace smartlcd::firmware
