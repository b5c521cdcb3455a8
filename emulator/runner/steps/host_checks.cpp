// Steps that look at the wire, and at what the host has done.
#include "steps/rummage.hpp"
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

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

std::optional<std::string> message_with(const DiagnosticLog& log, const DiagnosticLog::Tally& tally,
                                        const std::string& text) {
    if (tally.latest.find(text) != std::string::npos) return tally.latest;
    for (const auto& [subject, index] : tally.entries) {
        if (const std::string& message = log.entries()[index].diagnostic.message;
            message.find(text) != std::string::npos)
            return message;
    }
    return std::nullopt;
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
        if (!message_with(log, tally->second, text))
            return unexpected("diagnostics", wanted, quote(tally->second.latest));
        context.checked_diagnostics[name] = tally->second.count;
        return Reply{};
    });
}

void parse_expect_no_diagnostics(Arguments& arguments, Step& step) {
    const std::string_view only = arguments.empty() ? "" : code_named(arguments.token("CODE").text).name;
    step.parts.push_back({[only, text = arguments.empty() ? "" : arguments.text()](StepContext& context) {
        const DiagnosticLog& log = context.session.log();
        std::vector<std::string> raised;
        for (const auto& [name, tally] : log.tallies()) {
            const std::uint64_t allowed =
                std::max(context.checked_diagnostics[name], context.session.warnings_at_load(name));
            const bool counts = only.empty() ? tally.code.severity != Severity::info : name == only;
            if (const auto message = message_with(log, tally, text);
                counts && tally.count > allowed && message)
                raised.push_back(to_string(Diagnostic{tally.code, *message}));
        }
        return raised.empty() ? Reply{} : unexpected("diagnostics", "none", join(raised, "; "));
    }});
}

void parse_expect_talk(Arguments& /*arguments*/, Step& step) {
    add_action(step, [](StepContext& context) {
        if (context.session.firmware() == nullptr || context.has_real_clock)
            fail("this step needs `firmware` in virtual time");
        asked_for<Pages>(context.session.device(), "keys");
        Bytes& sent = context.session.unchecked_commands;
        sent.clear();
        if (!rummage(context, [&] { return !sent.empty(); }))
            fail("the firmware sends nothing, though every key was tapped and held, and a minute has passed");
    });
}

HostView host_of(const StepContext& context) {
    if (!context.host) fail("this step needs a host that the scenario started with `host`");
    return context.host();
}

void parse_expect_output(Arguments& arguments, Step& step) {
    add_check(step, [wanted = arguments.text()](StepContext& context) {
        const firmware::Firmware* firmware = context.session.firmware();
        const HostView host =
            firmware != nullptr ? HostView{firmware->output(), firmware->output_dropped()} : host_of(context);
        const std::string_view unchecked =
            host.output.substr(std::max(context.checked_output, host.dropped) - host.dropped);
        const std::size_t at = unchecked.find(wanted);
        if (at == std::string_view::npos)
            return unexpected(firmware != nullptr ? "the firmware's output" : "the host's output",
                              quote(wanted), quoted_end(unchecked));
        context.checked_output = host.dropped + host.output.size() - unchecked.size() + at + wanted.size();
        return Reply{};
    });
}

}  // namespace

std::span<const StepSpec> host_checks() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"expect", "BYTES", parse_expect},
        {"expect-packet", "BYTES", parse_expect_packet},
        {"expect-nothing", "", parse_expect_nothing},
        {"expect-sent", "BYTES", parse_expect_sent},
        {"expect-command", "NAME [VALUE...]", parse_expect_command},
        {"expect-diagnostic", "CODE [TEXT]", parse_expect_diagnostic},
        {"expect-no-diagnostics", "[CODE [TEXT]]", parse_expect_no_diagnostics},
        {"expect-talk", "", parse_expect_talk},
        {"expect-output", "TEXT", parse_expect_output},
        {"expect-exit", "STATUS",
         [](Arguments& arguments, Step& step) {
             add_number_check(step, "the host's exit status", arguments.integer("STATUS", 0, 255),
                              [](StepContext& context) { return host_of(context).exit_status; });
         }},
    });
    return steps;
}

}  // namespace smartlcd::runner
