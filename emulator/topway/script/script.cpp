#include "topway/script/script.hpp"

#include "lua/disks.hpp"
#include "topway/script/hmt_library.hpp"

#include <utility>

namespace smartlcd::topway {

struct Script::State {
    /// A call of tpkhook, or without a key of pagechangehook.
    struct Event {
        int page;
        std::optional<int> key;
        bool is_down = false;
    };
    struct Thread {
        lua::Sandbox::Task task;
        Duration due{};
    };

    State(Firmware& the_firmware, std::function<bool()> is_receiving)
        : firmware(the_firmware),
          board(firmware.core.board),
          disks(
              board.storage,
              [project = firmware.core.project](const std::string& path) { return project->read_file(path); },
              [this](std::string_view text) { library.print(text); }, sink()),
          library(firmware, std::move(is_receiving)),
          sandbox(firmware.core.project->script->name, sink()) {
        disks.install(sandbox);
        library.install(sandbox);
        main = {sandbox.make_task(), board.now};
        hooks = {sandbox.make_task(), board.now};
        sandbox.start_chunk(main.task, firmware.core.project->script->source);
    }

    DiagnosticSink sink() const {
        return [&reporter = board](const Diagnostic& diagnostic) { reporter.report(diagnostic); };
    }

    void note(const Event& event) {
        constexpr std::size_t most_waiting = 256;
        if (sandbox.is_stopped()) return;
        if (events.size() < most_waiting) {
            events.push_back(event);
        } else {
            board.report(diagnose(codes::script_limit,
                                  "a hook is not called, as the limit of {} calls are waiting",
                                  most_waiting));
        }
    }

    /// Instructions take no time while they run, but much work delays the script's next turn.
    void resume(Thread& thread, Duration rest) {
        constexpr std::int64_t instructions_per_ms = 10'000;
        library.begin_slice();
        const lua::Sandbox::Slice slice = sandbox.resume(thread.task);
        const Duration pause =
            thread.task.is_running ? std::max<Duration>(slice.sleep, std::chrono::milliseconds(1)) : rest;
        thread.due =
            board.now +
            std::max<Duration>(pause, std::chrono::milliseconds(slice.instructions / instructions_per_ms));
        firmware.settle();
    }

    void run_hooks() {
        // Hooks that change the page call each other, and must not keep the module from the host.
        constexpr int most_at_once = 16;
        for (int count = 0;
             hooks.due <= board.now && (hooks.task.is_running || !events.empty()) && !sandbox.is_stopped();
             ++count) {
            if (!hooks.task.is_running) {
                const Event event = events.front();
                events.pop_front();
                if (!(event.key ? sandbox.start_call(hooks.task, "tpkhook",
                                                     {event.page, *event.key, event.is_down ? 1 : 0})
                                : sandbox.start_call(hooks.task, "pagechangehook", {event.page}))) {
                    continue;
                }
            }
            resume(hooks, count < most_at_once ? Duration::zero() : period);
        }
    }

    void run_main() {
        if (main.due > board.now || sandbox.is_stopped()) return;
        if (main.task.is_running || sandbox.start_call(main.task, "luamain", {})) resume(main, period);
        if (main.task.is_running || std::exchange(has_checked_names, true)) return;
        for (const char* name : {"luamain", "tpkhook", "pagechangehook"}) sandbox.check_entry_point(name);
    }

    Firmware& firmware;
    Board& board;
    lua::Disks disks;
    HmtLibrary library;
    lua::Sandbox sandbox;  // closes its files as it goes, so it comes after them
    Thread main;
    Thread hooks;
    std::deque<Event> events;
    bool has_checked_names = false;
};

Script::Script(Firmware& firmware, std::function<bool()> is_receiving)
    : state_(std::make_unique<State>(firmware, std::move(is_receiving))) {
    firmware.screen.on_page = [this](int page) { state_->note({page}); };
    firmware.touch.on_key = [this](int page, int key, bool is_down) { state_->note({page, key, is_down}); };
}

Script::~Script() {
    state_->firmware.screen.on_page = nullptr;
    state_->firmware.touch.on_key = nullptr;
}

void Script::run() {
    if (state_->main.due > state_->board.now && state_->events.empty() && !state_->hooks.task.is_running)
        return;
    state_->run_hooks();
    state_->run_main();
    state_->run_hooks();
}

Duration Script::next_event() const {
    const State& state = *state_;
    if (state.sandbox.is_stopped()) return never;
    const bool has_main = state.main.task.is_running || state.sandbox.has_function("luamain");
    const bool has_hooks = state.hooks.task.is_running || !state.events.empty();
    return until(std::min(has_main ? state.main.due : never, has_hooks ? state.hooks.due : never),
                 state.board.now);
}

}  // namespace smartlcd::topway
