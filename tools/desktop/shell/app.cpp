#include "desktop/shell/app.hpp"

#include <cmath>

#include "desktop/shell/start_screen.hpp"
#include "desktop/ui/widgets.hpp"
#include "render/viewport.hpp"

namespace smartlcd::desktop {

using window::Window;

App::App(const std::string& path) : owns_runs_(true) {
    attempt([this] { settings_ = load_settings(); });
    layout_.is_muted = settings_.is_muted;
    Gui::set_look(settings_.is_light, Window::density() * static_cast<float>(settings_.text_percent) / 100);
    const Rect screen = Window::usable_screen();
    window_.set_size({std::min(static_cast<int>(ui::px(1440)), screen.width),
                      std::min(static_cast<int>(ui::px(800)), screen.height)});
    if (!path.empty()) open_path(path);
}

App::App(Bridge& bridge, const Layout& layout, int scale)
    : owns_runs_(false), layout_(layout), workspace_(std::make_unique<Workspace>(bridge, layout_)) {
    try {
        settings_ = load_settings();
    } catch (const Error&) {
        // Only the look depends on them here.
    }
    Gui::set_look(settings_.is_light, Window::density() * static_cast<float>(settings_.text_percent) / 100);
    take_news();
    const Size panel = workspace_->model.scene.panel();
    const Rect screen = Window::usable_screen();
    const int wanted =
        (std::max(panel.width, panel.height) <= 320 ? 2 : 1) * static_cast<int>(Window::density());
    const int bar = static_cast<int>(status_height());
    const Size size = scale > 0
                          ? Size{panel.width * scale, panel.height * scale}
                          : render::fit_panel(panel, {std::min(panel.width * wanted, screen.width),
                                                      std::min(panel.height * wanted, screen.height - bar)})
                                .size();
    window_.set_size({size.width, size.height + bar});
}

float App::status_height() const {
    return ui::px(24);
}

bool App::turn() {
    take_news();
    make_room_for_inspector();
    window::Canvas& canvas = window_.canvas();
    if (std::exchange(needs_frame_, false) || Gui::patience() == Duration()) {
        // Scrolling, sizes and focus take a frame or two to settle.
        for (int count = 0; count < 3; ++count) frame();
        stale_ = Rect::at({}, canvas.size);
    }
    if (!stale_.empty() && !needs_frame_) {
        rasterize(*ImGui::GetDrawData(), canvas, stale_);
        window_.present(std::exchange(stale_, {}));
    }
    for (auto event = window_.next_event(needs_frame_ ? Duration() : Gui::patience()); event;
         event = window_.next_event({}))
        handle(*event);
    return !is_closed_;
}

void App::take_news() {
    std::string title = "smartlcd";
    if (workspace_) {
        Workspace::Change change = workspace_->take_news();
        needs_frame_ |= change.is_more;
        stale_ = stale_ | change.panel;
        for (Notice& notice : change.notices) tell(std::move(notice));
        const Snapshot& snapshot = workspace_->model.snapshot;
        const std::string name = snapshot.project && !snapshot.project->name.empty() ? snapshot.project->name
                                 : choices_                                          ? choices_->title()
                                                                                     : "";
        title = trim(fmt::format("smartlcd - {}{} {}", name.empty() ? "" : name + (has_run() ? " - " : ""),
                                 snapshot.model, snapshot.ports.empty() ? "" : snapshot.ports[0]));
        if (change.wants_reopening && choices_) open(*choices_);
    }
    window_.set_title(printable(title));
}

/// The window of `smartlcd run` is as small as it can be.
void App::make_room_for_inspector() {
    if (owns_runs_ || layout_.shows_inspector == size_without_inspector_.has_value()) return;
    needs_frame_ = true;
    if (!layout_.shows_inspector)
        return window_.set_size(std::exchange(size_without_inspector_, std::nullopt).value());
    const Size size = *(size_without_inspector_ = window_.canvas().size);
    const auto points = [](float count) { return static_cast<int>(ui::px(count)); };
    window_.set_size(Workspace::is_wide(workspace_->model.scene.panel())
                         ? Size{size.width, size.height + points(420)}
                         : Size{size.width + points(660), std::max(size.height + points(110), points(600))});
}

void App::handle(const SDL_Event& event) {
    const bool is_bare = !owns_runs_ && !layout_.shows_inspector;
    const bool is_button = event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
    const bool is_key = event.type == SDL_KEYDOWN || event.type == SDL_KEYUP || event.type == SDL_TEXTINPUT;
    const bool is_for_panel = has_run() && !ImGui::GetIO().WantTextInput && !dialog_ && !picker_.is_open();
    is_closed_ |= event.type == SDL_QUIT;
    if (event.type == SDL_DROPFILE) {
        if (owns_runs_) drop(event.drop.file);
        SDL_free(event.drop.file);
    }
    if (event.type == SDL_KEYDOWN) on_key(event.key.keysym);
    if (event.type == SDL_TEXTINPUT && is_for_panel) {
        for (const char32_t character : decode_utf8(event.text.text))
            workspace_->panel.type({.character = character});
    }
    // ImGui looks at the state once a frame, and would miss a quick click or a key's repeat.
    if (is_button) {
        SDL_Event motion{.motion = {.type = SDL_MOUSEMOTION, .x = event.button.x, .y = event.button.y}};
        Gui::feed(motion);
        frame();
    } else if (event.type == SDL_KEYDOWN && event.key.repeat != 0) {
        SDL_Event release = event;
        release.key.state = SDL_RELEASED;
        Gui::feed(release);
        frame();
    }
    Gui::feed(event);
    for (int count = 0; count < (is_key || is_button                      ? 3
                                 : is_bare && ImGui::GetIO().MouseDown[0] ? 1
                                                                          : 0);
         ++count)
        frame();
    needs_frame_ = true;
}

void App::on_key(const SDL_Keysym& key) {
    using Kind = Keystroke::Kind;
    static const std::map<SDL_Keycode, Kind> kinds{
        {SDLK_RETURN, Kind::enter},        {SDLK_KP_ENTER, Kind::enter}, {SDLK_ESCAPE, Kind::escape},
        {SDLK_BACKSPACE, Kind::backspace}, {SDLK_LEFT, Kind::left},      {SDLK_RIGHT, Kind::right}};
    if (dialog_ || picker_.is_open()) return;
    const bool has_control = (key.mod & KMOD_CTRL) != 0;
    const bool is_plus = key.sym == SDLK_EQUALS || key.sym == SDLK_PLUS || key.sym == SDLK_KP_PLUS;
    const std::string pressed = fmt::format("{}{}{}", has_control ? "Ctrl+" : "",
                                            (key.mod & KMOD_SHIFT) != 0 && !is_plus ? "Shift+" : "",
                                            is_plus ? "+" : SDL_GetKeyName(key.sym));
    for (const Command& command : commands()) {
        if (command.shortcut != nullptr && command.shortcut == pressed && command.is_enabled)
            return attempt(command.run);
    }
    const bool is_typing = ImGui::GetIO().WantTextInput;
    if (!workspace_ || (is_typing && pressed != "Ctrl+F")) return;
    if (pressed == "Ctrl+C" || pressed == "Ctrl+F" || pressed == "Up" || pressed == "Down")
        workspace_->model.key = key.sym;
    if (kinds.contains(key.sym)) workspace_->panel.type({kinds.at(key.sym)});
}

void App::frame() {
    Gui::begin_frame(window_.canvas().size);
    const bool has_menus = owns_runs_ || layout_.shows_inspector;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin("smartlcd", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     (has_menus ? ImGuiWindowFlags_MenuBar : 0));
    ImGui::PopStyleVar(3);
    if (has_menus) draw_menus();
    draw_notice();
    ImGui::BeginChild("middle", {0, -status_height()}, false,
                      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    draw_middle();
    ImGui::EndChild();
    draw_status_bar();
    if (!dialog_) {
        picker_.draw();
    } else if (!dialog_->draw()) {
        if (dialog_->result()) deferred_.emplace_back([this, chosen = *dialog_->result()] { open(chosen); });
        dialog_.reset();
    }
    if (workspace_ && std::exchange(workspace_->trace.wants_saving, false)) {
        ask_to_save("Save the trace", "trace.txt", [this](const std::string& path) {
            if (workspace_)
                os::write_file(path, bytes_of(workspace_->trace.as_text(path.ends_with(".jsonl"))));
            tell({Severity::info, "Saved " + path});
        });
    }
    ImGui::End();
    ImGui::Render();
    needs_frame_ |= !deferred_.empty();
    for (const auto& action : std::exchange(deferred_, {})) attempt(action);
}

void App::draw_middle() {
    if (has_run()) return workspace_->draw(!owns_runs_);
    if (!workspace_ || run_->has_failed()) {
        const auto later = [this](os::PathRequest::Kind kind) { return [this, kind] { ask_to_open(kind); }; };
        return draw_start_screen(
            settings_, {later(os::PathRequest::Kind::file), later(os::PathRequest::Kind::folder),
                        [this](const Choices& choices) {
                            deferred_.emplace_back([this, choices] { open(settings_.recall(choices)); });
                        }});
    }
    const ImVec2 room = ImGui::GetContentRegionAvail();
    float top = std::floor(room.y * 0.4F);
    for (const auto& [line, color] :
         {std::pair("Opening " + printable(choices_.value().title()) + "…", palette().text),
          {workspace_->firmware.last_line(), palette().dim}}) {
        ImGui::SetCursorPos({std::floor(std::max((room.x - ImGui::CalcTextSize(line.c_str()).x) / 2, 0.0F)),
                             std::exchange(top, top + ui::px(26))});
        ui::text(line, color);
    }
}

/// An error stays until it is closed or outdated. Anything else is in the status bar for a moment.
void App::draw_notice() {
    if (notice_ && notice_ends_at_ != never) Gui::redraw_within(notice_ends_at_ - os::real_now());
    if (os::real_now() >= notice_ends_at_) notice_.reset();
    if (!notice_ || notice_->severity == Severity::info) return;
    const ImVec2 start = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    const bool may_retry = owns_runs_ && choices_;
    const float buttons = ui::px(may_retry ? 210 : 130);
    const float text_width = width - buttons - ui::px(24);
    const std::string words = printable(notice_->text.substr(0, 700));
    const float height =
        std::max(ImGui::CalcTextSize(words.c_str(), nullptr, false, text_width).y + ui::px(20), ui::px(38));
    ImGui::GetWindowDrawList()->AddRectFilled(start, {start.x + width, start.y + height},
                                              faded(palette().error, 0.18F));
    ImGui::SetCursorScreenPos({start.x + ui::px(12), start.y + ui::px(10)});
    ImGui::PushTextWrapPos(ui::px(12) + text_width);
    ui::text(words);
    ImGui::PopTextWrapPos();
    ImGui::SetCursorScreenPos({start.x + width - buttons, start.y + ui::px(7)});
    if (may_retry) {
        if (ImGui::Button("Restart", {ui::px(72), 0}))
            deferred_.emplace_back([this] { open(choices_.value()); });
        ImGui::SameLine();
    }
    if (ImGui::Button("Copy", {ui::px(56), 0})) ImGui::SetClipboardText(notice_->text.c_str());
    ImGui::SameLine();
    if (ImGui::Button("Close", {ui::px(56), 0})) notice_.reset();
    ImGui::SetCursorScreenPos({start.x, start.y + height});
}

void App::draw_status_bar() {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    const float top = size.y - status_height();
    ImGui::GetWindowDrawList()->AddRectFilled({0, top}, size, palette().bar);
    ImGui::SetCursorScreenPos({ui::px(8), top + ui::px(4)});
    if (has_run()) {
        workspace_->draw_status(size.x);
    } else {
        ui::text("No module is running", palette().dim);
    }
    const float left = ImGui::GetItemRectMax().x + ui::px(10);
    const bool has_notice = notice_ && notice_->severity == Severity::info;
    const bool offers_inspector = has_run() && !layout_.shows_inspector && !has_notice && recording_.empty();
    const std::string words = ui::fitted(has_notice                    ? notice_->text
                                         : !recording_.empty()         ? "Recording. Ctrl+R stops it."
                                         : !offers_inspector           ? ""
                                         : size.x - left > ui::px(110) ? "F1: inspector"
                                                                       : "F1",
                                         size.x - left - ui::px(8));
    ImGui::SetCursorScreenPos(
        {std::max(left, size.x - ImGui::CalcTextSize(words.c_str()).x - ui::px(8)), top + ui::px(4)});
    if (offers_inspector) {
        layout_.shows_inspector = ui::link(words, palette().dim);
    } else {
        ui::text(words, has_notice ? palette().good : palette().error);
    }
}

}  // namespace smartlcd::desktop
