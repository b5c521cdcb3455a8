// The shell is what makes an app of a workspace: its menus, its dialogs and its memory. This is that memory.
#pragma once

#include "live/live_run.hpp"

namespace smartlcd::desktop {

/// What the user has chosen for one project, or for a model's demo.
struct Choices {
    std::string project;  ///< A whole path; empty for a demo.
    /// By the name of the option, as text. Besides those of the set-up, there are "host" and one kind of
    /// port.
    std::map<std::string, std::string> options;

    std::string value(const std::string& name) const {
        return options.contains(name) ? options.at(name) : "";
    }
    /// An empty value takes the option away.
    void set(const std::string& name, std::string_view value);
    bool is_for_same(const Choices& other) const {
        return project == other.project && (!project.empty() || value("model") == other.value("model"));
    }
    std::string title() const;
    /// The folder in which its dialogs and its host start.
    std::string folder() const;

    /// Throws Error.
    std::pair<runner::Setup, runner::LiveOptions> apply() const;
};

inline constexpr std::array port_kinds{"pty", "tcp", "rfc2217", "serial", "pipe"};

struct Settings {
    static constexpr int format_version = 1;

    bool is_light = false;
    bool is_muted = false;
    int text_percent = 100;
    std::vector<Choices> projects;  ///< The latest first.

    void remember(const Choices& choices);
    /// `wanted` itself, if nothing is known of it.
    Choices recall(const Choices& wanted) const;
};

// Both throw Error, and leave a file that they cannot read as it is.
Settings load_settings();
/// Applies the change to what the file holds now, which another window may have written.
void change_settings(const std::function<void(Settings&)>& change);

}  // namespace smartlcd::desktop
