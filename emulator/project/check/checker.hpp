// Finds what is wrong with a project that could be read.
#pragma once

#include "project/project.hpp"

namespace smartlcd::project {

/// What would show or act wrongly: references to nothing, unsuitable variables, elements that we lack.
std::vector<Diagnostic> find_faults(const Project& project);
/// What takes longer to find, or is harmless at run time: unreadable pictures, keys that cannot be touched.
std::vector<Diagnostic> find_flaws(const Project& project);

/// Whether touch elements that lie on top take every touch meant for this one.
bool is_hidden(const Page& page, const Element& key);
/// Whether a touch on it leads to a key report, or to a report of the variable that it writes.
bool tells_host(const Element& key);
/// Whether it leads to a 0x77.
bool reports_value(const Element& key);

}  // namespace smartlcd::project
