#pragma once

#include <string>
#include <vector>

#include "base/time.hpp"

namespace smartlcd::runner {

/// Looks at some files now and then. Unlike the system's notices, that also works on a Windows drive under
/// WSL2 and on a network share, which is where the vendor's editor saves.
class FileWatcher {
public:
    void watch(std::vector<std::string> paths);
    const std::vector<std::string>& paths() const { return paths_; }
    /// True once after the files have changed and then kept still for one look.
    bool has_changed();
    /// Real time.
    Duration next_look() const { return next_look_; }

private:
    std::uint64_t fingerprint() const;

    std::vector<std::string> paths_;
    std::uint64_t known_ = 0;
    std::uint64_t last_seen_ = 0;
    Duration next_look_{};
};

}  // namespace smartlcd::runner
