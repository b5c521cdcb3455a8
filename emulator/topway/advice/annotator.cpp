#include "topway/advice/annotator.hpp"

#include <algorithm>
#include <bit>

#include "project/uses.hpp"

namespace smartlcd::topway {

Description Annotator::annotate(Description description, const project::ProjectPtr& project) {
    if (project_ != project) floats_ = floats_of(*(project_ = project));
    auto& details = description.details;
    if (const auto address = std::ranges::find(details, "address", &Description::Detail::name);
        address != details.end()) {
        last_address_ = static_cast<Address>(address->number.value());
    } else if (!description.name.ends_with("_read_reply")) {
        last_address_.reset();
    }
    if (!last_address_) return description;
    const auto value = std::ranges::find(details, "value", &Description::Detail::name);
    const bool has_32_bits = description.name.starts_with("N32") || description.name == "variable";
    if (value != details.end() && has_32_bits && floats_.contains(*last_address_)) {
        value->text =
            fmt::format("{:#}", std::bit_cast<float>(static_cast<std::uint32_t>(value->number.value())));
        value->real = parse_real(value->text);
    }
    if (const auto named = project->variables.find(*last_address_);
        named != project->variables.end() && !named->second.empty())
        description.text("name", named->second);
    return description;
}

}  // namespace smartlcd::topway
