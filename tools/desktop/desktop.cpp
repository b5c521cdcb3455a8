#include "desktop/desktop.hpp"

#include <cmath>
#include <thread>

#include "desktop/bridge.hpp"
#include "desktop/inspector.hpp"
#include "window/speaker.hpp"

namespace smartlcd::desktop {
namespace {

using runner::Session;

/// The window's thread: the panel, the buzzer and the inspector.
class Desktop {
public:
    Desktop(Bridge& bridge, Size panel, const DesktopOptions& options)
        : bridge_(bridge),
          is_muted_(options.is_muted),
          window_(options.title, panel, options.scale, input()),
          renderer_([this](const Diagnostic& diagnostic) { report(diagnostic); }) {
        if (options.inspects) toggle_inspector();
    }

    /// False once the window is closed.
    bool turn() {
        Bridge::News news = bridge_.take_news();
        if (news.scene) {
            scene_ = std::move(*news.scene);
            window_.show(renderer_.frame(), renderer_.update(scene_));
        }
        if (news.status) apply(*news.status);
        if (inspector_) {
            inspector_->add_packets(news.packets);
            if (news.snapshot) inspector_->set_snapshot(std::move(*news.snapshot));
            if (news.outcome) inspector_->set_outcome(*news.outcome);
            if (is_inspecting_ && (news.snapshot || news.outcome)) window_.invalidate();
            bridge_.set_inspecting(is_inspecting_, inspector_->flash_offset());
        }
        return window_.wait();
    }

private:
    window::Window::Input input() {
        return {.press = [this](Point at) { bridge_.post_touch(TouchPhase::press, at); },
                .move = [this](Point at) { bridge_.post_touch(TouchPhase::move, at); },
                .release = [this] { bridge_.post_touch(TouchPhase::release, {}); },
                .key = [this](SDL_Keycode code) { on_key(code); },
                .text =
                    [this](std::string_view text) {
                        for (const char32_t character : decode_utf8(text)) type({.character = character});
                    }};
    }

    void type(Keystroke key) {
        bridge_.post([key](Session& session) { session.type(key); });
    }

    void on_key(SDL_Keycode code) {
        using Kind = Keystroke::Kind;
        static const std::map<SDL_Keycode, Kind> kinds{
            {SDLK_RETURN, Kind::enter},        {SDLK_KP_ENTER, Kind::enter}, {SDLK_ESCAPE, Kind::escape},
            {SDLK_BACKSPACE, Kind::backspace}, {SDLK_LEFT, Kind::left},      {SDLK_RIGHT, Kind::right}};
        if (code == SDLK_F1) toggle_inspector();
        if (kinds.contains(code)) type({kinds.at(code)});
    }

    void toggle_inspector() {
        if (!inspector_)
            inspector_.emplace(window_.renderer(), scene_,
                               [this](std::string step) { bridge_.post_step(std::move(step)); });
        is_inspecting_ = !is_inspecting_;
        window_.set_overlay(is_inspecting_ ? &*inspector_ : nullptr);
        bridge_.set_inspecting(is_inspecting_, inspector_->flash_offset());
        bridge_.post([](Session&) {});
    }

    void apply(const Status& status) {
        if (std::exchange(backlight_, status.backlight) != status.backlight) {
            // The level is a duty cycle, which is linear in light; a monitor's values are not.
            window_.set_brightness(std::pow(static_cast<double>(backlight_) / full_backlight, 1 / 2.2));
            if (!renderer_.frame().pixels.empty())
                window_.show(renderer_.frame(), {renderer_.frame().bounds()});
        }
        if (const auto why = is_muted_ ? std::nullopt : speaker_.play(status.tone)) {
            report(diagnose(
                codes::no_sound,
                "the buzzer is silent, as there is no sound device ({}); --mute does not look for one",
                *why));
        }
    }

    void report(const Diagnostic& diagnostic) {
        bridge_.post([diagnostic](Session& session) { session.log().add(diagnostic); });
    }

    Bridge& bridge_;
    bool is_muted_;
    window::Window window_;
    window::Speaker speaker_;
    render::Renderer renderer_;
    Scene scene_;
    std::optional<Inspector> inspector_;
    bool is_inspecting_ = false;
    int backlight_ = full_backlight;
};

}  // namespace

void run_on_desktop(runner::LiveRun& run, const DesktopOptions& options, const std::function<void()>& serve) {
    const auto bridge = std::make_shared<Bridge>(run.session(), run.loop(), window::Window::wake);
    run.loop().add([bridge](os::Waiter& waiter) { bridge->serve(waiter); });
    Desktop desktop(*bridge, run.session().device().panel(), options);
    std::atomic<bool> is_over = false;
    std::exception_ptr failure;
    std::thread worker([&] {
        try {
            serve();
        } catch (...) {
            failure = std::current_exception();
        }
        is_over = true;
        window::Window::wake();
    });
    while (!is_over && desktop.turn()) {
    }
    run.close();
    worker.join();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace smartlcd::desktop
