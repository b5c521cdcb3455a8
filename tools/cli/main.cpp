// The command line.
#include <CLI/CLI.hpp>
#include <filesystem>

#include "base/error.hpp"
#include "base/os/program.hpp"
#include "console.hpp"
#include "steps/step.hpp"
#include "window.hpp"

namespace smartlcd::cli {
namespace {

using Names = std::vector<std::string_view>;

/// An option that may be given several times, and whose errors name it.
void add_applied(CLI::App& command, std::string_view name, std::string_view placeholder,
                 std::string_view help, const std::function<void(const std::string&)>& apply) {
    const std::string flag = fmt::format("--{}", name);
    const auto apply_all = [=](const std::vector<std::string>& values) {
        try {
            std::ranges::for_each(values, apply);
        } catch (const Error& error) {
            fail("{}: {}", flag, error.what());
        }
    };
    command.add_option_function<std::vector<std::string>>(flag, apply_all, std::string(help))
        ->allow_extra_args(false)
        ->option_text(std::string(placeholder));
}

/// With no `names`, all of them.
void add_setup(CLI::App& command, runner::Setup& setup, const Names& names = {}) {
    for (const runner::SetupOption& option : runner::setup_options()) {
        if (!names.empty() && std::ranges::find(names, option.name) == names.end()) continue;
        add_applied(command, option.name, option.placeholder, option.help,
                    [&setup, &option](const std::string& value) { option.apply(setup, value, ""); });
    }
}

CLI::Option* add_text(CLI::App& command, const char* name, const char* placeholder, std::string& value,
                      const char* help) {
    const auto not_empty = [](const std::string& text) {
        return std::string(text.empty() ? "the value is empty" : "");
    };
    return command.add_option(name, value, help)->check(not_empty)->option_text(placeholder);
}

CLI::Option* add_project(CLI::App& command, runner::Setup& setup) {
    return add_text(command, "PROJECT", " ", setup.project,
                    "An editor project, compiled output (THMT) or a smartlcd XML project");
}

void add_module(CLI::App& command, ModuleOptions& options) {
    add_project(command, options.setup)
        ->description(
            "An editor project, compiled output (THMT) or a smartlcd XML project; with none, the model's "
            "demo");
    add_setup(command, options.setup);
    add_applied(command, "fault", "KIND=HOW", "Such as corrupt=1%, drop=byte=3 or delay=20ms",
                [&](const std::string& value) { options.setup.faults.push_back(line::parse_fault(value)); });
    add_text(command, "--state", "DIR", options.setup.state_folder,
             "Keep flash, drive and clock between runs");
    command.add_flag("--download", options.setup.downloads,
                     "Put the project back on a drive that the host erased");
    command.add_flag("--strict", options.is_strict, "A firmware warning or error makes the exit status 1");
    command
        .add_flag("--trace{text}", options.trace,
                  "Print each packet to standard error; --trace=json as JSON lines")
        ->check(CLI::IsMember({"text", "json"}));
    add_text(command, "--trace-file", "FILE", options.trace_file, "Trace into this file instead");
}

CLI::Option* add_host_label(CLI::App& command, std::string& label) {
    return add_text(command, "--host-label", "TEXT", label,
                    "In the capture, the host's bytes have this label, such as RX");
}

CLI::App& add_run(CLI::App& app, RunOptions& options) {
    CLI::App& command = *app.add_subcommand("run", "Run the module, in a window unless --headless");
    command.footer(
        "After --, the rest is a host command. It finds the port in $SMARTLCD_PORT and as {port} in "
        "its\narguments. The run ends when the host does, with its status.");
    command.add_flag("--headless", options.is_headless, "No window; needs no display");
    add_text(command, "--pty", "LINK", options.live.pty,
             "A pseudo-terminal behind this symlink (default: /tmp/smartlcd)");
    add_text(command, "--tcp", "[HOST:]PORT", options.live.tcp,
             "A raw TCP port; HOST is 127.0.0.1 unless given");
    add_text(command, "--rfc2217", "[HOST:]PORT", options.live.rfc2217,
             "A TCP port with baud rates and BUSY");
    add_text(command, "--serial", "DEVICE", options.live.serial,
             "A real serial port, such as /dev/ttyUSB0 or COM3");
    add_text(command, "--pipe", "NAME", options.live.pipe, "A named pipe on Windows, else a Unix socket");
    command.add_flag("--stdio", options.live.uses_stdio, "The wire is standard input and output");
    add_text(command, "--control", "SOCKET", options.live.control,
             "A Unix socket or a named pipe for steps; see `smartlcd ctl`");
    add_text(command, "--clock", "real|manual", options.clock,
             "manual: module time passes only in wait steps")
        ->check(CLI::IsMember({"real", "manual"}));
    add_text(command, "--record", "FILE", options.live.record, "Write the run down as a scenario");
    add_text(command, "--screenshot", "FILE", options.live.screenshot,
             "Write the panel as a PNG when the run ends");
    command.add_option("--scale", options.scale, "The window's size, in panels")
        ->check(CLI::Range(1, 8))
        ->option_text("N");
    command.add_flag("--mute", options.is_muted, "Keep the buzzer silent");
    command.add_flag("--inspect", options.inspects, "Open the inspector, as F1 does")->excludes("--headless");
    add_module(command, options.module);
    return command;
}

CLI::App& add_render(CLI::App& app, RenderOptions& options) {
    CLI::App& command = *app.add_subcommand("render", "Write the panel as a PNG, with no display");
    add_text(command, "-o,--output", "PATH", options.output, "The PNG file, or the folder for --all-pages")
        ->required();
    add_text(command, "--input", "FILE", options.input,
             "A capture of the host's bytes, raw or as a log; - is standard input");
    add_host_label(command, options.host_label)->needs("--input");
    add_text(command, "--page", "N", options.page, "Show this page, after the input");
    command.add_flag("--all-pages", options.all_pages, "Write PG0000.png and so on")->excludes("--page");
    add_text(command, "--wait", "TIME", options.wait, "Let this much module time pass before each picture");
    add_module(command, options.module);
    return command;
}

CLI::App& add_test(CLI::App& app, TestOptions& options) {
    CLI::App& command = *app.add_subcommand("test", "Run scenarios");
    command.add_option("SCENARIO", options.paths, "Scenario files, or folders to search for *.scenario")
        ->required()
        ->option_text("...");
    command.add_flag("--update", options.updates, "Write the goldens that are missing or differ");
    add_text(command, "--junit", "FILE", options.junit, "Write JUnit XML");
    add_text(command, "--report", "DIR", options.report, "Write DIR/index.html");
    add_text(command, "--artifacts", "DIR", options.artifacts,
             "Put the pictures of failures here, not beside their goldens");
    add_text(command, "--filter", "TEXT", options.filter, "Only scenarios with this text in their path");
    command.add_option("-j,--jobs", options.jobs, "Run so many at once; 0 is one for each core")
        ->check(CLI::Range(0, 1024))
        ->option_text("N");
    add_text(command, "--timeout", "TIME", options.timeout,
             "How long checks wait for a host or firmware (default: 5s)");
    command.add_flag("--strict", options.module.is_strict, "End each scenario with expect-no-diagnostics");
    add_setup(command, options.module.setup);
    return command;
}

CLI::App& add_explore(CLI::App& app, ExploreOptions& options) {
    CLI::App& command =
        *app.add_subcommand("explore", "Use the product at random, and write a scenario for each fault");
    add_project(command, options.setup)->required();
    add_text(command, "-o,--output", "DIR", options.folder, "For the scenarios and index.html")->required();
    command
        .add_option("--steps", options.steps,
                    "Touches, waits and the like (default: 1000, or until the time limit)")
        ->check(CLI::Range(1, 1'000'000'000))
        ->option_text("N");
    add_text(command, "--time-limit", "TIME", options.time_limit, "Stop after this much real time");
    add_applied(command, "dead-end", "PAGE", "This page is meant to have no way out",
                [&](const std::string& page) { options.dead_ends.push_back(page); });
    command.add_flag("--may-fall-silent", options.may_fall_silent, "The firmware is meant to stop talking");
    add_setup(command, options.setup);
    command.get_option("--seed")->description("The same seed gives the same walk (default: 1)");
    return command;
}

CLI::App& add_probe(CLI::App& app, ProbeOptions& options) {
    CLI::App& command =
        *app.add_subcommand("probe", "Check smartlcd against a real module that has PROJECT loaded");
    add_project(command, options.setup);
    add_text(command, "--serial", "DEVICE", options.device,
             "The module's port, such as /dev/ttyUSB0 or COM3");
    add_text(command, "-o,--output", "FILE", options.output, "The JSON file for the answers");
    command.add_flag("--no-touch", options.no_touch, "Ask for no touches and no looks");
    add_text(command, "--filter", "TEXT", options.filter, "Only cases with this text in their name");
    add_setup(command, options.setup, {"model", "protocol", "lua", "usr-bin"});
    CLI::Option* compare = add_text(command, "--compare", "FILE", options.compared,
                                    "Hold this smartlcd against such a file, with no module");
    for (const char* other : {"--serial", "--output", "--filter"}) compare->excludes(other);
    return command;
}

CLI::App& add_check(CLI::App& app, CheckOptions& options) {
    CLI::App& command =
        *app.add_subcommand("check", "List a project's contents, its problems and what is not emulated");
    add_project(command, options.module.setup)->required();
    command.add_flag("--json", options.as_json, "As JSON");
    command.add_flag("--header", options.as_header, "Print a C header of page, key and variable names")
        ->excludes("--json");
    add_text(command, "--map", "FILE", options.map, "Also draw a map of the pages, as HTML");
    command.add_flag("--strict", options.module.is_strict, "A problem makes the exit status 1");
    add_setup(command, options.module.setup,
              {"model", "protocol", "code-page", "country", "fonts", "lua", "silence"});
    return command;
}

CLI::App& add_convert(CLI::App& app, ConvertOptions& options) {
    CLI::App& command = *app.add_subcommand("convert", "Write any project in smartlcd's XML format");
    add_project(command, options.module.setup)->required();
    add_text(command, "DIR", " ", options.folder, "A new or empty folder")->required();
    command.add_flag("--force", options.overwrites, "Overwrite files in DIR");
    add_setup(command, options.module.setup, {"code-page", "country", "fonts", "lua", "usr-bin", "silence"});
    return command;
}

CLI::App& add_decode(CLI::App& app, DecodeOptions& options) {
    CLI::App& command = *app.add_subcommand("decode", "Print a capture as readable commands");
    add_text(command, "FILE", " ", options.file, "Raw bytes or a log; with none, standard input");
    add_host_label(command, options.host_label);
    command.add_flag("--json", options.as_json, "As JSON lines");
    command.add_flag("--strict", options.module.is_strict,
                     "A firmware warning or error makes the exit status 1");
    add_setup(command, options.module.setup, {"model", "protocol", "packet", "commands", "silence"});
    return command;
}

CLI::App& add_flash_image(CLI::App& app, FlashImageOptions& options) {
    CLI::App& command = *app.add_subcommand("flash-image", "Turn pictures into the FES4335's flash image");
    command.add_option("PICTURE", options.pictures, "PNG or BMP files")->required()->option_text("...");
    add_text(command, "-o,--output", "FILE", options.output, "The .bin file")->required();
    add_text(command, "--commands", "FILE", options.command_table, "The command table, for its pixel order");
    return command;
}

int run_program(int count, char** given) {
    std::vector<std::string> arguments(given + 1, given + count);
    RunOptions run_options;
    RenderOptions render_options;
    TestOptions test_options;
    ExploreOptions explore_options;
    ProbeOptions probe_options;
    CheckOptions check_options;
    ConvertOptions convert_options;
    DecodeOptions decode_options;
    FlashImageOptions flash_options;
    std::string socket;
    std::vector<std::string> step;
    bool lists_json = false;

    CLI::App app("A virtual Smart LCD module: firmware talks to its port, and a window shows the panel.",
                 "smartlcd");
    app.set_version_flag("--version", "smartlcd " SMARTLCD_VERSION);
    // A path may begin with a slash.
    app.allow_windows_style_options(false);
    app.require_subcommand(0, 1);
    app.footer("`smartlcd PROJECT` and `smartlcd-window` open the desktop app.");
    app.get_formatter()->column_width(32);
    CLI::App& ctl_command = *app.add_subcommand("ctl", "Run one step on a running module");
    add_text(ctl_command, "SOCKET", " ", socket, "As given to `run --control`")->required();
    ctl_command.add_option("STEP", "The step and its arguments")->option_text("...");
    ctl_command.footer("Steps:\n  " + join(runner::step_usages(), "\n  "));
    CLI::App& models_command = *app.add_subcommand("models", "List the modules");
    models_command.add_flag("--json", lists_json, "As JSON");
    const std::vector<std::pair<const CLI::App*, std::function<int()>>> commands{
        {&add_run(app, run_options),
         [&] {
             if (!run_options.is_headless) become_window_program(given);
             return run(run_options);
         }},
        {&add_render(app, render_options), [&] { return render_pictures(render_options); }},
        {&add_test(app, test_options), [&] { return test(test_options); }},
        {&add_explore(app, explore_options), [&] { return explore(explore_options); }},
        {&add_probe(app, probe_options), [&] { return probe_module(probe_options); }},
        {&add_check(app, check_options), [&] { return check(check_options); }},
        {&add_convert(app, convert_options), [&] { return convert(convert_options); }},
        {&add_decode(app, decode_options), [&] { return decode(decode_options); }},
        {&add_flash_image(app, flash_options), [&] { return make_flash_image(flash_options); }},
        {&ctl_command, [&] { return ctl(socket, step); }},
        {&models_command, [&] { return list_models(lists_json); }}};

    // A host command and a step are not ours to parse: they may hold flags and negative numbers.
    const std::string name = arguments.empty() ? "" : arguments[0];
    if (const auto dashes = std::ranges::find(arguments, "--"); name == "run" && dashes != arguments.end()) {
        run_options.live.host.assign(dashes + 1, arguments.end());
        if (run_options.live.host.empty()) fail("-- must be followed by a host command");
        arguments.erase(dashes, arguments.end());
    } else if (name == "ctl" && arguments.size() > 2 && arguments[2] != "--help") {
        step.assign(arguments.begin() + 2, arguments.end());
        arguments.resize(2);
    } else if (!name.empty() && !name.starts_with('-')) {
        Names names;
        for (const auto& [command, action] : commands) names.emplace_back(command->get_name());
        if (std::ranges::find(names, name) == names.end()) {
            if (std::error_code error; arguments.size() > 1 || !std::filesystem::exists(name, error))
                fail("there is no command{} '{}'; {}", arguments.size() > 1 ? "" : " and no project", name,
                     suggest(name, names));
            become_window_program(given);
            open_app(name);
            return exit_fine;
        }
    } else if (arguments.empty() && has_window) {
        open_app("");
        return exit_fine;
    }
    try {
        std::ranges::reverse(arguments);
        app.parse(arguments);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? exit_fine : exit_bad_usage;
    }
    for (const auto& [command, action] : commands) {
        if (command->parsed()) return action();
    }
    print_note(app.help());
    return exit_bad_usage;
}

}  // namespace
}  // namespace smartlcd::cli

int main(int count, char** arguments) {
    using namespace smartlcd;
    os::prepare_process();
    try {
        return cli::run_program(count, arguments);
    } catch (const std::bad_alloc&) {
        std::fputs("smartlcd: there is not enough memory\n", stderr);
    } catch (const std::exception& error) {
        cli::print_note("smartlcd: " + printable(error.what()));
    }
    return cli::exit_bad_usage;
}
