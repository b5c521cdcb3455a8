#include <filesystem>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "scenario/scenario.hpp"
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

/// Replaces ${NAME} and ${NAME:-default} from the environment.
std::string expand(std::string word) {
    for (std::size_t at = 0; (at = word.find("${", at)) != std::string::npos;) {
        const std::size_t end = word.find('}', at);
        if (end == std::string::npos) fail("'{}' lacks the closing brace", printable(word));
        const std::string inside = word.substr(at + 2, end - at - 2);
        const std::size_t dash = inside.find(":-");
        const char* set = std::getenv(inside.substr(0, dash).c_str());
        if (set == nullptr && dash == std::string::npos)
            fail("the environment variable {} is not set", printable(inside));
        const std::string value = set != nullptr ? set : inside.substr(dash + 2);
        word.replace(at, end + 1 - at, value);
        at += value.size();
    }
    return word;
}

/// A comment may be in any code page, as nobody reads it but people.
void check_encoding(std::string_view line) {
    if (!find_invalid_utf8(line)) return;
    for (const Token& token : tokenize(line, Escapes::quote_only)) {
        if (find_invalid_utf8(token.text))
            fail("'{:.60}' is not valid UTF-8; save the file as UTF-8", printable(token.text));
    }
}

/// False if the line is not set-up.
bool apply_setup_line(Scenario& scenario, std::string_view line, const std::string& folder) {
    const auto [name, rest] = split_first_word(line);
    const auto option = std::ranges::find(setup_options(), name, &SetupOption::name);
    if (option == setup_options().end() && name != "project" && name != "host" && name != "clock")
        return false;
    try {
        std::vector<std::string> arguments;
        for (const Token& token : tokenize(rest, Escapes::quote_only))
            arguments.push_back(token.is_quoted ? token.text : expand(token.text));
        if (arguments.empty()) fail("its value is missing");
        const std::string value = join(arguments, " ");
        if (name == "project") {
            scenario.setup.project = resolve_path(folder, value);
        } else if (name == "clock") {
            scenario.has_manual_clock = choose(value, {"real", "manual"}) == 1;
        } else if (name == "host") {
            if (!scenario.host.empty()) fail("a scenario has one host");
            scenario.host = std::move(arguments);
        } else {
            option->apply(scenario.setup, value, folder);
        }
    } catch (const Error& error) {
        fail("{}: {}", name, error.what());
    }
    return true;
}

}  // namespace

Scenario parse_scenario(ByteView text, const std::string& path, Setup defaults) {
    Scenario scenario{path, std::move(defaults)};
    const std::string folder = std::filesystem::path(path).parent_path().generic_string();
    const std::string decoded = decode_text_file(text, path, "");
    bool is_at_top = true;
    std::size_t number = 0;
    std::size_t weight = 0;
    for (const std::string_view untrimmed : lines(decoded)) {
        const std::string line(trim(untrimmed));
        ++number;
        try {
            check_encoding(line);
            if (is_at_top && apply_setup_line(scenario, line, folder)) {
                if (scenario.host_line == 0 && !scenario.host.empty()) scenario.host_line = number;
            } else if (auto step = parse_step(line, folder)) {
                constexpr std::size_t most_steps = 1'000'000;
                // A drag has ten times the parts of a tap, and takes that much more memory.
                weight += step->name == "drag" ? 10 : 1;
                if (weight > most_steps) fail("the scenario has more than the limit of {} steps", most_steps);
                is_at_top &= step->name == "timeout" || step->name == "fault" || step->name == "set-flash";
                scenario.lines.push_back({number, line, std::move(*step)});
            }
        } catch (const Error& error) {
            fail("{}:{}: {}", path, number, error.what());
        }
    }
    return scenario;
}

void validate_scenario(const Scenario& scenario) {
    if (scenario.lines.empty())
        fail("{}: the scenario has no step, so it would check nothing", scenario.path);
    std::string where = scenario.path;
    try {
        check_roles(scenario.setup, !scenario.host.empty());
        const Session session(scenario.setup, {});
        const bool has_firmware = !scenario.setup.firmware.path.empty();
        for (const Scenario::Line& line : scenario.lines) {
            // Names may belong to a project that comes later.
            if (line.step.name == "download") return;
            where = fmt::format("{}:{}: {}", scenario.path, line.number, line.step.name);
            if (line.step.validate) line.step.validate(session.device());
            const std::string_view name = line.step.name;
            if (scenario.host.empty() &&
                (name == "expect-exit" || (name == "expect-output" && !has_firmware)))
                fail("this step needs a `host`{} at the top",
                     name == "expect-output" ? " or `firmware`" : "");
            if (!has_firmware && std::ranges::count(firmware_steps(), name, &StepSpec::name) > 0)
                fail("this step needs `firmware` at the top");
        }
    } catch (const Error& error) {
        fail("{}: {}", where, error.what());
    }
}

}  // namespace smartlcd::runner
