#pragma once

#include <set>

#include "base/description.hpp"
#include "project/project.hpp"

namespace smartlcd::topway {

/// Adds to the trace what only the project knows: a variable's name, and that it holds a float.
class Annotator {
public:
    /// Call for each packet in order, since a reply does not say which variable it is about.
    Description annotate(Description description, const project::ProjectPtr& project);

private:
    project::ProjectPtr project_;
    std::set<Address> floats_;
    std::optional<Address> last_address_;
};

}  // namespace smartlcd::topway
