#include "project/files/listed_folder.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::project {

std::optional<std::string> ListedFolder::find(std::string_view path) const {
    if (path.starts_with('/') || path.starts_with('\\') || path.find(':') == 1) refuse(path);
    std::string found;
    for (const std::string_view name : words(path, "/\\")) {
        if (name == ".") continue;
        if (name == "..") {
            if (found.empty()) refuse(path);
            found.resize(found.find('/') == std::string::npos ? 0 : found.rfind('/'));
            continue;
        }
        const Listing& listing = listing_of(found);
        const auto [first, last] = listing.equal_range(lower(name));
        if (first == last) return std::nullopt;
        const auto exact =
            std::find_if(first, last, [&](const auto& entry) { return entry.second.name == name; });
        const Entry& entry = (exact == last ? first : exact)->second;
        found = path_in(found, entry.name);
        if (entry.may_be_link && !leads_somewhere(found)) return std::nullopt;
    }
    return found;
}

std::vector<std::string> ListedFolder::names_in(std::string_view path, bool only_folders) const {
    std::vector<std::string> names;
    if (const auto found = find(path)) {
        for (const auto& [key, entry] : listing_of(*found)) {
            if ((entry.is_folder || !only_folders) && key == lower(entry.name)) names.push_back(entry.name);
        }
    }
    return names;
}

void ListedFolder::refuse(std::string_view path) const {
    fail("'{}' leads outside {}, and a project may use only files in its own folder", path, root_name());
}

}  // namespace smartlcd::project
