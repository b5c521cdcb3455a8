#include "base/os/posix/pty_link.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "base/error.hpp"

namespace smartlcd::os::posix {

namespace fs = std::filesystem;

PtyLink::PtyLink(std::string path)
    : path_(std::move(path)),
      lock_path_(fs::path(path_).replace_filename("." + fs::path(path_).filename().string() + ".smartlcd")) {
    lock();
    try {
        remove_dead_link();
    } catch (const Error&) {
        unlink(lock_path_.c_str());
        throw;
    }
}

void PtyLink::lock() {
    for (struct stat held{}; held.st_nlink == 0;) {  // its last owner may remove the file as we open it
        lock_ = Fd(open(lock_path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0644));
        if (!lock_) fail_with_errno(fmt::format("cannot make the link {}", path_));
        if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0)
            fail("{} is the port of another smartlcd that is running; choose another with --pty", path_);
        if (fstat(lock_.get(), &held) != 0) fail_with_errno(lock_path_);
    }
}

void PtyLink::remove_dead_link() const {
    std::error_code error;
    if (!fs::exists(fs::symlink_status(path_, error))) return;
    const std::string target = fs::read_symlink(path_, error);
    std::string noted(64, '\0');
    noted.resize(std::max<ssize_t>(pread(lock_.get(), noted.data(), noted.size(), 0), 0));
    const bool is_ours = target.starts_with("/dev/pts/") && (target == noted || !fs::exists(target, error));
    if (!is_ours)
        fail(
            "{} exists and is not a link that smartlcd made, so it is left alone; choose another path with "
            "--pty",
            path_);
    if (unlink(path_.c_str()) != 0) fail_with_errno(fmt::format("cannot replace the link {}", path_));
}

void PtyLink::point_at(const std::string& target) {
    if (ftruncate(lock_.get(), 0) != 0 || !write_all(lock_.get(), bytes_of(target)) ||
        symlink(target.c_str(), path_.c_str()) != 0) {
        fail_with_errno(fmt::format("cannot make the link {}", path_));
    }
    target_ = target;
}

PtyLink::~PtyLink() {
    std::error_code error;
    if (!target_.empty() && fs::read_symlink(path_, error) == target_) unlink(path_.c_str());
    unlink(lock_path_.c_str());
}

}  // namespace smartlcd::os::posix
