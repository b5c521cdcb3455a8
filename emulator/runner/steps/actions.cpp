#include "base/os/files.hpp"
#include "capture/capture.hpp"
#include "project/names.hpp"
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

void add_wait(Step& step, Duration time) {
    step.parts.push_back({.wait = time});
}

/// One of `count` parts of the time that a finger is down.
void add_stay(Step& step, std::optional<Duration> time, int index = 0, int count = 1) {
    const auto share = [&](Duration whole) { return whole * (index + 1) / count - whole * index / count; };
    const Duration whole = time.value_or(tap_time);
    step.parts.push_back(
        {.wait = share(whole), .stay = share(std::min(whole, tap_time)), .is_for_host = !time});
}

std::optional<Duration> optional_time(Arguments& arguments) {
    return arguments.empty() ? std::nullopt : std::optional(arguments.duration());
}

void add_touch(Step& step, TouchPhase phase, Point at) {
    step.validate = [at, earlier = step.validate](const Device& device) {
        if (earlier) earlier(device);
        check_on_panel(device, at);
    };
    add_action(step, [=](StepContext& context) {
        check_on_panel(context.session.device(), at);
        if (phase == TouchPhase::move && !context.session.finger())
            fail("no finger is down; `press` comes first");
        context.session.touch(phase, at);
    });
}

void parse_press(Arguments& arguments, Step& step) {
    if (arguments.accept("text")) {
        const std::string text(trim(arguments.token("TEXT").text));
        if (text.empty()) fail("TEXT is empty");
        return add_check(step, [=](StepContext& context) {
            context.session.touch(TouchPhase::press, position_of_text(context.session.device(), text));
            return Reply{};
        });
    }
    if (!arguments.accept("key")) {
        add_touch(step, TouchPhase::press, arguments.point());
        return;
    }
    // Retried, since a live host may not have shown the key's page yet.
    add_check(step, [key = arguments.token("the key's ID or name").text](StepContext& context) {
        context.session.touch(TouchPhase::press,
                              asked_for<Pages>(context.session.device(), "keys").key_position(key));
        return Reply{};
    });
}

void parse_release(Arguments& /*arguments*/, Step& step) {
    add_action(step, [](StepContext& context) {
        if (!context.session.finger()) fail("no finger is down; `press` comes first");
        context.session.touch(TouchPhase::release, *context.session.finger());
    });
}

void parse_tap(Arguments& arguments, Step& step) {
    parse_press(arguments, step);
    add_stay(step, optional_time(arguments));
    parse_release(arguments, step);
}

void parse_drag(Arguments& arguments, Step& step) {
    constexpr int moves = 8;
    const Point from = arguments.point();
    const Point by = arguments.point() - from;
    const auto time = optional_time(arguments);
    add_action(step, [=](StepContext& context) { check_on_panel(context.session.device(), from + by); });
    add_touch(step, TouchPhase::press, from);
    for (int i = 1; i <= moves; ++i) {
        add_stay(step, time, i - 1, moves);
        add_touch(step, TouchPhase::move, from + Point{by.x * i / moves, by.y * i / moves});
    }
    parse_release(arguments, step);
}

void add_typing(Step& step, std::vector<Keystroke> keys) {
    add_check(step, [keys = std::move(keys)](StepContext& context) -> Reply {
        if (!context.session.device().status().has_window)
            fail("no keyboard is open; tap the key that opens one first");
        for (const Keystroke key : keys) {
            if (asked_for<Keyboard>(context.session.device(), "keyboard").can_type(key)) continue;
            return {.error = key.kind == Keystroke::Kind::character
                                 ? fmt::format("the open window has no key for {}",
                                               quote(encode_utf8({&key.character, 1})))
                                 : "the open window does not take that key",
                    .is_final = true};
        }
        for (const Keystroke key : keys) context.session.type(key);
        return {};
    });
}

void parse_type(Arguments& arguments, Step& step) {
    std::vector<Keystroke> keys;
    for (const char32_t c : decode_utf8(arguments.text()))
        keys.push_back({c == U'\n' ? Keystroke::Kind::enter : Keystroke::Kind::character, c});
    add_typing(step, std::move(keys));
}

void parse_key(Arguments& arguments, Step& step) {
    const std::size_t index =
        choose(arguments.token("the key").text, {keystroke_names.begin(), keystroke_names.end()});
    add_typing(step, {{static_cast<Keystroke::Kind>(index + 1)}});
}

void parse_send(Arguments& arguments, Step& step) {
    add_action(step, [bytes = arguments.bytes()](StepContext& context) { context.session.from_host(bytes); });
}

void parse_send_packet(Arguments& arguments, Step& step) {
    add_action(step, [body = arguments.bytes()](StepContext& context) {
        context.session.from_host(context.session.device().encode_packet(body));
    });
}

void parse_command(Arguments& arguments, Step& step) {
    const std::vector<Token> command = arguments.rest("NAME");
    step.validate = [=](const Device& device) { device.encode_command(command); };
    add_action(step, [=](StepContext& context) {
        context.session.from_host(context.session.device().encode_command(command));
    });
}

