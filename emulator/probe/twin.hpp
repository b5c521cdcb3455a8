// The emulated module that a real one is held against.
#pragma once

#include "probe/wire.hpp"
#include "project/project.hpp"

namespace smartlcd::probe {

/// As much of a project as one case needs, without any name, text or picture.
struct Sketch {
    std::string xml;
    bool has_usr_bin = false;

    /// Throws Error.
    project::ProjectPtr load() const;
};

struct Played {
    Heard heard;
    bool has_lasting_effect;  ///< On flash, files or the clock, through the project's own logic too.
};

/// On a module of its own that has been on for a while.
Played play_on_twin(const project::ProjectPtr& project, const Steps& steps, const Wire& wire);

}  // namespace smartlcd::probe
