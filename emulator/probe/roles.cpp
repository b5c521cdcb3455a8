#include "probe/roles.hpp"

#include "base/error.hpp"
#include "probe/sketching.hpp"
#include "project/uses.hpp"

namespace smartlcd::probe {
namespace {

using namespace project;

constexpr std::size_t most_tries = 8;
constexpr Address backlight_register = 0xFFFF21;
constexpr Address beep_register = 0xFFFF20;

std::string hex_of(std::uint64_t value, std::size_t size) {
    Bytes bytes;
    append_big_endian(bytes, value, size);
    return to_hex(bytes);
}

bool is_number(const Operand& operand) {
    const Address address = operand.address.value_or(0);
    return is_in(RegionId::n16, address) || is_in(RegionId::n32, address) || is_in(RegionId::n64, address);
}

bool changes_number(const Action& action) {
    return action.call >= Call::set && action.call <= Call::set_high_byte && is_number(action.operand) &&
           (parse_real(trim(action.value)) || parse_integer(trim(action.value)));
}

/// A key whose call is simple, and that is always there.
const TouchKey* plain_key(const Element& element) {
    const auto* key = element.as<TouchKey>();
    const bool is_plain = key != nullptr && (key->action.call == Call::none || changes_number(key->action));
    return is_plain && !element.enable_vp ? key : nullptr;
}

/// The topmost that takes a touch there.
const Element* key_at(const Page& page, Point at) {
    const auto found = std::find_if(
        page.elements.rbegin(), page.elements.rend(),
        [&](const Element& element) { return element.is_touchable() && element.box.contains(at); });
    return found == page.elements.rend() ? nullptr : &*found;
}

/// Works out one cast. Each role gives false if the element does not suit it.
class Caster {
public:
    Caster(const Project& project, const Page& page, const Element* element, const Wire& wire, Words words)
        : project_(project),
          page_(page),
          element_(element),
          wire_(wire),
          words_(std::move(words)),
          sketcher_(project) {
        words_["page"] = hex_of(page.id, 2);
        sketcher_.add_page(page.id);
    }

    std::optional<Cast> cast(std::string_view role) {
        static const std::map<std::string_view, bool (Caster::*)()> roles{
            {"", &Caster::any_page},
            {"a page function", &Caster::page_function},
            {"a string", &Caster::string},
            {"a string in a proportional font", &Caster::proportional_string},
            {"a number with a count of digits", &Caster::padded_number},
            {"a key that reports", &Caster::reporting_key},
            {"a key that reports its press", &Caster::key_under_finger},
            {"a key that writes and reports", &Caster::writing_key},
            {"a key that adds or subtracts", &Caster::counting_key},
            {"a key that adds or subtracts in a loop", &Caster::looping_key},
            {"a key that writes the backlight or the beep", &Caster::register_key},
            {"a key that opens a keyboard", &Caster::keyboard_key}};
        if (!(this->*roles.at(role))()) return std::nullopt;
        if (element_ == nullptr) return Cast{words_, sketcher_.finish()};
        sketcher_.add_element(page_.id, *element_);
        words_.emplace("at", fmt::format("{} {}", box().center().x, box().center().y));
        words_["id"] = hex_of(element_->id, 1);
        return Cast{words_, sketcher_.finish(), map_of(*shown_, project_.settings.size, box())};
    }

private:
    Rect box() const { return element_->box & Rect::at({}, project_.settings.size) & within_; }

    /// `$clear` and `$read` are the bodies of commands for the variable.
    void name_variable(Address address) {
        static const std::map<RegionId, std::pair<const char*, const char*>> codes{
            {RegionId::str, {"42", "43"}},
            {RegionId::n16, {"3D", "3E"}},
            {RegionId::n32, {"44", "45"}},
            {RegionId::n64, {"48", "49"}},
            {RegionId::reg, {"3B", "3C"}}};
        const Region& found = *find_region(address);
        words_["write"] = fmt::format("{} {}", codes.at(found.id).first, hex_of(address, 4));
        words_["clear"] = words_["write"] + " " + hex_of(0, found.id == RegionId::str ? 1 : found.step);
        words_["read"] = fmt::format("{} {}", codes.at(found.id).second, hex_of(address, 4));
    }

    bool any_page() {
        const auto next = project_.pages.upper_bound(page_.id);
        const int other = (next == project_.pages.end() ? project_.pages.begin() : next)->first;
        if (other != page_.id) {
            words_["other-page-high"] = hex_of(other >> 8, 1);
            words_["other-page-low"] = hex_of(other, 1);
        }
        sketcher_.add_page(other);
        return element_ == nullptr;
    }

    bool page_function() {
        const auto function = std::ranges::find_if(page_.functions, changes_number);
        if (element_ != nullptr || function == page_.functions.end()) return false;
        name_variable(*function->operand.address);
        sketcher_.add_function(page_.id, *function);
        return true;
    }

