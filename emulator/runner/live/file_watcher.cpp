#include "live/file_watcher.hpp"

#include <utility>

#include "base/os/files.hpp"
#include "base/os/wait.hpp"

namespace smartlcd::runner {

void FileWatcher::watch(std::vector<std::string> paths) {
    paths_ = std::move(paths);
    known_ = last_seen_ = fingerprint();
}

std::uint64_t FileWatcher::fingerprint() const {
    std::uint64_t sum = 0;
    for (const std::string& path : paths_) sum = sum * 1099511628211U + os::stamp_of(path);
    return sum;
}

bool FileWatcher::has_changed() {
    const Duration start = os::real_now();
    if (start < next_look_) return false;
    const std::uint64_t seen = fingerprint();
    const bool is_still = std::exchange(last_seen_, seen) == seen;
    // Looking takes at most a five-hundredth of the time, up to a point.
    const Duration pause = std::clamp<Duration>((os::real_now() - start) * 500,
                                                std::chrono::milliseconds(300), std::chrono::seconds(3));
    next_look_ = start + (is_still ? pause : std::chrono::milliseconds(150));
    return is_still && std::exchange(known_, seen) != seen;
}

}  // namespace smartlcd::runner
