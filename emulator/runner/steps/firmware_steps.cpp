// Steps for firmware that runs on the module's clock.
#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

firmware::Firmware& firmware_of(StepContext& context) {
    if (context.session.firmware() == nullptr) fail("this step needs `firmware`");
    return *context.session.firmware();
}

void parse_set_pin(Arguments& arguments, Step& step) {
    add_action(step, [pin = arguments.token("PIN").text,
                      level = arguments.integer("the level", 0, 1)](StepContext& context) {
        firmware_of(context);
        context.session.act_on_firmware(fmt::format("set-pin {} {}", pin, level),
                                        [&](firmware::Firmware& it) { it.set_level(pin, level == 1); });
    });
}

void parse_set_analog(Arguments& arguments, Step& step) {
    add_action(step, [pin = arguments.token("PIN").text,
                      millivolts = arguments.integer("MILLIVOLTS", 0, 5000)](StepContext& context) {
        firmware_of(context);
        context.session.act_on_firmware(fmt::format("set-analog {} {}", pin, millivolts),
                                        [&](firmware::Firmware& it) { it.set_analog(pin, millivolts); });
    });
}

void parse_expect_pin(Arguments& arguments, Step& step) {
    add_check(step, [pin = arguments.token("PIN").text,
                     level = arguments.integer("the level", 0, 1)](StepContext& context) {
        try {
            return compare_number("pin " + pin, level, firmware_of(context).level_of(pin) ? 1 : 0);
        } catch (const Error& error) {
            return Reply{.error = error.what(), .is_final = true};
        }
    });
}

}  // namespace

std::span<const StepSpec> firmware_steps() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"set-pin", "PIN 0|1", parse_set_pin},
        {"set-analog", "PIN MILLIVOLTS", parse_set_analog},
        {"expect-pin", "PIN 0|1", parse_expect_pin},
        {"reset-firmware", "",
         [](Arguments&, Step& step) {
             add_action(step, [](StepContext& context) {
                 firmware_of(context).finish_packet();
                 context.session.act_on_firmware("reset-firmware", &firmware::Firmware::reset);
             });
         }},
    });
    return steps;
}

}  // namespace smartlcd::runner
