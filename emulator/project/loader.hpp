// Opens a project, whatever its format.
#pragma once

#include "project/files/folder.hpp"
#include "project/project.hpp"

namespace smartlcd::project {

/// What goes with a project but is not in its files.
struct Extras {
    std::vector<std::string> font_folders;
    std::string script;
    std::string usr_bin;
    std::optional<int> country;  ///< This and the next as in Charset.
    std::optional<int> code_page;

    /// The part that holds for the other projects on the drive too.
    Extras shared() const {
        return {.font_folders = font_folders, .country = country, .code_page = code_page};
    }
};

/// `path` is a project's main file or its folder. The project's warnings include those of find_faults().
/// Throws Error if there is no project or it is damaged.
ProjectPtr load_project(const std::string& path, const Extras& extras = {});
/// Likewise for `entry` in `folder`; with an empty `entry`, for the one project that the folder holds.
ProjectPtr load_project(const FolderPtr& folder, const std::string& entry, const Extras& extras = {});

/// The folders THMT01 to THMT09 that lie beside or inside the project at `path`, by their number.
std::map<int, std::string> find_other_projects(const std::string& path);

}  // namespace smartlcd::project
