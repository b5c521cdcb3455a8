// Steps that look at what the module holds.
#include <bit>

#include "steps/table.hpp"

namespace smartlcd::runner {
namespace {

/// "10..20"
std::optional<std::pair<Integer, Integer>> parse_range(std::string_view text) {
    const std::size_t dots = text.find("..");
    const auto low = parse_integer(text.substr(0, dots));
    const auto high = dots == std::string_view::npos ? std::nullopt : parse_integer(text.substr(dots + 2));
    return low && high ? std::optional(std::pair(*low, *high)) : std::nullopt;
}

Reply check_variable(const Device& device, std::string_view variable, const std::string& value) {
    const Variables& variables = asked_for<Variables>(device, "variables");
    const auto address = variables.address_of(variable);
    const std::string what = fmt::format("variable 0x{:06X}", address);
    const Variables::Value held = variables.value_at(address);
    if (const auto* text = std::get_if<std::string>(&held)) {
        const bool is_equal = *text == value || until_nul(variables.peek(address, value.size() + 1)) == value;
        return is_equal ? Reply{} : unexpected(what, quote(value), quote(*text));
    }
    const std::int64_t number = std::get<std::int64_t>(held);
    const std::string actual = std::to_string(number);
    if (const auto range = parse_range(value))
        return number >= range->first && number <= range->second ? Reply{} : unexpected(what, value, actual);
    const Bytes wanted = variables.encode_value(address, value);
    if (variables.peek(address, wanted.size()) == wanted) return {};
    return unexpected(
        what, value,
        parse_integer(value)
            ? actual
            : fmt::format("{} as a float", std::bit_cast<float>(static_cast<std::uint32_t>(number))));
}

void parse_expect_vp(Arguments& arguments, Step& step) {
    const std::string variable = arguments.token("ADDRESS").text;
    const std::string value = arguments.text();
    step.validate = [=](const Device& device) { check_variable(device, variable, value); };
    add_check(step, [=](StepContext& context) {
        return check_variable(context.session.device(), variable, value);
    });
}

void parse_get_vp(Arguments& arguments, Step& step) {
    const std::string variable = arguments.token("ADDRESS").text;
    step.validate = [=](const Device& device) {
        if (const auto* variables = ability<Variables>(device)) variables->address_of(variable);
    };
    step.parts.push_back({[=](StepContext& context) {
        const Variables& variables = asked_for<Variables>(context.session.device(), "variables");
        return std::visit(
            [](const auto& value) {
                return Reply{.fields = {{"value", value}}};
            },
            variables.value_at(variables.address_of(variable)));
    }});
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

}  // namespace

std::span<const StepSpec> memory_checks() {
    static constexpr auto steps = std::to_array<StepSpec>({
        {"expect-vp", "ADDRESS VALUE", parse_expect_vp},
        {"get-vp", "ADDRESS", parse_get_vp},
        {"expect-flash", "OFFSET BYTES", parse_expect_flash},
        {"expect-file", "NAME TEXT", parse_expect_file},
    });
    return steps;
}

}  // namespace smartlcd::runner
