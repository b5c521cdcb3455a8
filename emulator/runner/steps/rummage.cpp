#include "steps/rummage.hpp"

namespace smartlcd::runner {
namespace {

using namespace std::chrono_literals;

/// Each function is true once it is done.
class Rummager {
public:
    Rummager(StepContext& context, const std::function<bool()>& is_done)
        : context_(context), session_(context.session), is_done_(is_done) {}

    bool run() {
        // Simulated firmware takes real time over a wait.
        const Duration patience = session_.firmware() != nullptr ? 1min : 10min;
        return wait(1s) || try_keys(tap_time) || swipe() || try_keys(3s) || try_places() || wait(patience) ||
               try_keys(tap_time);
    }

private:
    bool wait(Duration time) {
        for (; time > 0s && !is_done_(); time -= tap_time) {
            session_.run_for(tap_time);
            if (context_.check_firmware) context_.check_firmware();
        }
        return is_done_();
    }

    bool stroke(Point from, Point to, Duration time) {
        session_.touch(TouchPhase::press, from);
        const bool is_done = wait(time);
        if (to != from) session_.touch(TouchPhase::move, to);
        session_.touch(TouchPhase::release, to);
        return is_done || wait(300ms);
    }

    std::vector<Pages::Key> keys() const {
        std::vector<Pages::Key> all = asked_for<Pages>(session_.device(), "keys").keys_in_reach();
        const bool has_window = session_.device().status().has_window;
        std::erase_if(all, [&](const Pages::Key& key) {
            return has_window && key.kind == Pages::Key::Kind::character;
        });
        return all;
    }

    bool try_keys(Duration time) {
        constexpr int most_touches = 500;
        std::map<std::tuple<std::string, std::optional<int>, std::string>, int> tries;
        std::string opener;
        const auto tries_of = [&](const Pages::Key& key) -> int& {
            return tries[{opener, key.page, key.word}];
        };
        for (int touches = 0; touches < most_touches; ++touches) {
            const bool has_window = session_.device().status().has_window;
            if (!has_window) opener.clear();
            const std::vector<Pages::Key> before = keys();
            if (before.empty()) break;
            const Pages::Key& key = *std::ranges::min_element(before, {}, tries_of);
            int& count = tries_of(key);
            if (count > (has_window ? 3 : 0) && touches > 0) break;
            ++count;
            const Point far_end{key.box.right() - 1, key.box.bottom() - 1};
            if (stroke(key.at,
                       key.kind == Pages::Key::Kind::slider ? (time == tap_time ? far_end : key.box.corner())
                                                            : key.at,
                       has_window ? tap_time : time))
                return true;
            if (has_window || !session_.device().status().has_window) continue;
            // A window is opened again until each of its keys was tried.
            opener = key.word;
            if (std::ranges::any_of(keys(), [&](const Pages::Key& inner) { return tries_of(inner) == 0; }))
                count = 0;
        }
        return false;
    }

    /// A swipe must begin beside the keys, and the page may be turned on the panel.
    bool swipe() {
        for (const int across : {1, 10, 19}) {
            for (const auto& [from, to] : {std::pair(1, 19), {19, 1}}) {
                if (stroke(twentieths(from, across), twentieths(to, across), tap_time) ||
                    stroke(twentieths(across, from), twentieths(across, to), tap_time))
                    return true;
            }
        }
        return false;
    }

    /// Firmware may go by the finger's position.
    bool try_places() {
        if (session_.firmware() == nullptr || !keys().empty()) return false;
        for (int y = 1; y < 20; y += 3) {
            for (int x = 1; x < 20; x += 3) {
                if (stroke(twentieths(x, y), twentieths(x, y), tap_time)) return true;
            }
        }
        return false;
    }

    Point twentieths(int x, int y) const {
        const Size panel = session_.device().panel();
        return {panel.width * x / 20, panel.height * y / 20};
    }

    StepContext& context_;
    Session& session_;
    const std::function<bool()>& is_done_;
};

}  // namespace

bool rummage(StepContext& context, const std::function<bool()>& is_done) {
    return Rummager(context, is_done).run();
}

bool find_way_out(StepContext& context) {
    const Device& device = context.session.device();
    const Status first = device.status();
    return rummage(context, [&, saver = project_in(device)->settings.saver_page] {
        const Status now = device.status();
        return (now.page != first.page && now.page != saver) || (first.has_window && !now.has_window);
    });
}

}  // namespace smartlcd::runner
