#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// A C header that defines a macro for each page, each key and each variable.
std::string c_header(const Project& project);

}  // namespace smartlcd::project
