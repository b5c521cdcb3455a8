// The cases, made to fit one project and one wire.
#pragma once

#include "probe/roles.hpp"

namespace smartlcd::probe {

struct Planned {
    const Case* source;
    std::string why_not;  ///< If it is left out; then the rest is empty.
    Cast cast;
    Steps steps;
    Heard expected;

    bool needs_person() const { return std::ranges::any_of(steps, &Step::needs_person); }
};

/// A case is played only where the whole project answers as its sketch does, and keeps nothing of it. Those
/// that need a person come last.
std::vector<Planned> plan(const project::Project& project, const Wire& wire, std::string_view filter = "");

}  // namespace smartlcd::probe
