// What the records of the editor's page files mean.
#pragma once

#include "project/editor/records.hpp"
#include "project/project.hpp"

namespace smartlcd::project::sgtools {

/// The number in a reference such as "PG0001-Settings", if it starts with `prefix`.
std::optional<int> referenced_number(std::string_view reference, std::string_view prefix);
/// "Settings" from "PG0001-Settings.TML".
std::string label_of(std::string_view reference);

/// Elements name their fonts, so one that `project` lacks is added to it, as are warnings.
Page interpret_page(int id, const PageRecord& record, Project& project);

}  // namespace smartlcd::project::sgtools
