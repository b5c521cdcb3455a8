#pragma once

#include "project/files/folder.hpp"

namespace smartlcd::project {

/// Finds paths in the listings that a subclass gives. This is where a project is kept within its folder.
class ListedFolder : public Folder {
public:
    struct Entry {
        std::string name;
        bool is_folder = false;
        bool may_be_link = false;
    };
    /// By the name in lower case. An entry may be there under a second spelling too.
    using Listing = std::multimap<std::string, Entry>;

    std::optional<std::string> find(std::string_view path) const override;
    std::vector<std::string> list(std::string_view path) const override { return names_in(path, false); }
    std::vector<std::string> folders(std::string_view path) const override { return names_in(path, true); }

protected:
    /// `folder` is spelled as find() gives it.
    virtual const Listing& listing_of(const std::string& folder) const = 0;
    /// For what may be a link. Throws Error if it leads outside.
    virtual bool leads_somewhere(const std::string& /*found*/) const { return true; }
    virtual std::string root_name() const { return display(""); }
    [[noreturn]] void refuse(std::string_view path) const;

private:
    std::vector<std::string> names_in(std::string_view path, bool only_folders) const;
};

}  // namespace smartlcd::project
