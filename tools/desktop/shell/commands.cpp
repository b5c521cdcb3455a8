// What the menus and their shortcuts do.
#include <filesystem>

#include "desktop/shell/app.hpp"
#include "desktop/ui/widgets.hpp"

namespace smartlcd::desktop {

using PathKind = os::PathRequest::Kind;
using Topic = ChoiceDialog::Topic;

std::vector<App::Command> App::commands() {
    const bool runs = has_run();
    const auto choose = [this](Topic topic) {
        return [=, this] { dialog_.emplace(topic, choices_.value(), picker_); };
    };
    const auto show = [this](Tab tab) { return [=, this] { workspace_->model.wanted_tab = tab; }; };
    const auto zoom = [this](int value) { return [=, this] { layout_.zoom = value; }; };
    const auto text_size = [this](int step) {
        return [=, this] {
            change([=](Settings& settings) {
                settings.text_percent = std::clamp(settings.text_percent + step, 75, 250);
            });
        };
    };
    const auto save_screenshot = [this] {
        ask_to_save("Save a screenshot", "screenshot.png",
                    [this, png = workspace_->panel.png()](const std::string& path) {
                        os::write_file(path, png);
                        tell({Severity::info, "Saved " + path});
                    });
    };
    const auto copy_screenshot = [this] {
        os::copy_picture(workspace_->panel.png());
        tell({Severity::info, "Copied the panel's picture"});
    };
    const auto mute = [this] {
        layout_.is_muted = !layout_.is_muted;
        if (owns_runs_) change([this](Settings& settings) { settings.is_muted = layout_.is_muted; });
    };
    const bool has_project = runs && workspace_->model.snapshot.project;
    std::vector<Command> all;
    if (owns_runs_) {
        all = {{"File", "Open a project…", "Ctrl+O", [this] { ask_to_open(PathKind::file); }},
               {"File", "Open a folder…", "Ctrl+Shift+O", [this] { ask_to_open(PathKind::folder); }},
               {"File", "Close", "Ctrl+W", [this] { close(); }, choices_.has_value()},
               {"Module", "Firmware…", "Ctrl+Shift+F", choose(Topic::firmware), choices_.has_value()},
               {"Module", "Host command…", "Ctrl+Shift+H", choose(Topic::host), choices_.has_value()},
               {"Module", "Port…", "Ctrl+Shift+P", choose(Topic::port), choices_.has_value()},
               {"Module", "Model…", "Ctrl+Shift+M", choose(Topic::model), choices_.has_value()},
               {"Module", recording_.empty() ? "Record a scenario…" : "Stop recording", "Ctrl+R",
                [this] { toggle_recording(); }, runs, false, true},
               {"Module", "Restart everything", "F5", [this] { open(choices_.value()); },
                choices_.has_value(), false, true}};
    }
    all.insert(
        all.end(),
        {{"File", "Save a screenshot…", "Ctrl+S", save_screenshot, runs, false, owns_runs_},
         {"File", "Copy a screenshot", "Ctrl+Shift+C", copy_screenshot, runs},
         {"File", "Save the trace…", "Ctrl+Shift+S", [this] { workspace_->trace.wants_saving = true; }, runs},
         {"File", "Quit", "Ctrl+Q", [this] { is_closed_ = true; }, true, false, true},
         {"Module", "Power-cycle the module", "F6",
          [this] { workspace_->model.bridge.post_step("power-cycle"); }, runs},
         {"Module", "Reset the firmware", "F7",
          [this] { workspace_->model.bridge.post_step("reset-firmware"); },
          runs && workspace_->model.snapshot.has_firmware},
         {"Module", "Mute", "Ctrl+M", mute, true, layout_.is_muted, true},
         {"Inspect", "Inspector", "F1", [this] { layout_.shows_inspector = !layout_.shows_inspector; }, runs,
          layout_.shows_inspector},
         {"Inspect", "Pick an element", "Ctrl+E",
          [this] { layout_.shows_inspector = workspace_->panel.is_picking = true; }, has_project},
         {"Inspect", "Send a packet", "Ctrl+L",
          [this] {
              layout_.shows_inspector = true;
              workspace_->send_box.focus();
          },
          runs},
         {"Inspect", "Trace", "Ctrl+1", show(Tab::trace), runs, false, true},
         {"Inspect", "Elements", "Ctrl+2", show(Tab::elements), has_project},
         {"Inspect", "Variables", "Ctrl+3", show(Tab::variables), has_project},
         {"Inspect", "Problems", "Ctrl+4", show(Tab::problems), runs},
         {"Inspect", "Firmware", "Ctrl+5", show(Tab::firmware), runs},
         {"Inspect", "Module", "Ctrl+6", show(Tab::module), runs},
         {"View", "Zoom in", "Ctrl++", [this] { zoom_by(1); }, runs},
         {"View", "Zoom out", "Ctrl+-", [this] { zoom_by(-1); }, runs},
         {"View", "Actual size", nullptr, zoom(1), runs, layout_.zoom == 1},
         {"View", "Fit the window", "Ctrl+0", zoom(PanelView::fit), runs, layout_.zoom == PanelView::fit},
         {"View", "Fit with whole pixels", nullptr, zoom(PanelView::fit_whole), runs,
          layout_.zoom == PanelView::fit_whole},
         {"View", "Light theme", "Ctrl+T",
          [this] {
              change([is_light = !settings_.is_light](Settings& settings) { settings.is_light = is_light; });
          },
          true, settings_.is_light, true},
         {"View", "Larger text", nullptr, text_size(25)},
         {"View", "Smaller text", nullptr, text_size(-25)}});
    return all;
}

void App::draw_menus() {
    if (!ImGui::BeginMenuBar()) return;
    Gui::need_glyphs("…");
    const std::vector<Command> all = commands();
    for (const std::string_view menu : {"File", "Module", "Inspect", "View"}) {
        if (!ImGui::BeginMenu(menu.data())) continue;
        if (ui::is_pressed(ImGuiKey_Escape)) ImGui::CloseCurrentPopup();
        for (const Command& command : all) {
            if (command.menu != menu) continue;
            if (command.starts_group) ImGui::Separator();
            if (ImGui::MenuItem(command.name, command.shortcut, command.is_checked, command.is_enabled))
                deferred_.push_back(command.run);
            if (command.name != std::string_view("Open a folder…") ||
                !ImGui::BeginMenu("Open recent", !settings_.projects.empty()))
                continue;
            for (const Choices& choices :
                 std::span(settings_.projects).first(std::min<std::size_t>(settings_.projects.size(), 12))) {
                if (ImGui::MenuItem(ui::label(choices.project.empty()
                                                  ? choices.title()
                                                  : ui::fitted(choices.project, ui::px(480)))
                                        .c_str()))
                    deferred_.emplace_back([this, choices] { open(choices); });
            }
            ImGui::EndMenu();
        }
        ImGui::EndMenu();
    }
    ImGui::EndMenuBar();
}

void App::close() {
    run_.reset();
    notice_.reset();
    // Its last words may be that its recording could not be written.
    if (workspace_ && !std::exchange(recording_, {}).empty()) {
        for (Notice& notice : workspace_->take_news().notices) tell(std::move(notice));
    }
    workspace_.reset();
    own_bridge_.reset();
    choices_.reset();
    needs_frame_ = true;
}

void App::open(const Choices& choices, const std::string& record) {
    Choices chosen = choices;  // it may be ours, which close() ends
    if (!choices_ || !choices_->is_for_same(chosen)) layout_.panel_share = 0;
    close();
    choices_ = std::move(chosen);
    recording_ = record;
    own_bridge_ = std::make_unique<Bridge>(window::Window::wake);
    workspace_ = std::make_unique<Workspace>(*own_bridge_, layout_);
    run_ = std::make_unique<RunThread>(*own_bridge_, *choices_, record);
    change([this](Settings& settings) { settings.remember(choices_.value()); });
}

void App::open_path(const std::string& path) {
    std::error_code error;
    std::filesystem::path whole =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    if (!whole.has_filename()) whole = whole.parent_path();
    open(settings_.recall({error ? path : whole.string()}));
}

void App::drop(const std::string& path) {
    const std::string ending = lower(std::filesystem::path(path).extension().string());
    if (dialog_ || picker_.is_open()) return;
    if (!choices_ || (ending != ".ino" && ending != ".elf" && ending != ".hex")) return open_path(path);
    Choices choices = *choices_;
    choices.set("firmware", path);
    dialog_.emplace(Topic::firmware, choices, picker_);
}

void App::ask_to_open(PathKind kind) {
    const Choices last = settings_.projects.empty() ? Choices() : settings_.projects[0];
    picker_.ask(
        {kind == PathKind::file ? "Open a project" : "Open a project's folder", kind, last.folder()},
        [this](const std::string& path) { deferred_.emplace_back([this, path] { open_path(path); }); });
}

void App::ask_to_save(const char* title, const char* name, FilePicker::Use use) {
    // Nothing of ours belongs in the project.
    std::error_code error;
    const std::filesystem::path folder =
        !choices_                   ? std::filesystem::current_path(error)
        : choices_->project.empty() ? std::filesystem::path(choices_->folder())
                                    : std::filesystem::path(choices_->folder()).parent_path().parent_path();
    picker_.ask({title, PathKind::new_file, (folder / name).generic_string()},
                [this, use = std::move(use)](const std::string& path) {
                    deferred_.emplace_back([=] { use(path); });
                });
}

/// A scenario starts at power-on, so the recording does.
void App::toggle_recording() {
    if (recording_.empty()) {
        return ask_to_save("Record a scenario", "recorded.scenario", [this](const std::string& path) {
            if (choices_) open(*choices_, path.ends_with(".scenario") ? path : path + ".scenario");
        });
    }
    Bridge& bridge = workspace_->model.bridge;
    bridge.post([&bridge, path = std::exchange(recording_, {})](runner::LiveRun& run) {
        run.finish_recording();
        bridge.notify(Severity::info, "Saved " + path);
    });
}

void App::zoom_by(int step) {
    const double now = workspace_->panel.scale();
    const int next = step > 0 ? static_cast<int>(now) + 1 : static_cast<int>(now - 0.01);
    layout_.zoom = next < 1 ? (now > 1 ? 1 : PanelView::fit) : std::min(next, 8);
}

void App::change(const std::function<void(Settings&)>& change) {
    change(settings_);
    Gui::set_look(settings_.is_light,
                  window::Window::density() * static_cast<float>(settings_.text_percent) / 100);
    attempt([&] { change_settings(change); });
}

void App::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        tell({Severity::error, error.what()});
    }
}

void App::tell(Notice notice) {
    notice_ends_at_ = notice.severity == Severity::info ? os::real_now() + std::chrono::seconds(4) : never;
    notice_ = std::move(notice);
    needs_frame_ = true;
}

}  // namespace smartlcd::desktop
