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

/// As long as a person is given for what is asked.
constexpr Duration persons_time = std::chrono::seconds(30);

/// On a module of its own that has been on for a while. Each thing that is asked of the person takes `delay`.
Heard play_on_twin(const project::ProjectPtr& project, const Steps& steps, const Wire& wire,
                   Duration delay = {});

/// Tries steps on the whole project, whose own logic may keep something of them, at once or later.
class Rehearsal {
public:
    Rehearsal(const project::Project& project, const Wire& wire);

    /// Nothing if flash, files or the clock end up other than if the module had been left alone.
    std::optional<Heard> play(const Steps& steps, Duration delay = {}) const;

private:
    project::ProjectPtr project_;
    Wire wire_;
    std::shared_ptr<const class Twin> left_alone_;
};

}  // namespace smartlcd::probe
