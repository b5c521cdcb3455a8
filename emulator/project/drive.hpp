#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// The ability of a device to hold projects.
class Drive {
public:
    virtual ~Drive() = default;
    /// The one that runs.
    virtual ProjectPtr project() const = 0;
    /// Swaps the project in a slot, and keeps the variables. Throws Error.
    virtual void reload(int slot, ProjectPtr project) = 0;
    /// As a PC does over USB: refused with an Error while the drive is locked, and followed by a restart.
    /// Null downloads the project that the module was made with.
    virtual void download(ProjectPtr project) = 0;
};

}  // namespace smartlcd::project
