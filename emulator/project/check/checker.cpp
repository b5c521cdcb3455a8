#include "project/check/checker.hpp"

#include <set>

#include "base/error.hpp"
#include "project/uses.hpp"
#include "protocol/commands.hpp"
#include "render/picture_cache.hpp"

namespace smartlcd::project {
namespace {

/// Why the address does not suit, or nothing.
std::optional<std::string> unsuitable(const VariableUse& use) {
    const Region* found = find_region(use.address);
    if (found == nullptr) return "is in no region of variables";
    if (use.address % found->step != 0)
        return fmt::format("is misaligned: {} addresses are multiples of {}", found->name, found->step);
    if (use.address + use.size > found->last + 1)
        return fmt::format("needs {} bytes, which run past the {} region", use.size, found->name);
    if (use.holds == VariableUse::Holds::number && found->id == RegionId::str)
        return "is a string, but a number is needed";
    if (use.is_float && use.size != 4 && found->id != RegionId::str)
        return fmt::format("has {} bits, and a float needs 32; it is taken as a signed whole number",
                           8 * use.size);
    return std::nullopt;
}

class FaultFinder {
public:
    explicit FaultFinder(const Project& project) : project_(project) {}

    std::vector<Diagnostic> run() {
        const Settings& settings = project_.settings;
        if (!project_.pages.contains(settings.start_page)) {
            found_.push_back(diagnose(codes::missing_page,
                                      "the start page, {}, does not exist; the first page is shown",
                                      settings.start_page));
        }
        if (settings.saver_page && !project_.pages.contains(*settings.saver_page)) {
            found_.push_back(diagnose(codes::missing_page, "the screen saver page, {}, does not exist",
                                      *settings.saver_page));
        }
        for (const auto& [id, page] : project_.pages) {
            page_ = &page;
            element_ = nullptr;
            add_uses(uses_, page);
            check_uses();
            for (const Action& function : page.functions) check_function(function);
            for (const Element& element : page.elements) check_element(element);
        }
        return std::move(found_);
    }

private:
    void warn(const Code& code, const std::string& what) {
        found_.push_back(diagnose(
            code, "{}: {}", element_ == nullptr ? describe(*page_) : describe(*page_, *element_), what));
    }

    void check_artworks(std::vector<int>& ids, const std::map<int, Artwork>& artworks,
                        std::string_view kind) {
        for (const int id : ids) {
            if (!find_picture(artworks, id))
                warn(codes::missing_picture, fmt::format("{} {} does not exist", kind, id));
        }
        ids.clear();
    }

    /// Leaves `uses_` empty.
    void check_uses() {
        for (const VariableUse& use : uses_.variables) {
            if (const auto why = unsuitable(use))
                warn(codes::bad_element, fmt::format("variable 0x{:06X} {}", use.address, *why));
        }
        for (const int id : uses_.pages) {
            if (!project_.pages.contains(id))
                warn(codes::missing_page, fmt::format("it leads to page {}, which does not exist", id));
        }
        for (const int id : uses_.fonts) {
            if (!project_.find_font(id))
                warn(codes::bad_font, fmt::format("font {} is not known; a 12x24 font stands in", id));
        }
        uses_.variables.clear();
        uses_.pages.clear();
        uses_.fonts.clear();
        check_artworks(uses_.backgrounds, project_.backgrounds, "background");
        check_artworks(uses_.icons, project_.icons, "icon");
        check_artworks(uses_.animations, project_.animations, "animation");
    }

    void check_action(const Action& action) {
        const bool is_on_number = action.operand.address && !is_in(RegionId::str, *action.operand.address);
        const bool needs_number = action.call == Call::append || (is_on_number && action.call >= Call::set &&
                                                                  action.call <= Call::set_high_byte);
        const std::string_view value = trim(action.value);
        if (!needs_number || value.empty() || parse_integer(value)) return;
        if (action.call == Call::append ? decode_utf8(action.value).size() <= 2
                                        : parse_real(value).has_value())
            return;
        warn(codes::bad_element, fmt::format("the value '{}' of its call '{}' is not a number; 0 stands in",
                                             action.value, to_string(action.call)));
    }

