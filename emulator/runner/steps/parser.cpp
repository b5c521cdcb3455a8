#include <filesystem>

#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

auto step_tables() {
    return std::array{action_steps(), firmware_steps(), host_checks(),
                      panel_checks(), text_checks(),    memory_checks()};
}

const StepSpec& step_named(std::string_view name) {
    std::vector<std::string_view> names;
    for (const auto steps : step_tables()) {
        for (const StepSpec& spec : steps) {
            if (spec.name == name) return spec;
            names.push_back(spec.name);
        }
    }
    for (const std::string_view setting : {"project", "host", "clock"}) names.push_back(setting);
    for (const SetupOption& option : setup_options()) names.push_back(option.name);
    if (std::ranges::find(names, name) != names.end())
        fail("'{}' is set-up, and belongs at the top of a scenario, before any other step", name);
    fail("there is no step '{:.40}'; {}", printable(name), suggest(name, names));
}

bool takes_path(const StepSpec& spec) {
    return spec.usage.starts_with("FILE") || spec.usage.starts_with("[PROJECT");
}

}  // namespace

bool Arguments::accept(std::string_view word) {
    if (rest_.empty() || rest_[0].is_quoted || rest_[0].text != word) return false;
    rest_ = rest_.subspan(1);
    return true;
}

Token Arguments::token(std::string_view what) {
    if (rest_.empty()) fail("{} is missing", what);
    return std::exchange(rest_, rest_.subspan(1))[0];
}

int Arguments::integer(std::string_view what, int min, int max) {
    const std::string word = token(what).text;
    const auto value = parse_integer(word);
    if (!value || *value < min || *value > max)
        fail("{} is '{:.40}' but must be a whole number from {} to {}", what, printable(word), min, max);
    return static_cast<int>(*value);
}

Point Arguments::point() {
    return {integer("X", 0, max_side - 1), integer("Y", 0, max_side - 1)};
}

Rect Arguments::rect() {
    const Point corner = point();
    return Rect::at(corner, {integer("WIDTH", 1, max_side), integer("HEIGHT", 1, max_side)});
}

Duration Arguments::duration() {
    const std::string word = token("TIME").text;
    const auto time = parse_duration(word);
    if (!time)
        fail("'{:.40}' is not a time of up to ten years with a unit, such as 500ms, 2s, 5min or 24h",
             printable(word));
    return *time;
}

std::string Arguments::path() {
    return resolve_path(folder_, token("FILE").text);
}

std::vector<Token> Arguments::rest(std::string_view what) {
    if (rest_.empty()) fail("{} is missing", what);
    const Tokens all = std::exchange(rest_, {});
    return {all.begin(), all.end()};
}

std::string Arguments::text() {
    std::vector<std::string> pieces;
    for (Token& piece : rest("TEXT")) pieces.push_back(std::move(piece.text));
    return join(pieces, " ");
}

Bytes Arguments::bytes() {
    Bytes all = bytes_from(rest("BYTES"));
    if (all.empty()) fail("BYTES is missing");
    return all;
}

void check_on_panel(const Device& device, Point at) {
    const Size panel = device.panel();
    if (!Rect::at({}, panel).contains(at))
        fail("{} {} is outside the panel, which is {}x{}", at.x, at.y, panel.width, panel.height);
}

void add_action(Step& step, std::function<void(StepContext&)> action) {
    step.parts.push_back({[action = std::move(action)](StepContext& context) {
        action(context);
        return Reply{};
    }});
}

void add_check(Step& step, std::function<Reply(StepContext&)> check) {
    step.parts.push_back({std::move(check), true});
}

Reply compare_number(std::string_view what, int wanted, std::optional<int> actual) {
    if (actual == wanted) return {};
    return unexpected(what, std::to_string(wanted), actual ? std::to_string(*actual) : "none");
}

void add_number_check(Step& step, std::string_view what, int wanted,
                      std::optional<int> (*read)(StepContext&)) {
    add_check(step, [=](StepContext& context) { return compare_number(what, wanted, read(context)); });
}

std::string hex_or_nothing(ByteView bytes) {
    return bytes.empty() ? "nothing" : to_hex(bytes, bytes_shown);
}

std::string quoted_end(std::string_view text) {
    constexpr std::size_t shown = 200;
    return text.size() > shown ? "... " + quote(text.substr(text.size() - shown)) : quote(text);
}

std::optional<Step> parse_step(std::string_view line, const std::string& folder) {
    if (line.size() > max_step_size)
        fail("a step has {} bytes, and the limit is {}", line.size(), max_step_size);
    const auto [name, rest] = split_first_word(line);
    if (name.empty()) return std::nullopt;
    const StepSpec& spec = step_named(name);
    Step step{spec.name};
    try {
        const std::vector<Token> all = tokenize(rest, takes_path(spec) ? Escapes::quote_only : Escapes::all);
        Tokens tokens = all;
        if (Arguments last(tokens.last(std::min<std::size_t>(tokens.size(), 2)), folder);
            name.starts_with("expect") && last.accept("within")) {
            step.timeout = last.duration();
            tokens = tokens.first(tokens.size() - 2);
        }
        Arguments arguments(tokens, folder);
        spec.parse(arguments, step);
        if (!arguments.empty()) fail("'{:.40}' is too much", printable(arguments.token("").text));
    } catch (const Error& error) {
        fail("{}: {}; usage: {}", name, error.what(), trim(fmt::format("{} {}", name, spec.usage)));
    }
    return step;
}

std::string step_from_arguments(const std::vector<std::string>& arguments) {
    // The shell has taken the quotes off. A text needs them back; a run of hex does not.
    std::vector<std::string> pieces = arguments;
    for (std::string& piece : std::span(pieces).subspan(1)) {
        const bool is_plain = !piece.empty() && piece.find_first_of(" \t\r\n\"'#") == std::string::npos;
        const bool is_hex = pieces[0].starts_with("send") || pieces[0] == "expect" ||
                            pieces[0] == "expect-packet" || pieces[0] == "expect-sent";
        if (!is_plain && !piece.starts_with('"') && !(is_hex && parse_hex(piece))) piece = quote(piece);
    }
    std::string line = join(pieces, " ");
    if (line.find_first_of("\r\n") != std::string::npos) fail("a step is one line");
    const std::optional<Step> step = parse_step(line, "");
    if (!step) fail("there is no step to run");
    std::vector<Token> tokens = tokenize(line, Escapes::quote_only);
    if (!takes_path(step_named(step->name)) || tokens.size() < 2) return line;
    line = fmt::format("{} \"", step->name);
    for (const char c : resolve_path(std::filesystem::current_path().generic_string(), tokens[1].text))
        line += c == '"' ? "\\\"" : std::string{c};
    line += '"';
    for (const Token& token : std::span(tokens).subspan(2)) line += " " + token.text;
    return line;
}

std::vector<std::string> step_usages() {
    std::vector<std::string> usages;
    for (const auto steps : step_tables()) {
        for (const StepSpec& spec : steps)
            usages.emplace_back(trim(fmt::format("{} {}", spec.name, spec.usage)));
    }
    return usages;
}

}  // namespace smartlcd::runner
