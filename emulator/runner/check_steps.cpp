#include <bit>

#include "project/names.hpp"
#include "runner/step_table.hpp"
#include "runner/variables.hpp"

namespace smartlcd::runner {
namespace {

constexpr std::size_t bytes_shown = 48;

std::string hex_or_nothing(ByteView bytes) {
    return bytes.empty() ? "nothing" : to_hex(bytes, bytes_shown);
}

Reply take_reply(StepContext& context, const Bytes& wanted) {
    Bytes& replies = context.session.unchecked_replies;
    const auto [expected, actual] = std::ranges::mismatch(wanted, replies);
    if (expected == wanted.end()) {
        replies.erase(replies.begin(), actual);
        return {};
    }
    const ByteView shown = std::span(replies).first(std::min(replies.size(), wanted.size() + 8));
    Reply reply = unexpected("the module's next bytes", hex_or_nothing(wanted), hex_or_nothing(shown));
    reply.is_final = actual != replies.end();
    if (reply.is_final)
        reply.error +=
            fmt::format("; byte {} is {:02X}, not {:02X}", actual - replies.begin() + 1, *actual, *expected);
    return reply;
}

Reply take_command(StepContext& context, const Bytes& wanted) {
    Bytes& sent = context.session.unchecked_commands;
    const std::size_t at = text_of(sent).find(text_of(wanted));
    if (at == std::string_view::npos) {
        return unexpected("what the host sent", hex_or_nothing(wanted),
                          (sent.size() > bytes_shown ? "... " : "") +
                              hex_or_nothing(std::span(sent).last(std::min(sent.size(), bytes_shown))));
    }
    sent.erase(sent.begin(), sent.begin() + static_cast<std::ptrdiff_t>(at + wanted.size()));
    return {};
}

void parse_expect(Arguments& arguments, Step& step) {
    add_check(step, [bytes = arguments.bytes()](StepContext& context) { return take_reply(context, bytes); });
}

void parse_expect_packet(Arguments& arguments, Step& step) {
    add_check(step, [body = arguments.bytes()](StepContext& context) {
        return take_reply(context, context.session.device().encode_packet(body));
    });
}

void parse_expect_nothing(Arguments& /*arguments*/, Step& step) {
    step.parts.push_back({[](StepContext& context) {
        const Bytes& replies = context.session.unchecked_replies;
        return replies.empty() ? Reply{}
                               : unexpected("the module's next bytes", "nothing", hex_or_nothing(replies));
    }});
}

void parse_expect_sent(Arguments& arguments, Step& step) {
    add_check(step,
              [bytes = arguments.bytes()](StepContext& context) { return take_command(context, bytes); });
}

void parse_expect_command(Arguments& arguments, Step& step) {
    const std::vector<Token> command = arguments.rest("NAME");
    step.validate = [=](const Device& device) { device.encode_command(command); };
    add_check(step, [=](StepContext& context) {
        return take_command(context, context.session.device().encode_command(command));
    });
}

void parse_expect_page(Arguments& arguments, Step& step) {
    const std::string page = arguments.text();
    step.validate = [=](const Device& device) { project::page_named(device.project().get(), page); };
    add_check(step, [=](StepContext& context) {
        const Device& device = context.session.device();
        const int wanted = project::page_named(device.project().get(), page);
        const std::optional<int> shown = device.status().page;
        return shown == wanted
                   ? Reply{}
                   : unexpected("the page", std::to_string(wanted), shown ? std::to_string(*shown) : "none");
    });
}

/// "10..20"
std::optional<std::pair<Integer, Integer>> parse_range(std::string_view text) {
    const std::size_t dots = text.find("..");
    const auto low = parse_integer(text.substr(0, dots));
    const auto high = dots == std::string_view::npos ? std::nullopt : parse_integer(text.substr(dots + 2));
    return low && high ? std::optional(std::pair(*low, *high)) : std::nullopt;
}

Reply check_variable(const Device& device, Address address, const std::string& value) {
    const std::string what = fmt::format("variable 0x{:06X}", address);
    const std::string actual = read_value(device, address);
    if (is_in(RegionId::str, address)) {
        const bool is_equal = actual == value || until_nul(device.peek(address, max_string_size)) == value;
        return is_equal ? Reply{} : unexpected(what, quote(value), quote(actual));
    }
    const std::int64_t number = read_number(device, address);
    if (const auto range = parse_range(value))
        return number >= range->first && number <= range->second ? Reply{} : unexpected(what, value, actual);
    const Bytes wanted = encode_value(device, address, value);
    if (device.peek(address, wanted.size()) == wanted) return {};
    return unexpected(
        what, value,
        parse_integer(value)
            ? actual
            : fmt::format("{} as a float", std::bit_cast<float>(static_cast<std::uint32_t>(number))));
}

void parse_expect_vp(Arguments& arguments, Step& step) {
    const std::string variable = arguments.token("ADDRESS").text;
    const std::string value = arguments.text();
    step.validate = [=](const Device& device) {
        check_variable(device, address_in(device, variable), value);
    };
    add_check(step, [=](StepContext& context) {
        return check_variable(context.session.device(), address_in(context.session.device(), variable),
                              value);
    });
}

void parse_get_vp(Arguments& arguments, Step& step) {
    const std::string variable = arguments.token("ADDRESS").text;
    step.validate = [=](const Device& device) { address_in(device, variable); };
    step.parts.push_back({[=](StepContext& context) {
        const Device& device = context.session.device();
        const Address address = address_in(device, variable);
        return Reply{.fields = {{"value", is_in(RegionId::str, address)
                                              ? Reply::Value(read_value(device, address))
                                              : Reply::Value(read_number(device, address))}}};
    }});
}

/// "4.5" is not in "44.5", and "3" not in "-3" or "0.3", but "Ready" is in "Ready." and "21.5" in "21.5C".
bool shows(std::string_view text, std::string_view wanted) {
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    const auto at_or_space = [&](std::size_t at) { return at < text.size() ? text[at] : ' '; };
    const auto continues = [&](char edge, char next, char beyond) {
        if (is_letter(edge)) return is_letter(next);
        return is_digit(edge) && (is_digit(next) || ((next == '.' || next == ':') && is_digit(beyond)));
    };
    for (std::size_t at = 0; (at = text.find(wanted, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + wanted.size();
        const bool lacks_sign =
            is_digit(wanted.front()) && at_or_space(at - 1) == '-' && at_or_space(at - 2) == ' ';
        if (!lacks_sign && !continues(wanted.front(), at_or_space(at - 1), at_or_space(at - 2)) &&
            !continues(wanted.back(), at_or_space(end), at_or_space(end + 1)))
            return true;
    }
    return false;
}

template <bool IsWanted>
void parse_expect_text(Arguments& arguments, Step& step) {
    const std::string wanted(trim(arguments.text()));
    if (wanted.empty()) fail("TEXT is empty");
    add_check(step, [=](StepContext& context) {
        std::vector<std::string> texts = context.session.device().scene().texts();
        if (std::ranges::any_of(texts, [&](const std::string& text) { return shows(text, wanted); }) ==
            IsWanted)
            return Reply{};
        std::ranges::transform(texts, texts.begin(), quote);
        return unexpected("the screen's texts", (IsWanted ? "" : "no ") + quote(wanted),
                          texts.empty() ? "none" : join(texts));
    });
}

void parse_expect_screen(Arguments& arguments, Step& step) {
    const std::string golden = arguments.path();
    std::optional<Rect> region;
    std::vector<Rect> masks;
    if (arguments.accept("region")) region = arguments.rect();
    while (arguments.accept("mask")) masks.push_back(arguments.rect());
    if (!region && arguments.accept("region")) region = arguments.rect();
    step.validate = [=](const Device& device) {
        const Size panel = device.panel();
        if (std::ranges::any_of(
                masks, [&](const Rect& mask) { return mask.contains(region.value_or(Rect::at({}, panel))); }))
            fail("a mask covers all that would be compared");
        if (region && !Rect::at({}, panel).contains(*region))
            fail("the region reaches outside the panel, which is {}x{}", panel.width, panel.height);
    };
    add_check(step, [=](StepContext& context) { return check_picture(context, golden, region, masks); });
}

void parse_expect_buzzer(Arguments& arguments, Step& step) {
    const std::string wanted = arguments.token("the buzzer's state").text;
    if (!parse_integer(wanted)) choose(wanted, {"on", "off", "played"});
    add_check(step, [wanted = lower(wanted)](StepContext& context) {
        const Status status = context.session.device().status();
        if (wanted == "played") {
            const bool has_played = std::exchange(context.checked_buzzer_commands, status.buzzer_commands) !=
                                    status.buzzer_commands;
            return has_played ? Reply{}
                              : unexpected("the buzzer", "a tune since the last such check", "none");
        }
        const bool matches =
            wanted == (status.tone > 0 ? "on" : "off") || parse_integer(wanted) == status.tone;
        return matches ? Reply{}
                       : unexpected("the buzzer", wanted,
                                    status.tone > 0 ? fmt::format("on at {} Hz", status.tone) : "off");
    });
}

void add_number_check(Step& step, std::string_view what, int wanted,
                      std::optional<int> (*read)(StepContext&)) {
    add_check(step, [=](StepContext& context) {
        const std::optional<int> actual = read(context);
        return actual == wanted
                   ? Reply{}
                   : unexpected(what, std::to_string(wanted), actual ? std::to_string(*actual) : "none");
    });
}

void parse_expect_flash(Arguments& arguments, Step& step) {
    const int offset = arguments.integer("OFFSET", 0, INT32_MAX);
    add_check(step, [offset, wanted = arguments.bytes()](StepContext& context) {
        const Bytes actual = context.session.storage().read_flash(offset, wanted.size());
        return actual == wanted ? Reply{}
                                : unexpected(fmt::format("flash at 0x{:06X}", offset), hex_or_nothing(wanted),
                                             hex_or_nothing(actual));
    });
}

std::string quoted_end(std::string_view text) {
    constexpr std::size_t shown = 200;
    return text.size() > shown ? "... " + quote(text.substr(text.size() - shown)) : quote(text);
}

void parse_expect_file(Arguments& arguments, Step& step) {
    const std::string name = lower(arguments.token("NAME").text);
    add_check(step, [name, wanted = arguments.text()](StepContext& context) {
        const auto& files = context.session.storage().files();
        const auto file = files.find(name);
        if (file != files.end() && file->second.find(wanted) != std::string::npos) return Reply{};
        return unexpected(printable(name), quote(wanted),
                          file == files.end() ? "no such file" : quoted_end(file->second));
    });
}

void parse_expect_diagnostic(Arguments& arguments, Step& step) {
    const std::string_view name = code_named(arguments.token("CODE").text).name;
    add_check(step, [name, text = arguments.empty() ? "" : arguments.text()](StepContext& context) {
        const DiagnosticLog& log = context.session.log();
        const auto tally = log.tallies().find(name);
        const std::string wanted =
            text.empty() ? std::string(name) : fmt::format("{} with {}", name, quote(text));
        if (tally == log.tallies().end() || tally->second.count == context.checked_diagnostics[name])
            return unexpected("diagnostics", wanted, "none of that code");
        const auto has_text = [&](const auto& entry) {
            return log.entries()[entry.second].diagnostic.message.find(text) != std::string::npos;
        };
        if (tally->second.latest.find(text) == std::string::npos &&
            std::ranges::none_of(tally->second.entries, has_text)) {
            return unexpected("diagnostics", wanted, quote(tally->second.latest));
        }
        context.checked_diagnostics[name] = tally->second.count;
        return Reply{};
    });
}

void parse_expect_no_diagnostics(Arguments& /*arguments*/, Step& step) {
    step.parts.push_back({[](StepContext& context) {
        std::vector<std::string> raised;
        for (const auto& [name, tally] : context.session.log().tallies()) {
            const std::uint64_t allowed =
                std::max(context.checked_diagnostics[name], context.session.warnings_at_load(name));
            if (tally.code.severity != Severity::info && tally.count > allowed)
                raised.push_back(to_string(Diagnostic{tally.code, tally.latest}));
        }
        return raised.empty() ? Reply{} : unexpected("diagnostics", "none", join(raised, "; "));
    }});
}

HostView host_of(const StepContext& context) {
    if (!context.host) fail("this step needs a host that the scenario started with `host`");
    return context.host();
}

void parse_expect_output(Arguments& arguments, Step& step) {
    add_check(step, [wanted = arguments.text()](StepContext& context) {
        const HostView host = host_of(context);
        const std::string_view unchecked =
            host.output.substr(std::max(context.checked_output, host.dropped) - host.dropped);
        const std::size_t at = unchecked.find(wanted);
        if (at == std::string_view::npos)
            return unexpected("the host's output", quote(wanted), quoted_end(unchecked));
        context.checked_output = host.dropped + host.output.size() - unchecked.size() + at + wanted.size();
        return Reply{};
    });
}

void parse_screen(Arguments& /*arguments*/, Step& step) {
    step.parts.push_back({[](StepContext& context) {
        const Device& device = context.session.device();
        const Status status = device.status();
        Reply reply;
        if (status.page) reply.fields.emplace_back("page", *status.page);
        reply.fields.insert(reply.fields.end(), {{"texts", device.scene().texts()},
                                                 {"window", status.has_window},
                                                 {"backlight", status.backlight},
                                                 {"buzzer", status.tone},
                                                 {"busy", context.session.line().is_busy()},
                                                 {"model", std::string(device.model())},
                                                 {"width", device.panel().width},
                                                 {"height", device.panel().height},
                                                 {"baud", device.baud()}});
        if (status.outputs) reply.fields.emplace_back("outputs", *status.outputs);
        return reply;
    }});
}

}  // namespace

std::span<const StepSpec> check_steps() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"expect", "BYTES", parse_expect},
        {"expect-packet", "BYTES", parse_expect_packet},
        {"expect-nothing", "", parse_expect_nothing},
        {"expect-sent", "BYTES", parse_expect_sent},
        {"expect-command", "NAME [VALUE...]", parse_expect_command},
        {"expect-page", "PAGE", parse_expect_page},
        {"expect-vp", "ADDRESS VALUE", parse_expect_vp},
        {"expect-text", "TEXT", parse_expect_text<true>},
        {"expect-no-text", "TEXT", parse_expect_text<false>},
        {"expect-screen", "FILE [region X Y WIDTH HEIGHT] [mask X Y WIDTH HEIGHT]...", parse_expect_screen},
        {"expect-buzzer", "on|off|played|HZ", parse_expect_buzzer},
        {"expect-backlight", "LEVEL",
         [](Arguments& arguments, Step& step) {
             add_number_check(step, "the backlight", arguments.integer("LEVEL", 0, full_backlight),
                              [](StepContext& context) {
                                  return std::optional(context.session.device().status().backlight);
                              });
         }},
        {"expect-outputs", "BITS",
         [](Arguments& arguments, Step& step) {
             add_number_check(step, "the output pins", arguments.integer("BITS", 0, 15),
                              [](StepContext& context) { return context.session.device().status().outputs; });
         }},
        {"expect-flash", "OFFSET BYTES", parse_expect_flash},
        {"expect-file", "NAME TEXT", parse_expect_file},
        {"expect-diagnostic", "CODE [TEXT]", parse_expect_diagnostic},
        {"expect-no-diagnostics", "", parse_expect_no_diagnostics},
        {"expect-output", "TEXT", parse_expect_output},
        {"expect-exit", "STATUS",
         [](Arguments& arguments, Step& step) {
             add_number_check(step, "the host's exit status", arguments.integer("STATUS", 0, 255),
                              [](StepContext& context) { return host_of(context).exit_status; });
         }},
        {"get-vp", "ADDRESS", parse_get_vp},
        {"screen", "", parse_screen},
    });
    return steps;
}

}  // namespace smartlcd::runner