    void check_function(const Action& function) {
        check_action(function);
        if (!is_operation(function.call) || function.target_page) {
            warn(codes::bad_element, fmt::format("a page function with call '{}' is only run as an operation "
                                                 "on a variable; it cannot open a window or jump",
                                                 to_string(function.call)));
        }
    }

    void check_element(const Element& element) {
        element_ = &element;
        add_uses(uses_, element);
        check_uses();
        if (const auto* unknown = element.as<Unsupported>()) {
            const Rect& box = element.box;
            warn(codes::not_emulated,
                 fmt::format(
                     "{} is not emulated, so nothing shows or takes touches in its box at {},{} {}x{}; {}",
                     unknown->what, box.x, box.y, box.width, box.height,
                     unknown->vp ? "its variable " + describe_variable(project_, *unknown->vp) +
                                       " only holds its value"
                                 : "it has no variable"));
        }
        if (element.is_touchable() && element.id > 0xFF)
            warn(codes::bad_element, "a key's ID must be 0 to 255; reports carry its low byte");
        if (const Action* action = element.action()) {
            check_action(*action);
            if (opens_pip(action->call) && element.pip() == nullptr) {
                warn(codes::bad_element,
                     fmt::format("its call '{}' needs a window, and it has none", to_string(action->call)));
            }
        }
    }