void parse_set_vp(Arguments& arguments, Step& step) {
    const std::string variable = arguments.token("ADDRESS").text;
    const std::string value = arguments.text();
    step.validate = [=](const Device& device) {
        const auto* variables = ability<Variables>(device);
        if (variables == nullptr) return;
        // A text depends on the code page at the time.
        if (const auto address = variables->address_of(variable);
            std::holds_alternative<std::int64_t>(variables->value_at(address)))
            variables->encode_value(address, value);
    };
    add_action(step, [=](StepContext& context) {
        const Variables& variables = asked_for<Variables>(context.session.device(), "variables");
        const auto address = variables.address_of(variable);
        const Bytes bytes = variables.encode_value(address, value);
        context.session.act(fmt::format("set-vp 0x{:06X} {}", address, quote(value)),
                            [&](Device& device, Storage&) {
                                asked_for<Variables>(device, "variables").poke(address, bytes);
                            });
    });
}

void parse_set_flash(Arguments& arguments, Step& step) {
    const int offset = arguments.integer("OFFSET", 0, INT32_MAX);
    add_action(step, [offset, bytes = arguments.bytes()](StepContext& context) {
        const std::size_t size = context.session.device().flash_size();
        if (offset + bytes.size() > size)
            fail("{} bytes from 0x{:06X} run past the flash, which has 0x{:06X}", bytes.size(), offset, size);
        context.session.act(fmt::format("set-flash 0x{:06X} {}", offset, to_hex(bytes)),
                            [&](Device&, Storage& storage) { storage.write_flash(offset, bytes); });
    });
}

void parse_set_inputs(Arguments& arguments, Step& step) {
    add_action(step, [bits = arguments.integer("BITS", 0, 15)](StepContext& context) {
        context.session.act(fmt::format("set-inputs {}", bits), [&](Device& device, Storage&) {
            asked_for<Pins>(device, "input pins").set_inputs(bits);
        });
    });
}

void parse_page(Arguments& arguments, Step& step) {
    const std::string page = arguments.text();
    step.validate = [=](const Device& device) { project::page_named(project_in(device).get(), page); };
    add_action(step, [=](StepContext& context) {
        const int id = project::page_named(project_in(context.session.device()).get(), page);
        context.session.act(fmt::format("page {}", id), [&](Device& device, Storage&) {
            asked_for<Pages>(device, "pages").show_page(id);
        });
    });
}

void parse_download(Arguments& arguments, Step& step) {
    add_action(step, [path = arguments.empty() ? "" : arguments.path()](StepContext& context) {
        const project::ProjectPtr project =
            path.empty() ? nullptr : project::load_project(path, context.session.setup().extras.shared());
        context.session.act(path.empty() ? "download" : "download " + quote(path),
                            [&](Device& device, Storage&) {
                                asked_for<project::Drive>(device, "projects").download(project);
                            });
        if (!project) return;
        for (const Diagnostic& warning : project->warnings) context.session.log().add(warning);
    });
}

void parse_screenshot(Arguments& arguments, Step& step) {
    step.parts.push_back({[path = arguments.path()](StepContext& context) {
        os::write_file(path, context.session.renderer().png());
        return Reply{.fields = {{"file", path}}};
    }});
}

void parse_send_file(Arguments& arguments, Step& step) {
    const std::string path = arguments.path();
    const std::string label = arguments.accept("host") ? arguments.text() : "";
    step.validate = [=](const Device&) { open_capture(path, label); };
    step.parts.push_back({[=](StepContext& context) {
        const Capture capture = open_capture(path, label);
        context.session.from_host(capture.host_bytes());
        return capture.is_plain ? Reply{} : Reply{.fields = {{"read_as", describe(capture)}}};
    }});
}

}  // namespace

std::span<const StepSpec> action_steps() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"send", "BYTES", parse_send},
        {"send-packet", "BYTES", parse_send_packet},
        {"send-file", "FILE [host LABEL]", parse_send_file},
        {"command", "NAME [VALUE...]", parse_command},
        {"tap", "X Y [TIME] | key ID [TIME] | text \"TEXT\" [TIME]", parse_tap},
        {"press", "X Y | key ID | text \"TEXT\"", parse_press},
        {"move", "X Y",
         [](Arguments& arguments, Step& step) { add_touch(step, TouchPhase::move, arguments.point()); }},
        {"release", "", parse_release},
        {"drag", "X1 Y1 X2 Y2 [TIME]", parse_drag},
        {"type", "TEXT", parse_type},
        {"key", "enter|escape|backspace|left|right", parse_key},
        {"wait", "TIME", [](Arguments& arguments, Step& step) { add_wait(step, arguments.duration()); }},
        {"timeout", "TIME",
         [](Arguments& arguments, Step& step) {
             add_action(step,
                        [time = arguments.duration()](StepContext& context) { context.timeout = time; });
         }},
        {"set-vp", "ADDRESS VALUE", parse_set_vp},
        {"set-flash", "OFFSET BYTES", parse_set_flash},
        {"set-inputs", "BITS", parse_set_inputs},
        {"page", "PAGE", parse_page},
        {"power-cycle", "",
         [](Arguments&, Step& step) {
             add_action(step, [](StepContext& context) { context.session.power_cycle(); });
         }},
        {"download", "[PROJECT]", parse_download},
        {"fault", "KIND CHANCE% | KIND byte N | delay TIME | split TIME | off",
         [](Arguments& arguments, Step& step) {
             add_action(step, [fault = line::parse_fault(arguments.text())](StepContext& context) {
                 context.session.line().faults().add(fault);
             });
         }},
        {"forget", "",
         [](Arguments&, Step& step) {
             add_action(step, [](StepContext& context) {
                 context.session.unchecked_replies.clear();
                 context.session.unchecked_commands.clear();
             });
         }},
        {"screenshot", "FILE", parse_screenshot},
    });
    return steps;
}

}  // namespace smartlcd::runner
