// Steps that look at what a person would see or hear.
#include "project/names.hpp"
#include "session/explanation.hpp"
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

void parse_expect_page(Arguments& arguments, Step& step) {
    const std::string page = arguments.text();
    step.validate = [=](const Device& device) { project::page_named(project_in(device).get(), page); };
    add_check(step, [=](StepContext& context) {
        const Device& device = context.session.device();
        return compare_number("the page", project::page_named(project_in(device).get(), page),
                              device.status().page);
    });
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

void parse_explain(Arguments& arguments, Step& step) {
    const Point at = arguments.point();
    step.validate = [=](const Device& device) { check_on_panel(device, at); };
    step.parts.push_back({[=](StepContext& context) {
        const Elements& elements = asked_for<Elements>(context.session.device(), "elements");
        const std::vector<Elements::View> views = elements.list_elements();
        const Scene scene = context.session.device().scene();
        render::Renderer renderer;
        std::vector<Reply::Record> records;
        for (const std::size_t index : elements_at(views, scene, at)) {
            Elements::Account account = elements.account_of(index);
            if (const auto why = why_unseen(views, index, scene, renderer)) account.reasons.push_back(*why);
            Reply::Record& record = records.emplace_back(Reply::Record{{"element", title_of(views[index])}});
            record.insert(record.end(), account.facts.begin(), account.facts.end());
            record.emplace_back("why", account.reasons);
        }
        return Reply{.fields = {{"elements", records}}};
    }});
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

std::span<const StepSpec> panel_checks() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"expect-page", "PAGE", parse_expect_page},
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
        {"screen", "", parse_screen},
        {"explain", "X Y", parse_explain},
    });
    return steps;
}

}  // namespace smartlcd::runner
