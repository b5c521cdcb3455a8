#include "base/error.hpp"
#include "base/os/files.hpp"
#include "scenario/scenario.hpp"
#include "smartlcd.h"

using namespace smartlcd;

struct smartlcd_module {
    explicit smartlcd_module(const runner::Setup& setup)
        : session(setup, [this](const std::string& line) { diagnostics += line + "\n"; }) {
        session.keep_history();
        context.updates_goldens = std::getenv("SMARTLCD_UPDATE") != nullptr;
    }

    /// Firmware that never reads must not fill the memory.
    void drop_old_output() { drop_oldest(session.to_host()); }

    std::string diagnostics;
    std::string reply;
    runner::Session session;
    runner::StepContext context{session};
};

namespace {

thread_local std::string last_error;

/// No exception may pass into C.
template <class Action>
smartlcd_result guarded(smartlcd_result on_failure, Action action) {
    try {
        last_error.clear();
        action();
        return SMARTLCD_OK;
    } catch (const std::exception& error) {
        last_error = error.what();
        return on_failure;
    }
}

template <class Pointer>
Pointer given(Pointer pointer, std::string_view name) {
    if (pointer == nullptr) fail("{} is NULL", name);
    return pointer;
}

smartlcd_result run_step(smartlcd_module* module, const char* line) {
    runner::Step step;
    const smartlcd_result parsed = guarded(SMARTLCD_USAGE, [&] {
        given(module, "the module");
        step = runner::parse_step(given(line, "the step"), "").value_or(runner::Step{});
        if (step.validate) step.validate(module->session.device());
    });
    if (parsed != SMARTLCD_OK) {
        if (module != nullptr) module->reply = reply_json(runner::Reply{last_error, {{"usage", true}}});
        return parsed;
    }
    return guarded(SMARTLCD_FAILED, [&] {
        std::optional<runner::Reply> reply;
        for (runner::StepRun run(std::move(step), module->context); !reply; module->drop_old_output())
            reply = run.advance();
        module->reply = reply_json(*reply);
        if (!reply->ok()) fail("{}", reply->error);
    });
}

}  // namespace

smartlcd_module* smartlcd_open(const char* project, const char* setup) {
    smartlcd_module* module = nullptr;
    guarded(SMARTLCD_USAGE, [&] {
        runner::Setup defaults;
        if (project != nullptr) defaults.project = project;
        const runner::Scenario scenario =
            runner::parse_scenario(bytes_of(setup == nullptr ? "" : setup), "setup", defaults);
        if (!scenario.host.empty() || !scenario.setup.firmware.path.empty() || !scenario.lines.empty())
            fail(
                "setup: it may hold only set-up, and no `host` or `firmware`; run steps with "
                "smartlcd_step()");
        module = new smartlcd_module(scenario.setup);
    });
    return module;
}

void smartlcd_close(smartlcd_module* module) {
    delete module;
}

const char* smartlcd_error() {
    return last_error.c_str();
}

smartlcd_result smartlcd_feed(smartlcd_module* module, const void* bytes, size_t size) {
    return guarded(SMARTLCD_USAGE, [&] {
        given(module, "the module")
            ->session.from_host(
                {static_cast<const std::uint8_t*>(size == 0 ? bytes : given(bytes, "the buffer")), size});
        module->drop_old_output();
    });
}

size_t smartlcd_take(smartlcd_module* module, void* buffer, size_t capacity) {
    std::ptrdiff_t count = 0;
    guarded(SMARTLCD_USAGE, [&] {
        Bytes& output = given(module, "the module")->session.to_host();
        auto* target = static_cast<std::uint8_t*>(given(buffer, "the buffer"));
        count = static_cast<std::ptrdiff_t>(std::min(capacity, output.size()));
        std::copy_n(output.begin(), count, target);
        output.erase(output.begin(), output.begin() + count);
    });
    return count;
}

smartlcd_result smartlcd_touch(smartlcd_module* module, smartlcd_phase phase, int x, int y) {
    return run_step(module,
                    phase == SMARTLCD_RELEASE
                        ? "release"
                        : fmt::format("{} {} {}", phase == SMARTLCD_PRESS ? "press" : "move", x, y).c_str());
}

smartlcd_result smartlcd_advance(smartlcd_module* module, uint32_t milliseconds) {
    return run_step(module, fmt::format("wait {}ms", milliseconds).c_str());
}

smartlcd_result smartlcd_step(smartlcd_module* module, const char* step) {
    return run_step(module, step);
}

const char* smartlcd_reply(const smartlcd_module* module) {
    return module == nullptr ? "" : module->reply.c_str();
}

smartlcd_result smartlcd_save_png(smartlcd_module* module, const char* path) {
    return guarded(module == nullptr || path == nullptr ? SMARTLCD_USAGE : SMARTLCD_FAILED, [&] {
        os::write_file(given(path, "the path"), given(module, "the module")->session.renderer().png());
    });
}

const char* smartlcd_diagnostics(const smartlcd_module* module) {
    return module == nullptr ? "" : module->diagnostics.c_str();
}

const char* smartlcd_version() {
    return SMARTLCD_VERSION;
}
