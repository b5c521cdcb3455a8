#pragma once

#include "topway/advice/advisor.hpp"
#include "topway/core/drive.hpp"
#include "topway/input/touch.hpp"

namespace smartlcd::topway {

/// One run of the module's firmware, from a start until the next.
struct Firmware {
    Firmware(Board& board, Drive& the_drive, project::ProjectPtr project);

    /// Swaps the project and keeps the variables.
    void reload(project::ProjectPtr project);
    /// Call after anything that may have changed a variable.
    void settle();
    Scene scene() const;

    Drive& drive;
    Core core;
    Screen screen{core};
    Calls calls{core, screen};
    Touch touch{core, screen, calls};
    Advisor advisor{core, screen};
    /// The slot of the project that a command asked to restart with.
    std::optional<int> restart_with;
};

}  // namespace smartlcd::topway
