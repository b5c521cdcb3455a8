#include "project/files/folder.hpp"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <mutex>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "project/files/listed_folder.hpp"

namespace smartlcd::project {
namespace {

namespace fs = std::filesystem;

/// A project asks for hundreds of files that may not be there, so each folder is listed once.
class DiskFolder : public ListedFolder {
public:
    explicit DiskFolder(const std::string& path) : shown_(path) {
        std::error_code error;
        root_ = os::real_path(path.empty() ? "." : path, error);
        if (error) fail("{}: {}", path, error.message());
    }

    FolderPtr within(const std::string& path) const override { return disk_folder(display(path)); }

    Bytes read(std::string_view path) const override { return os::read_file(regular_file(path)); }

    std::size_t size_of(std::string_view path) const override {
        std::error_code error;
        return fs::file_size(regular_file(path), error);
    }

    std::string display(std::string_view path) const override {
        return path.empty()            ? shown_
               : shown_.ends_with('/') ? shown_ + std::string(path)
                                       : path_in(shown_, path);
    }

private:
    const Listing& listing_of(const std::string& folder) const override {
        const std::lock_guard lock(mutex_);
        const auto [known, is_new] = listings_.try_emplace(folder);
        if (!is_new) return known->second;
        for (const os::FolderEntry& entry : os::list_folder((root_ / folder).string()))
            known->second.emplace(lower(entry.name), Entry{entry.name, entry.is_folder, entry.may_be_link});
        return known->second;
    }

    bool leads_somewhere(const std::string& found) const override {
        std::error_code error;
        const fs::path real = os::real_path((root_ / found).string(), error);
        if (!error && std::ranges::mismatch(root_, real).in1 != root_.end()) refuse(found);
        return !error;
    }

    std::string root_name() const override { return root_.string(); }

    /// Opening a pipe or a device could wait for ever.
    std::string regular_file(std::string_view path) const {
        const auto found = find(path);
        std::error_code error;
        const fs::file_status status = found ? fs::status(root_ / *found, error) : fs::file_status();
        if (!fs::exists(status)) fail("{}: no such file", display(path));
        if (!fs::is_regular_file(status)) fail("{}: it is not a regular file", display(path));
        return (root_ / *found).generic_string();
    }

    std::string shown_;
    fs::path root_;
    mutable std::mutex mutex_;
    mutable std::map<std::string, Listing> listings_;
};

class MemoryFolder : public Folder {
public:
    MemoryFolder(std::string name, std::map<std::string, ByteView> files)
        : name_(std::move(name)), files_(std::move(files)) {}

    std::optional<std::string> find(std::string_view path) const override {
        for (const auto& [name, bytes] : files_) {
            if (lower(name + "/").starts_with(lower(path) + "/")) return name.substr(0, path.size());
        }
        return std::nullopt;
    }

    std::vector<std::string> list(std::string_view path) const override {
        const std::string prefix = lower(path_in(path, ""));
        std::set<std::string> names;
        for (const auto& [name, bytes] : files_) {
            if (lower(name).starts_with(prefix))
                names.insert(name.substr(prefix.size(), name.find('/', prefix.size()) - prefix.size()));
        }
        return {names.begin(), names.end()};
    }

    Bytes read(std::string_view path) const override {
        const auto found = find(path);
        if (!found || !files_.contains(*found)) fail("{}: no such file", display(path));
        return {files_.at(*found).begin(), files_.at(*found).end()};
    }

    std::string display(std::string_view path) const override { return path_in(name_, path); }

private:
    std::string name_;
    std::map<std::string, ByteView> files_;
};

}  // namespace

std::vector<std::string> Folder::folders(std::string_view path) const {
    std::vector<std::string> names = list(path);
    std::erase_if(names, [&](const std::string& name) { return list(path_in(path, name)).empty(); });
    return names;
}

FolderPtr Folder::within(const std::string& path) const {
    fail("{} cannot be opened by itself", display(path));
}

std::vector<std::string> files_in(const Folder& folder, const std::string& path) {
    std::vector<std::string> files;
    const std::vector<std::string> inner = folder.folders(path);
    for (const std::string& name : folder.list(path)) {
        if (name.starts_with('.')) continue;
        if (std::ranges::count(inner, name) == 0) {
            files.push_back(path_in(path, name));
        } else {
            std::ranges::move(files_in(folder, path_in(path, name)), std::back_inserter(files));
        }
    }
    return files;
}

FolderPtr disk_folder(const std::string& path) {
    return std::make_shared<DiskFolder>(path);
}

FolderPtr memory_folder(std::string name, std::map<std::string, ByteView> files) {
    return std::make_shared<MemoryFolder>(std::move(name), std::move(files));
}

std::string path_in(std::string_view folder, std::string_view name) {
    return folder.empty() ? std::string(name) : fmt::format("{}/{}", folder, name);
}

}  // namespace smartlcd::project
