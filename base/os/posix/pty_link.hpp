#pragma once

#include <string>

#include "base/os/posix/fd.hpp"

namespace smartlcd::os::posix {

/// A symbolic link to a pseudo-terminal, which goes when its owner does. A locked file beside it, named
/// .NAME.smartlcd, tells a live link from one that a killed process left, and both from anybody else's.
class PtyLink {
public:
    /// Claims the path. Throws Error if something is there that is not a dead link of ours.
    explicit PtyLink(std::string path);
    ~PtyLink();
    PtyLink(const PtyLink&) = delete;
    PtyLink& operator=(const PtyLink&) = delete;

    const std::string& path() const { return path_; }
    void point_at(const std::string& target);

private:
    void lock();
    void remove_dead_link() const;

    std::string path_;
    std::string lock_path_;
    std::string target_;
    Fd lock_;
};

}  // namespace smartlcd::os::posix
