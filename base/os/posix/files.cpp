#include "base/os/files.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "base/error.hpp"
#include "base/os/posix/fd.hpp"

namespace smartlcd::os {

using namespace posix;

namespace {

class FdFile : public File {
public:
    FdFile(const std::string& path, int flags)
        : fd_(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, 0666)) {
        if (!fd_) fail_with_errno(fmt::format("cannot write {}", path));
    }

    std::error_code write(ByteView bytes) override { return error_unless(write_all(fd_.get(), bytes)); }
    std::error_code write_at(std::size_t offset, ByteView bytes) override {
        return error_unless(lseek(fd_.get(), static_cast<off_t>(offset), SEEK_SET) >= 0 &&
                            write_all(fd_.get(), bytes));
    }

private:
    Fd fd_;
};

struct FolderLock : Lock {
    Fd folder;
};

}  // namespace

Bytes read_file(const std::string& path, std::size_t limit) {
    const Fd file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file) fail_with_errno(path);
    const auto too_large = [&] { fail("{}: it is larger than the limit of {} MiB", path, limit >> 20); };

    struct stat status {};
    const std::size_t expected = fstat(file.get(), &status) == 0 ? status.st_size : 0;
    if (expected > limit) too_large();
    // With some room to spare, a BMP's block can be used again for the rows of a PNG, which are as large.
    Bytes bytes;
    bytes.reserve(expected + expected / 64 + 1);
    bytes.resize(expected + 1);
    for (std::size_t size = 0;;) {
        if (size > limit) too_large();
        if (size == bytes.size()) bytes.resize(std::min(2 * size + 65536, limit + 1));
        const ssize_t count = read(file.get(), &bytes[size], bytes.size() - size);
        if (count < 0 && errno != EINTR) fail_with_errno(path);
        if (count > 0) size += count;
        if (count != 0) continue;
        bytes.resize(size);
        return bytes;
    }
}

FilePtr create_file(const std::string& path) {
    std::error_code error;
    std::filesystem::create_directories(std::filesystem::path(path).parent_path(), error);
    return std::make_unique<FdFile>(path, O_TRUNC);
}

FilePtr open_file(const std::string& path, Links links) {
    return std::make_unique<FdFile>(path, links == Links::refused ? O_NOFOLLOW : 0);
}

void write_file(const std::string& path, ByteView bytes) {
    std::error_code error;
    std::filesystem::create_directories(std::filesystem::path(path).parent_path(), error);
    // A device, a pipe or a link, such as /dev/stdout, must stay what it is.
    struct stat status {};
    const bool is_replaced = lstat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode);
    const std::string draft = is_replaced ? fmt::format("{}.{}.tmp", path, gettid()) : path;
    const Fd file(open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (file && write_all(file.get(), bytes) && (!is_replaced || rename(draft.c_str(), path.c_str()) == 0))
        return;
    const int reason = errno;
    if (is_replaced) unlink(draft.c_str());
    fail("cannot write {}: {}", path, std::strerror(reason));
}

std::error_code remove_file(const std::string& path) {
    return error_unless(unlink(path.c_str()) == 0 || errno == ENOENT);
}

std::unique_ptr<Lock> lock_folder(const std::string& path, std::error_code& error) {
    auto lock = std::make_unique<FolderLock>();
    lock->folder = Fd(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    error = error_unless(static_cast<bool>(lock->folder));
    if (error || flock(lock->folder.get(), LOCK_EX | LOCK_NB) != 0) return nullptr;
    return lock;
}

std::vector<FolderEntry> list_folder(const std::string& path) {
    namespace fs = std::filesystem;
    std::vector<FolderEntry> entries;
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(path.c_str()), closedir);
    while (const dirent* entry = listing ? readdir(listing.get()) : nullptr) {
        const std::string name = entry->d_name;
        if (name == "." || name == "..") continue;
        std::error_code error;
        const bool is_unknown = entry->d_type == DT_UNKNOWN;
        entries.push_back({name,
                           entry->d_type == DT_DIR || (is_unknown && fs::is_directory(fs::symlink_status(
                                                                         fs::path(path) / name, error))),
                           entry->d_type == DT_LNK || is_unknown});
    }
    return entries;
}

std::string real_path(const std::string& path, std::error_code& error) {
    return std::filesystem::canonical(path, error);
}

std::uint64_t stamp_of(const std::string& path) {
    struct stat status {};
    stat(path.c_str(), &status);
    std::uint64_t sum = 0;
    for (const std::int64_t part :
         {status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size, static_cast<long>(status.st_ino)})
        sum = sum * 1099511628211U + static_cast<std::uint64_t>(part);
    return sum;
}

}  // namespace smartlcd::os
