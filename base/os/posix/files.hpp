// Writing files, and noticing that they change.
#pragma once

#include <string>

#include "base/os/posix/fd.hpp"

namespace smartlcd::port {

/// Makes the folders on the way. A regular file is replaced whole or not at all. Throws Error.
void write_file(const std::string& path, ByteView bytes);
/// Opens a file to be written bit by bit. Throws Error.
Fd create_file(const std::string& path);

/// Looks at some files now and then. Unlike inotify, that also works on a Windows drive under WSL2 and on a
/// network share, which is where the vendor's editor saves.
class FileWatcher {
public:
    void watch(std::vector<std::string> paths);
    /// True once after the files have changed and then kept still for one look.
    bool has_changed();
    /// On the clock of real_now().
    Duration next_look() const { return next_look_; }

private:
    std::size_t fingerprint() const;

    std::vector<std::string> paths_;
    std::size_t known_ = 0;
    std::size_t last_seen_ = 0;
    Duration next_look_{};
};

}  // namespace smartlcd::port
