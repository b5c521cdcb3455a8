#pragma once

#include "desktop/shell/choice_dialog.hpp"
#include "desktop/shell/run_thread.hpp"
#include "desktop/ui/gui.hpp"
#include "desktop/workspace.hpp"

namespace smartlcd::desktop {

/// The window: menus, notices and a status bar around a workspace or the start screen.
class App {
public:
    /// The app, which opens its own runs. `path` is a project, or empty. Throws Error if there is no display.
    explicit App(const std::string& path);
    /// A window for the one run on that bridge. With `scale` 0, one that suits the panel and the screen.
    App(Bridge& bridge, const Layout& layout, int scale);

    /// Draws what has changed, and waits for an event or for Window::wake(). False once the window is closed.
    bool turn();

private:
    struct Command {
        const char* menu;
        const char* name;
        const char* shortcut;  ///< As it is shown, such as "Ctrl+Shift+O"; null for none.
        std::function<void()> run;
        bool is_enabled = true;
        bool is_checked = false;
        bool starts_group = false;
    };

    // app.cpp
    void take_news();
    void handle(const SDL_Event& event);
    void on_key(const SDL_Keysym& key);
    void frame();
    void draw_notice();
    void draw_status_bar();
    void draw_middle();
    void make_room_for_inspector();
    float status_height() const;
    bool has_run() const { return workspace_ && workspace_->has_run(); }

    // commands.cpp
    std::vector<Command> commands();
    void draw_menus();
    void open(const Choices& choices, const std::string& record = "");
    void open_path(const std::string& path);
    void drop(const std::string& path);
    void close();
    void ask_to_open(os::PathRequest::Kind kind);
    void ask_to_save(const char* title, const char* name, FilePicker::Use use);
    void toggle_recording();
    void zoom_by(int step);
    void change(const std::function<void(Settings&)>& change);
    /// An Error that it throws becomes a notice.
    void attempt(const std::function<void()>& action);
    void tell(Notice notice);

    window::Window window_;
    Gui gui_;
    bool owns_runs_;
    Settings settings_;
    Layout layout_;

    std::optional<Choices> choices_;
    std::unique_ptr<Bridge> own_bridge_;
    std::unique_ptr<Workspace> workspace_;
    std::unique_ptr<RunThread> run_;
    std::string recording_;

    FilePicker picker_;
    std::optional<ChoiceDialog> dialog_;
    std::optional<Notice> notice_;
    Duration notice_ends_at_ = never;  ///< Real time.
    /// What must wait for the end of the frame, as it takes away what that has drawn.
    std::vector<std::function<void()>> deferred_;

    std::optional<Size> size_without_inspector_;
    bool needs_frame_ = true;
    Rect stale_;
    bool is_closed_ = false;
};

}  // namespace smartlcd::desktop