    const Project& project_;
    const Page* page_ = nullptr;
    const Element* element_ = nullptr;
    Uses uses_;
    std::vector<Diagnostic> found_;
};

/// Why a touch on it can change nothing, if that is so.
std::optional<std::string> why_idle(const Project& project, const Element& element) {
    const auto* repeater = element.as<LongPress>();
    const Action* action = element.action();
    const auto unchanged = [&](std::string_view call, std::string_view by) {
        return fmt::format("its call '{}' with the value {} leaves {} as it is", call, by,
                           describe_variable(project, *element.variable()));
    };
    if (repeater != nullptr && repeater->step == 0 && element.variable()) return unchanged("add", "0");
    if (action == nullptr) return std::nullopt;
    const Call call = action->call;
    if (call == Call::none && !action->target_page && element.is<TouchKey>() &&
        element.report() == KeyReport::none && !project.script)
        return "it has no call, no target page and no report, so neither the module nor the host acts on it";
    const std::string_view value = trim(action->value);
    const double by = parse_real(value).value_or(static_cast<double>(parse_integer(value).value_or(0)));
    const bool is_neutral =
        call == Call::multiply || call == Call::divide ? by == 1 || (by == 0 && call == Call::divide)
        : call == Call::concatenate                    ? action->value.empty()
                                    : by == 0 && ((call >= Call::add && call <= Call::subtract_loop) ||
                                                  call == Call::bit_or || call == Call::bit_xor);
    if (is_neutral && element.variable()) return unchanged(to_string(call), value.empty() ? "''" : value);
    return std::nullopt;
}

/// What is left of `areas` outside `cut`.
std::vector<Rect> without(const std::vector<Rect>& areas, const Rect& cut) {
    std::vector<Rect> rest;
    for (const Rect& area : areas) {
        const Rect hole = area & cut;
        if (hole.empty()) {
            rest.push_back(area);
            continue;
        }
        for (const Rect& piece : {Rect{area.x, area.y, area.width, hole.y - area.y},
                                  Rect{area.x, hole.bottom(), area.width, area.bottom() - hole.bottom()},
                                  Rect{area.x, hole.y, hole.x - area.x, hole.height},
                                  Rect{hole.right(), hole.y, area.right() - hole.right(), hole.height}}) {
            if (!piece.empty()) rest.push_back(piece);
        }
    }
    return rest;
}

}  // namespace

bool is_hidden(const Page& page, const Element& key) {
    constexpr std::size_t most_pieces = 256;
    std::vector<Rect> free{key.box};
    for (const Element* above = &key + 1; above != page.elements.data() + page.elements.size(); ++above) {
        // A ring has a hole, and an element with an enable variable is not always there.
        if (above->is_touchable() && !above->is<RingSlider>() &&
            (!above->enable_vp || above->enable_vp == key.enable_vp)) {
            free = without(free, above->box);
        }
        if (free.empty() || free.size() > most_pieces) break;
    }
    return free.empty();
}

bool tells_host(const Element& key) {
    return key.report() != KeyReport::none || reports_value(key);
}

bool reports_value(const Element& key) {
    const Action* action = key.action();
    const Call call = action == nullptr ? Call::set : action->call;
    // The keys of a keyboard or a menu write BUFF, or the variable of the key that opened it.
    if (call == Call::append || call == Call::delete_last || call == Call::enter || call == Call::choose ||
        call == Call::copy_to_buff)
        return true;
    const bool writes = is_operation(call) ||
                        (call >= Call::pip_menu && call < Call::adjust_backlight && call != Call::pip_rtc);
    return writes && key.variable() && !is_in(RegionId::reg, *key.variable());
}

std::vector<Diagnostic> find_faults(const Project& project) {
    return FaultFinder(project).run();
}

std::vector<Diagnostic> find_flaws(const Project& project) {
    std::vector<Diagnostic> found;
    if (const int baud = project.settings.baud;
        std::ranges::count(protocol::baud_rates, baud) == 0 && baud % protocol::baud_rates.back() != 0) {
        found.push_back(diagnose(codes::bad_setting,
                                 "the baud rate is {}, which is none of the module's, from 1200 to 115200",
                                 baud));
    }
    for (const auto& entry : project.pages) {
        const Page& page = entry.second;
        std::set<std::pair<std::string_view, int>> ids;
        std::set<std::string> key_names;
        for (const Element& element : page.elements) {
            const auto warn = [&](const Code& code, std::string_view what) {
                found.push_back(diagnose(code, "{}: {}", describe(page, element), what));
            };
            if (!element.is<Unsupported>() && !ids.emplace(element.id_series(), element.id).second) {
                warn(codes::bad_element, "another element of its kind on the page has that ID");
            }
            const Action* action = element.action();
            const bool lacks_variable = action != nullptr
                                            ? is_operation(action->call) && action->call != Call::delete_last
                                            : element.is<Number>() || element.is<String>();
            if (lacks_variable && !element.variable()) warn(codes::bad_element, "it has no variable");
            if (const auto why = why_idle(project, element)) warn(codes::idle_key, *why);
            if (!element.is_touchable()) {
                const bool has_place = !element.box.empty() && !element.is<VirtualKey>();
                if (has_place && (element.box & Rect::at({}, project.settings.size)).empty())
                    warn(codes::bad_element, "it lies outside the screen");
                continue;
            }
            if (!element.name.empty() && !key_names.insert(element.name).second)
                warn(codes::bad_element, fmt::format("another key of the page is named '{}'", element.name));
            if ((element.box & Rect::at({}, project.settings.size)).empty()) {
                warn(codes::hidden_key, "it cannot be touched: it covers no pixel of the screen");
            } else if (is_hidden(page, element)) {
                warn(codes::hidden_key, "it cannot be touched: later keys cover all of it");
            }
        }
    }
    for (const auto* artworks : {&project.backgrounds, &project.icons, &project.animations}) {
        for (const auto& [id, artwork] : *artworks) {
            for (const PicturePtr& picture : artwork.frames) {
                try {
                    picture->load();
                } catch (const Error& error) {
                    found.push_back(render::unreadable(*picture, error.what()));
                }
            }
        }
    }
    return found;
}

}  // namespace smartlcd::project
