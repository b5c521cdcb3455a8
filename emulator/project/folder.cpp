#include "project/folder.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::project {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> names_in(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        names.push_back(entry->path().filename().string());
    }
    std::ranges::sort(names);
    return names;
}

class DiskFolder : public Folder {
public:
    explicit DiskFolder(const std::string& path) : shown_(path) {
        std::error_code error;
        root_ = fs::canonical(path.empty() ? "." : path, error);
        if (error) fail("{}: {}", path, error.message());
    }

    std::optional<std::string> find(std::string_view path) const override {
        if (path.starts_with('/') || path.starts_with('\\') || path.find(':') == 1) refuse(path);
        fs::path found;
        for (const std::string_view name : words(path, "/\\")) {
            const auto spelled = match(root_ / found, name);
            if (!spelled) return std::nullopt;
            found /= *spelled;
            if (found.lexically_normal().string().starts_with("../") || found.lexically_normal() == "..")
                refuse(path);
        }
        std::error_code error;
        const fs::path real = fs::canonical(root_ / found, error);
        if (error) return std::nullopt;
        if (std::ranges::mismatch(root_, real).in1 != root_.end()) refuse(path);
        return found.string();
    }

    std::vector<std::string> list(std::string_view path) const override {
        const auto found = find(path);
        return found ? names_in(root_ / *found) : std::vector<std::string>();
    }

    Bytes read(std::string_view path) const override {
        const auto found = find(path);
        if (!found) fail("{}: no such file", display(path));
        // Opening a pipe or a device could wait for ever.
        std::error_code error;
        if (!fs::is_regular_file(root_ / *found, error)) fail("{}: it is not a regular file", display(path));
        return read_file((root_ / *found).string());
    }

    std::string display(std::string_view path) const override {
        return path.empty() ? shown_ : (fs::path(shown_) / path).string();
    }

private:
    static std::optional<std::string> match(const fs::path& folder, std::string_view name) {
        std::error_code error;
        if (fs::exists(folder / name, error)) return std::string(name);
        const std::string wanted = lower(name);
        for (std::string& candidate : names_in(folder)) {
            if (lower(candidate) == wanted) return std::move(candidate);
        }
        return std::nullopt;
    }

    [[noreturn]] void refuse(std::string_view path) const {
        fail("'{}' leads outside {}, and a project may use only files in its own folder", path,
             root_.string());
    }

    std::string shown_;
    fs::path root_;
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

Bytes read_file(const std::string& path, std::size_t limit) {
    const int fd = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (fd < 0) fail("{}: {}", path, std::strerror(errno));
    const std::unique_ptr<const int, void (*)(const int*)> closer(&fd, [](const int* open) { close(*open); });
    const auto too_large = [&] { fail("{}: it is larger than the limit of {} MiB", path, limit >> 20); };

    struct stat status {};
    const std::size_t expected = fstat(fd, &status) == 0 ? status.st_size : 0;
    if (expected > limit) too_large();
    Bytes bytes(expected + 1);
    for (std::size_t size = 0;;) {
        if (size > limit) too_large();
        if (size == bytes.size()) bytes.resize(std::min(2 * size + 65536, limit + 1));
        const ssize_t count = read(fd, &bytes[size], bytes.size() - size);
        if (count < 0 && errno != EINTR) fail("{}: {}", path, std::strerror(errno));
        if (count > 0) size += count;
        if (count != 0) continue;
        bytes.resize(size);
        return bytes;
    }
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
