// Finds a project's parts by the words that a user types. Each function throws Error with the nearest name.
#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// A number stands for itself, whether or not that page exists. `project` may be null.
int page_named(const Project* project, std::string_view word);
/// An address must be one of a variable or a register.
Address variable_named(const Project* project, std::string_view word);

/// The editor allows a name twice. The later pages and variables get "-2", "-3" and so on added.
void make_names_distinct(Project& project);

}  // namespace smartlcd::project