    template <class Kind>
    const Kind* shown_as() const {
        return element_ == nullptr || element_->enable_vp ? nullptr : element_->as<Kind>();
    }

    bool string() {
        const auto* string = shown_as<String>();
        if (string == nullptr || !string->vp || !is_in(RegionId::str, *string->vp)) return false;
        name_variable(*string->vp);
        return true;
    }

    /// `$fits` and `$too-long` lie a character or two on each side of the edge of its box.
    bool proportional_string() {
        if (!string()) return false;
        const String& shown = *shown_as<String>();
        const TextStyle& style = shown.style;
        if (style.font.vp || style.font.value < 6 || style.font.value > 12 || style.align != Align::start ||
            style.multi_line || !shown.mask.empty())
            return false;
        const auto text_of_size = [](std::size_t size) {
            std::string text;
            while (text.size() + 1 < size) text += "Hm0e"[text.size() % 4];
            return '"' + text + "7\"";
        };
        Sketcher alone(project_);
        alone.add_element(page_.id, *element_);
        Steps steps;
        for (int size = 1; size < shown.length; ++size) {
            const std::string packets = fmt::format("[70 $page] [$write {} 00]", text_of_size(size));
            steps.emplace_back("send " + to_hex(expand(packets, words_, wire_).value()));
            steps.emplace_back("look \"7\"");
        }
        const Heard heard = play_on_twin(alone.finish().load(), steps, wire_);
        const auto first_cut = std::ranges::find(heard, Bytes{'n', 'o'});
        const auto size = static_cast<std::size_t>(first_cut - heard.begin()) / 2 + 1;
        if (first_cut == heard.end() || size < 5) return false;
        words_["fits"] = text_of_size(size - 2);
        words_["too-long"] = text_of_size(size + 1);
        return true;
    }

    bool padded_number() {
        const auto* number = shown_as<Number>();
        if (number == nullptr || !is_number(number->operand) || number->operand.type == DataType::real ||
            number->operand.width != Width::automatic || number->format.digits == 0 ||
            number->format.digits + number->format.decimals > 4)
            return false;
        const std::string digits =
            std::string("12345").substr(0, number->format.digits + number->format.decimals + 1);
        name_variable(*number->operand.address);
        words_["value"] = hex_of(std::stoi(digits), size_of(number->operand));
        words_["digits"] = '"' + digits + '"';
        return true;
    }

    /// For any key, `$clear` is a command that makes its report the same each time.
    const TouchKey* key() {
        const TouchKey* plain = element_ == nullptr ? nullptr : plain_key(*element_);
        if (plain == nullptr || key_at(page_, box().center()) != element_) return nullptr;
        words_["clear"] = "3D " + words_["n16"] + " 00 00 00";
        if (plain->action.call != Call::none) name_variable(*plain->action.operand.address);
        return plain;
    }

    /// `$away` is the nearest place without a key.
    bool reporting_key() {
        if (key() == nullptr || element_->report() == KeyReport::none) return false;
        const Size size = project_.settings.size;
        for (int distance = 8; distance < std::max(size.width, size.height); distance += 8) {
            for (const Point by : {Point{0, distance}, {0, -distance}, {distance, 0}, {-distance, 0}}) {
                const Point at = box().center() + by;
                if (Rect::at({}, size).contains(at) && key_at(page_, at) == nullptr)
                    words_.emplace("away", fmt::format("{} {}", at.x, at.y));
            }
        }
        return true;
    }

    /// `$first-page` has a key in the same place. It is another page, if there is one.
    bool key_under_finger() {
        if (key() == nullptr || element_->report() < KeyReport::press) return false;
        for (const auto& [id, page] : project_.pages) {
            const Element* first = key_at(page, box().center());
            if (id == page_.id || id > max_page_id || first == nullptr || plain_key(*first) == nullptr)
                continue;
            sketcher_.add_element(id, *first);
            shown_ = &page;
            within_ = first->box;
            break;
        }
        words_["first-page"] = hex_of(shown_->id, 2);
        return true;
    }

    bool writing_key() {
        const TouchKey* plain = key();
        return plain != nullptr && plain->action.call != Call::none &&
               (plain->report == KeyReport::release || plain->report == KeyReport::both);
    }

    /// `$limit` is the one that it moves towards.
    bool moves_to_limit(Call up, Call down) {
        const TouchKey* plain = key();
        if (plain == nullptr || plain->action.operand.type == DataType::real) return false;
        const Action& action = plain->action;
        const auto limit = action.call == up ? action.max : action.call == down ? action.min : std::nullopt;
        if (limit)
            words_["limit"] =
                hex_of(static_cast<std::uint64_t>(*limit), find_region(*action.operand.address)->step);
        return limit.has_value();
    }
    bool counting_key() { return moves_to_limit(Call::add, Call::subtract); }
    bool looping_key() { return moves_to_limit(Call::add_loop, Call::subtract_loop); }

