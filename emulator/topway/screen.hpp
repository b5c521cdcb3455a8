#pragma once

#include "topway/core/core.hpp"
#include "topway/input/dialogs.hpp"

namespace smartlcd::topway {

/// A page, or the part of one that a window shows.
struct Layer {
    const project::Page* page;
    Rect clip;     ///< On the screen.
    Point offset;  ///< From the page's coordinates to the screen's.
    bool is_built_in = false;
};

/// An open pop-up or dialog.
struct Window {
    project::Action caller;
    project::Pip pip;
    std::shared_ptr<const Dialog> dialog;  ///< Null if the project brings the page.
    int backlight_before = 0;

    /// Whether its keys send 0x77 for what they write.
    bool reports() const { return !dialog || caller.reports_typing; }
};

/// What commands 0x7E and 0x7F set.
struct ElementColors {
    std::optional<Color> color;
    std::optional<Color> back_color;
    std::optional<bool> transparent;
};

/// Which page and which windows are shown, and what changes that with no finger: timeouts, the screen saver
/// and virtual keys.
class Screen {
public:
    static constexpr std::size_t most_windows = 4;

    explicit Screen(Core& core) : core_(core) {}

    /// Closes all windows and runs the page's functions. False if there is no such page.
    bool show(int id);
    /// After the project was swapped: stays on the page if it still exists, without entering it again.
    void adopt_project();
    const project::Page& page() const { return *page_; }
    /// The page first, then each window.
    std::vector<Layer> layers() const;
    /// Counts the times that the elements under the finger were replaced.
    int generation() const { return generation_; }
    /// Counts the times that a page was entered.
    int entries() const { return entries_; }

    void open(const project::Action& caller, const project::Pip* pip);
    void close();
    const std::vector<Window>& windows() const { return windows_; }
    void toggle_caps_lock();
    bool caps_lock() const { return caps_lock_; }

    /// A touch restarts the timeouts. True if it only served to wake the screen.
    bool wake();
    /// Applies what is due at the board's time.
    void run_timeouts();
    Duration next_timeout() const;

    /// The page's virtual keys.
    const std::vector<const project::Element*>& virtual_keys() const { return virtual_keys_; }
    /// Restarts the animations whose variables have changed.
    void watch_animations();
    /// How long an animation or a scrolling string has been playing.
    Duration age_of(const project::Element& element) const;

    /// By page, by whether it is a number, and by ID.
    std::map<std::tuple<int, bool, int>, ElementColors> colors;
    std::optional<Scene> frozen;
    /// How many bytes of BUFF lie after the cursor.
    std::size_t after_cursor = 0;
    /// Called after a page was entered.
    std::function<void(int page)> on_page;

private:
    struct Playing {
        const project::Element* element;
        std::optional<int> frames;  ///< Nothing while it is hidden.
        Duration since;
    };

    void index_page();
    void index_animations(const project::Page& page);
    Duration saver_due() const;
    Duration timeout_due() const;

    Core& core_;
    const project::Page* page_ = nullptr;
    std::vector<Window> windows_;
    std::vector<const project::Element*> virtual_keys_;
    std::vector<Playing> playing_;
    int generation_ = 0;
    int entries_ = 0;
    bool caps_lock_ = false;
    Duration entered_at_{};
    Duration chosen_at_{};  ///< The last entry that was not by a timeout.
    Duration touched_at_{};
    std::optional<int> page_before_saver_;
};

}  // namespace smartlcd::topway
