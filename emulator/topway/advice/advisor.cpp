#include "topway/advice/advisor.hpp"

#include "project/uses.hpp"

#include "topway/paint/painter.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;
using protocol::Command;

Integer safe_magnitude(const Project& project, const Element& element) {
    if (const auto range = range_of(element))
        return std::min(range->min, range->max) > 0 ? 0 : Integer{std::max(range->min, range->max)} + 1;
    const auto* number = element.as<Number>();
    const FontPtr font = number == nullptr ? nullptr : project.find_font(number->style.font.value);
    if (!font || number->style.font.vp || is_real(number->operand) || element.box.height < font->cell.height)
        return 0;
    // One place is kept for the sign, and one for the point.
    const int digits = element.box.width / font->cell.width - (number->format.decimals > 0 ? 2 : 1);
    if (digits <= number->format.decimals + std::max(number->format.digits - 1, 0)) return 0;
    Integer magnitude = 1;
    for (int i = 0; i < std::min(digits, 20); ++i) magnitude *= 10;
    return magnitude;
}

}  // namespace

void Advisor::index_project() {
    const Project& project = *core_.project;
    // A script may read any variable.
    used_.assign(region(RegionId::n16).last + 1, project.script.has_value() && core_.board.model.has_lua());
    const auto mark = [&](Address address, std::size_t size) {
        if (address < used_.size())
            std::fill_n(used_.begin() + address, std::min(size, used_.size() - address), true);
    };
    starts_.clear();
    mistyped_.clear();
    for (const VariableUse& use : uses_of(project).variables) {
        mark(use.address, use.size);
        const bool is_timer = use.address >= timer_address(0) && use.address < timer_address(timer_count);
        const Region* found = find_region(use.address);
        if (found != nullptr && use.address % found->step == 0 && use.address != buff_address && !is_timer)
            starts_.insert(use.address);
    }
    mark(buff_address, 1);
    mark(timer_address(0), std::size_t{4} * timer_count);
    displays_.clear();
    for (const auto& [id, page] : project.pages) {
        for (const Element& element : page.elements) {
            const bool is_checked = element.is<String>() || element.is<ScrollingString>() ||
                                    element.is<Number>() || element.is<DecimalIcon>() ||
                                    element.is<DrawPad>() || range_of(element);
            if (is_checked && element.variable())
                displays_.emplace(*element.variable(),
                                  Display{&page, &element, safe_magnitude(project, element)});
        }
    }
    const Region& n16 = region(RegionId::n16);
    fitting_.resize((n16.last + 1 - n16.first) / 2);
    for (std::size_t i = 0; i < fitting_.size(); ++i) fitting_[i] = used_[n16.first + 2 * i] ? 0x8000 : 0;
    for (auto at = displays_.lower_bound(n16.first); at != displays_.end() && at->first <= n16.last; ++at) {
        const auto* number = at->second.element->as<Number>();
        std::uint16_t& bound = fitting_[(at->first - n16.first) / 2];
        bound = number != nullptr && size_of(number->operand) != 2
                    ? 0
                    : std::min<Integer>(bound, at->second.safe_below);
    }
}

protocol::IsUsed Advisor::is_used() {
    if (used_.empty()) index_project();
    return [this](Address address) { return starts_.contains(address); };
}

void Advisor::check_write(const Command& command, ByteView before) {
    if (used_.empty()) index_project();
    const Address address = command.address();
    const auto end = used_.begin() + static_cast<std::ptrdiff_t>(address + before.size());
    if (std::find(used_.begin() + address, end, true) == end) {
        warn_unused(command);
        return;
    }
    for (auto at = displays_.lower_bound(address);
         at != displays_.end() && at->first < address + before.size(); ++at)
        check_display({command, at->first, before.subspan(at->first - address)}, at->second);
}

void Advisor::warn_unused(const Command& command) {
    const Address address = command.address();
    const Region& found = *find_region(address);
    const auto first = starts_.lower_bound(found.first);
    const auto last = starts_.upper_bound(found.last);
    auto nearest = starts_.lower_bound(address);
    if (nearest != first && (nearest == last || address - *std::prev(nearest) <= *nearest - address))
        --nearest;
    const std::string hint =
        protocol::byte_order_hint(command, is_used())
            .value_or(first == last
                          ? fmt::format("no element has a variable of its own in the {} region", found.name)
                          : "the nearest that it uses is " + describe_variable(*core_.project, *nearest));
    core_.board.report(diagnose(codes::unused_variable,
                                "{} wrote to 0x{:06X}, which nothing in the project uses; {}",
                                command.spec->title(), address, hint));
}

void Advisor::warn(const Code& code, const Write& write, const Display& display, std::string_view what,
                   std::string_view kind) const {
    core_.board.report(diagnose(code, "{} to {}: {}", write.command.spec->title(),
                                describe_variable(*core_.project, write.address), what)
                           .about(describe(*display.page, *display.element) + std::string(kind)));
}

void Advisor::check_display(const Write& write, const Display& display) {
    const Element& element = *display.element;
    if (element.is<Graph>()) return check_graph(write, display);
    if (range_of(element)) return check_range(write, display);
    if (element.is<DrawPad>()) {
        if (const std::uint64_t drawing = core_.memory.read(write.address, 2); drawing > DrawPad::lines) {
            core_.board.report(diagnose(
                codes::not_emulated,
                "{}: drawing command 0x{:04X} is not emulated; only 1 (dots) and 2 (lines) are known",
                describe(*display.page, element), drawing));
        }
        return;
    }
    if (check_type(write, display, false)) return;
    if (const auto* number = element.as<Number>()) {
        const Integer value = core_.memory.integer(number->operand);
        if (value < display.safe_below && value > -display.safe_below) return;
    }
    Scene scene;
    Painter(core_, screen_, scene).paint_element({display.page, element.box}, element);
    const auto* text = scene.items.empty() ? nullptr : std::get_if<scene::Text>(&scene.items.back().content);
    if (text == nullptr) return;
    if (!element.is<Number>() && check_characters(write, display, *text)) return;
    if (!element.is<ScrollingString>()) check_fit(write, display, *text);
}

}  // namespace smartlcd::topway