    bool register_key() {
        const auto* found = shown_as<TouchKey>();
        const Address address = found == nullptr ? 0 : found->action.operand.address.value_or(0);
        if (address != backlight_register && address != beep_register) return false;
        name_variable(address);
        return found->action.call >= Call::set && found->action.call <= Call::subtract_loop;
    }

    bool keyboard_key() {
        const auto* found = shown_as<TouchKey>();
        if (found == nullptr || !found->action.operand.address) return false;
        const Action& action = found->action;
        const Page* keyboard = found->pip ? project_.find_page(found->pip->page) : nullptr;
        const auto has_key = [&](Call call) {
            return keyboard != nullptr &&
                   std::ranges::any_of(keyboard->elements, [&](const Element& element) {
                       return element.action() != nullptr && element.action()->call == call;
                   });
        };
        const bool is_own = action.call == Call::pip_keyboard || action.call == Call::pip_number;
        const bool is_built_in =
            action.call >= Call::keyboard_number && action.call <= Call::keyboard_english;
        if (!(is_built_in || (is_own && has_key(Call::append) && has_key(Call::enter))) ||
            !(is_number(action.operand) || is_in(RegionId::str, *action.operand.address)))
            return false;
        name_variable(*action.operand.address);
        return true;
    }

    const Project& project_;
    const Page& page_;
    const Element* element_;
    const Wire& wire_;
    Words words_;
    Sketcher sketcher_;
    const Page* shown_ = &page_;  ///< When the person is asked.
    Rect within_{0, 0, max_side, max_side};
};

}  // namespace

Words common_words(const Project& project) {
    Words words;
    const Uses uses = uses_of(project);
    for (const Region& one : std::span(regions).first(regions.size() - 1)) {
        constexpr Address block = 0x100;
        // A script's variables are not known, and projects fill a region from its start.
        Address spare = one.first + 0x7F * block;
        const auto is_used = [&](const VariableUse& use) {
            return use.address < spare + block && use.address + use.size > spare;
        };
        while (spare > one.first + block && std::ranges::any_of(uses.variables, is_used)) spare -= block;
        words[lower(one.name)] = hex_of(spare / block, 3);
    }
    int absent = max_page_id;
    while (absent > 0 && project.pages.contains(absent)) --absent;
    if (absent > 0) words["no-page"] = hex_of(absent, 2);
    if (project.usr_bin.value_or(Bytes()).size() < 0x3FF00)
        words[project.usr_bin ? "past-usr-bin" : "no-usr-bin"] = "00 03 FF 00";
    return words;
}

Bytes settings_of(const Project& project, const Wire& wire) {
    const Settings& settings = project.settings;
    const auto seconds = [](Duration time) {
        return std::min<std::int64_t>(time / std::chrono::seconds(1), 0xFFFF);
    };
    const int saver_page = settings.saver_page.value_or(0);
    const std::int64_t saver_time = settings.saver_page ? seconds(settings.saver_time) : 0;
    std::string packets =
        fmt::format("[5F {:02X}] [5E {:04X} {:02X}] [79 {:02X}] [E7 {:02X} {:02X}] [3B 00FFFF07 00]",
                    settings.backlight, seconds(settings.dim_time), settings.dim_level, settings.touch_beep,
                    settings.charset.country, settings.charset.code_page);
    if (wire.version == protocol::Version::v6_12)
        packets +=
            fmt::format("[3B 00FFFF27 {:02X}] [3B 00FFFF28 {:02X}] [3B 00FFFF23 {:02X}] [3B 00FFFF24 {:02X}]",
                        saver_time >> 8, saver_time & 0xFF, saver_page >> 8, saver_page & 0xFF);
    return expand(packets, {}, wire).value();
}

void try_casts(const Project& project, std::string_view role, const Wire& wire,
               const std::function<bool(const Cast&)>& fits) {
    std::vector<std::pair<const Page*, const Element*>> places;
    for (const auto& [id, page] : project.pages) {
        if (id > max_page_id) break;
        places.emplace_back(&page, nullptr);
        for (const Element& element : page.elements) {
            // After a timeout, a slow finger would land on another page.
            if (!role.empty() && !page.timeout && element.box.width > 0 &&
                Rect::at({}, project.settings.size).contains(element.box.center()))
                places.emplace_back(&page, &element);
        }
    }
    // A page that stays is the surest, and a large element the easiest for a person.
    std::ranges::stable_sort(places, {}, [](const auto& place) {
        const Rect box = place.second == nullptr ? Rect() : place.second->box;
        return std::pair(place.first->timeout.has_value(), -std::min(box.width, box.height));
    });
    const Words words = common_words(project);
    std::size_t tries = 0;
    for (const auto& [page, element] : places) {
        const auto cast = Caster(project, *page, element, wire, words).cast(role);
        if (cast && (fits(*cast) || ++tries == most_tries)) return;
    }
}

}  // namespace smartlcd::probe
