#include "base/os/posix/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "base/error.hpp"

namespace smartlcd::port {

Fd create_file(const std::string& path) {
    std::error_code error;
    std::filesystem::create_directories(std::filesystem::path(path).parent_path(), error);
    Fd file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file) fail_with_errno(fmt::format("cannot write {}", path));
    return file;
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

void FileWatcher::watch(std::vector<std::string> paths) {
    paths_ = std::move(paths);
    known_ = last_seen_ = fingerprint();
}

std::size_t FileWatcher::fingerprint() const {
    std::size_t sum = 0;
    for (const std::string& path : paths_) {
        struct stat status {};
        stat(path.c_str(), &status);
        for (const std::int64_t part : {status.st_mtim.tv_sec, status.st_mtim.tv_nsec, status.st_size,
                                        static_cast<long>(status.st_ino)}) {
            sum = sum * 1099511628211U + static_cast<std::size_t>(part);
        }
    }
    return sum;
}

bool FileWatcher::has_changed() {
    const Duration start = real_now();
    if (start < next_look_) return false;
    const std::size_t seen = fingerprint();
    const bool is_still = std::exchange(last_seen_, seen) == seen;
    // Looking takes at most a five-hundredth of the time, up to a point.
    const Duration pause = std::clamp<Duration>((real_now() - start) * 500, std::chrono::milliseconds(300),
                                                std::chrono::seconds(3));
    next_look_ = start + (is_still ? pause : std::chrono::milliseconds(150));
    return is_still && std::exchange(known_, seen) != seen;
}

}  // namespace smartlcd::port
