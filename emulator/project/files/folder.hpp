// Read-only access to a project's files.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/os/files.hpp"

namespace smartlcd::project {

/// A folder whose names match without regard to case, as on Windows. Paths are relative, with / or \ between
/// the names, and cannot lead out of the folder, not even through a symbolic link.
class Folder {
public:
    virtual ~Folder() = default;

    /// The path as it is spelled in the folder, if it exists. Throws Error for one that leads outside.
    virtual std::optional<std::string> find(std::string_view path) const = 0;
    /// The names in a folder as they were at the first look, sorted; none if it does not exist.
    virtual std::vector<std::string> list(std::string_view path) const = 0;
    /// Those of the names that are folders, and no links.
    virtual std::vector<std::string> folders(std::string_view path) const;
    /// Throws Error, naming the file.
    virtual Bytes read(std::string_view path) const = 0;
    /// Throws Error likewise.
    virtual std::size_t size_of(std::string_view path) const { return read(path).size(); }
    /// The path as a user would recognise it.
    virtual std::string display(std::string_view path) const = 0;
    /// The file on disk whose change would change that one.
    virtual std::string source_of(std::string_view path) const { return display(path); }
    /// One of its folders, out of which no path leads either.
    virtual std::shared_ptr<const Folder> within(const std::string& path) const;
};

using FolderPtr = std::shared_ptr<const Folder>;

FolderPtr disk_folder(const std::string& path);
/// Files that are built into the program.
FolderPtr memory_folder(std::string name, std::map<std::string, ByteView> files);

/// Every file at any depth, but none whose path has a name that starts with a dot.
std::vector<std::string> files_in(const Folder& folder, const std::string& path = "");

/// "a/b", or "b" if `folder` is empty.
std::string path_in(std::string_view folder, std::string_view name);

}  // namespace smartlcd::project
