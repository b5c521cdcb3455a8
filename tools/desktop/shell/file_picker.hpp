#pragma once

#include <future>

#include "base/os/desktop.hpp"
#include "base/os/files.hpp"

namespace smartlcd::desktop {

/// Asks for a path: with the system's dialog if there is one, and else with a simple one of ours.
class FilePicker {
public:
    using Use = std::function<void(const std::string& path)>;

    ~FilePicker() { is_given_up_ = true; }

    /// `use` is called from draw(), unless the user cancels.
    void ask(os::PathRequest request, Use use);
    bool is_open() const { return static_cast<bool>(use_); }
    /// Call in each frame, within whichever dialog is on top.
    void draw();

private:
    void draw_own();
    void list();
    void go_to(const std::string& path);
    void choose(std::string path);

    os::PathRequest request_;
    Use use_;
    std::atomic<bool> is_given_up_ = false;
    std::future<std::optional<std::string>> answer_;
    bool is_systems_broken_ = !os::has_file_dialog();

    std::string path_;
    std::string listed_;
    std::vector<os::FolderEntry> entries_;
    bool wants_focus_ = false;
    std::string warned_of_;
    std::string complaint_;
};

}  // namespace smartlcd::desktop
