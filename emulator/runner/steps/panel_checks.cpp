// Steps that look at what a person would see or hear.
#include "project/names.hpp"
#include "session/explanation.hpp"
#include "steps/rummage.hpp"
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

void parse_expect_screen(Arguments& arguments, Step& step) {
    Golden golden{.path = arguments.path(), .takes_settled = !step.timeout};
    for (;;) {
        if (!golden.region && arguments.accept("region")) {
            golden.region = arguments.rect();
        } else if (arguments.accept("mask")) {
            golden.masks.push_back(arguments.rect());
        } else if (arguments.accept("tolerance")) {
            golden.tolerance = arguments.integer("N", 0, 30);
        } else {
            break;
        }
    }
    step.validate = [=](const Device& device) {
        const Rect panel = Rect::at({}, device.panel());
        const Rect region = golden.region.value_or(panel);
        if (std::ranges::any_of(golden.masks, [&](const Rect& mask) { return mask.contains(region); }))
            fail("a mask covers all that would be compared");
        if (!panel.contains(region))
            fail("the region reaches outside the panel, which is {}x{}", panel.width, panel.height);
    };
    add_check(step, [=](StepContext& context) { return check_picture(context, golden); });
}

void parse_expect_way_out(Arguments& /*arguments*/, Step& step) {
    add_action(step, [](StepContext& context) {
        if (context.has_live_host || context.has_real_clock)
            fail("this step needs virtual time, and so no live host");
        const Device& device = context.session.device();
        asked_for<Pages>(device, "pages");
        const int page = device.status().page.value_or(0);
        const bool has_window = device.status().has_window;
        if (!find_way_out(context))
            fail("{}{} is never left: every key was tapped and held, and the page was swiped and waited on",
                 has_window ? "the window on " : "", describe(project_in(device)->pages.at(page)));
    });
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
        {"expect-way-out", "", parse_expect_way_out},
        {"expect-screen", "FILE [region X Y WIDTH HEIGHT] [mask X Y WIDTH HEIGHT]... [tolerance N]",
         parse_expect_screen},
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
