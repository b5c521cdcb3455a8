#include "topway/input/touch.hpp"

#include <cmath>

#include "base/error.hpp"
#include "topway/input/operations.hpp"

namespace smartlcd::topway {
namespace {

using namespace project;
using protocol::Report;

constexpr std::size_t calibration_targets = 3;

Vector from_center(const Rect& box, Point at) {
    return {at.x + 0.5 - box.x - box.width / 2.0, at.y + 0.5 - box.y - box.height / 2.0};
}

bool takes_touch(const Element& element, Point at) {
    if (!element.is_touchable() || !element.box.contains(at)) return false;
    const auto* ring = element.as<RingSlider>();
    if (ring == nullptr) return true;
    const Vector offset = from_center(element.box, at);
    const double radius = std::hypot(offset.x, offset.y);
    return radius >= ring->inner_radius &&
           radius <= ring->outer_radius.value_or(std::min(element.box.width, element.box.height) / 2);
}

bool is_slider(const Element& element) {
    return element.is<Slider>() || element.is<RingSlider>();
}

double slider_fraction(const Slider& slider, const Rect& box, Point at) {
    const bool is_level = slider.direction == Direction::right || slider.direction == Direction::left;
    const double along = is_level ? (at.x - box.x) / std::max(1.0, box.width - 1.0)
                                  : (at.y - box.y) / std::max(1.0, box.height - 1.0);
    return slider.direction == Direction::right || slider.direction == Direction::down ? along : 1 - along;
}

double ring_fraction(const Dial& dial, const Rect& box, Point at) {
    const double turned = (angle_of(from_center(box, at)) - dial.start) * (dial.clockwise ? 1 : -1);
    const double angle = std::fmod(turned + 1080, 360);
    // In the gap of a dial, the nearer end counts.
    return angle > (dial.sweep + 360) / 2.0 ? 0 : angle / dial.sweep;
}

}  // namespace

std::optional<Touch::Target> Touch::find(Point at) const {
    const Layer top = screen_.layers().back();
    if (!top.clip.contains(at)) return std::nullopt;
    for (auto element = top.page->elements.rbegin(); element != top.page->elements.rend(); ++element) {
        if (takes_touch(*element, at - top.offset) && core_.memory.is_enabled(*element))
            return Target{&*element, top};
    }
    return std::nullopt;
}

std::optional<Diagnostic> Touch::why_dead() const {
    if (!core_.controls.touch_mode.is_on()) {
        return diagnose(codes::touch_off,
                        "a touch is ignored: set_sys_config (0xE0) turned touch off with sys_par1 0x{:02X}; "
                        "bit 7 must be set, as in 0x83 for key reports",
                        core_.controls.touch_mode.bits);
    }
    if (screen_.frozen)
        return diagnose(codes::touch_ignored, "keys are dead: suspend_vp_refresh (0xE8) froze the screen");
    if (!core_.controls.keys_enabled)
        return diagnose(codes::touch_ignored, "keys are dead: register 0x{:06X} is 0", reg::touch_enable);
    return std::nullopt;
}

bool Touch::is_live() const {
    return core_.contact.is_touched && generation_ == screen_.generation() &&
           core_.controls.touch_mode.is_on() && !screen_.frozen && core_.controls.keys_enabled;
}

const Element* Touch::held() const {
    return is_live() && held_ && core_.memory.is_enabled(*held_->element) ? held_->element : nullptr;
}

std::optional<Point> Touch::calibration_target() const {
    if (!calibration_step_) return std::nullopt;
    const auto [width, height] = core_.project->settings.size;
    const std::array<Point, calibration_targets> targets{
        {{width / 10, height / 10}, {width * 9 / 10, height / 2}, {width / 2, height * 9 / 10}}};
    return targets.at(*calibration_step_);
}

void Touch::press(Point at) {
    if (core_.contact.is_touched) release();
    core_.contact.is_touched = true;
    core_.contact.touch_position = at;
    generation_ = -1;
    only_reports_ = false;
    held_.reset();
    swipe_start_.reset();
    is_swallowed_ = true;
    if (const auto target = calibration_target()) {
        screen_.wake();
        if (std::hypot(at.x - target->x, at.y - target->y) > calibration_reach) {
            const Point on_panel = page_to_panel(*target, core_.project->settings.size, core_.rotation);
            core_.board.report(diagnose(codes::touch_ignored, "touch_calib (0xE4) waits for a touch at {} {}",
                                        on_panel.x, on_panel.y));
        } else if (++*calibration_step_ == calibration_targets) {
            calibration_step_.reset();
        }
        return;
    }
    if (core_.controls.touch_mode.is_on() && screen_.wake()) return;
    is_swallowed_ = false;
    if (core_.controls.touch_mode.sends(TouchMode::Reports::press_position))
        send_position(Report::press_position);
    if (const auto reason = why_dead()) {
        core_.board.report(*reason);
        return;
    }
    generation_ = screen_.generation();
    entries_ = screen_.entries();
    grab(find(at));
    if (!held_ && screen_.windows().empty()) swipe_start_ = at;
}

void Touch::enter_page() {
    if (generation_ == -1 || calibration_step_ || why_dead()) return;
    generation_ = screen_.generation();
    entries_ = screen_.entries();
    only_reports_ = true;
    swipe_start_.reset();
    grab(find(core_.contact.touch_position));
    if (!held_ || held_->element->report() == KeyReport::none ||
        !core_.controls.touch_mode.sends(TouchMode::Reports::keys))
        return;
    core_.board.report(
        diagnose(codes::page_under_finger,
                 "the page changed while a finger was down, so {} is under it now and sends its reports, but "
                 "does not act; firmware that changes the page on a press must expect them",
                 describe(screen_.page(), *held_->element))
            .about("any"));
}

void Touch::grab(const std::optional<Target>& target) {
    held_ = target;
    repeat_at_ = never;
    has_repeated_ = false;
    if (!target) return;
    if (only_reports_) {
        send_key(*target, true);
        return;
    }
    core_.controls.buzzer.beep(std::chrono::milliseconds(10) * core_.controls.touch_beep, core_.board.now);
    if (const auto* key = target->element->as<LongPress>()) repeat_at_ = core_.board.now + key->delay;
    if (is_slider(*target->element)) slide(*target, core_.contact.touch_position);
    send_key(*target, true);
}

void Touch::move(Point at) {
    if (!core_.contact.is_touched) return;
    core_.contact.touch_position = at;
    if (!is_live()) return;
    if (held_ && is_slider(*held_->element)) {
        if (held() != nullptr && !only_reports_) slide(*held_, at);
        return;
    }
    const bool page_swipes = std::ranges::any_of(screen_.page().elements, &Element::is<Swipe>);
    if (core_.project->settings.key_lock || (swipe_start_ && page_swipes)) return;
    auto target = find(at);
    // A finger that wanders in must not throw a slider to one end.
    if (target && is_slider(*target->element)) target.reset();
    if ((target ? target->element : nullptr) != (held_ ? held_->element : nullptr)) grab(target);
}

void Touch::release() {
    if (!core_.contact.is_touched) return;
    const bool was_live = is_live();
    const bool acts = held() != nullptr;
    core_.contact.is_touched = false;
    if (is_swallowed_) return;
    if (core_.controls.touch_mode.is_on()) screen_.wake();
    if (core_.controls.touch_mode.sends(TouchMode::Reports::release_position))
        send_position(Report::release_position);
    if (acts && only_reports_) {
        send_key(*held_, false);
    } else if (acts) {
        act(*held_);
    } else if (was_live && swipe_start_) {
        swipe();
    }
}

void Touch::slide(const Target& target, Point at) {
    const Element& element = *target.element;
    const auto* slider = element.as<Slider>();
    const auto* ring = element.as<RingSlider>();
    const Operand operand{element.variable(), DataType::signed_integer};
    if (!operand.address) return;
    const Range& range = slider != nullptr ? slider->range : ring->range;
    const Point local = at - target.layer.offset;
    const double fraction = slider != nullptr ? slider_fraction(*slider, element.box, local)
                                              : ring_fraction(ring->dial, element.box, local);
    const double distance =
        static_cast<double>(Integer{range.max} - range.min) * std::clamp(fraction, 0.0, 1.0);
    const Integer before = core_.memory.integer(operand);
    core_.memory.set_integer(operand, range.min + static_cast<Integer>(std::round(distance)));
    if (core_.memory.integer(operand) != before && !target.layer.is_built_in)
        core_.outbox.send_variable(operand);
}

void Touch::step(const Target& target, bool is_repeat) {
    const LongPress& key = *target.element->as<LongPress>();
    const double before = core_.memory.real(key.operand);
    const auto written = operate(core_, {Call::add, key.operand, std::to_string(key.step), key.min, key.max});
    if (written && (!is_repeat || core_.memory.real(key.operand) != before))
        core_.outbox.send_variable(*written);
}

Duration Touch::next_repeat() const {
    return held() == nullptr ? never : until(repeat_at_, core_.board.now);
}

void Touch::run_repeats() {
    if (next_repeat() != Duration::zero()) return;
    has_repeated_ = true;
    repeat_at_ = core_.board.now + held_->element->as<LongPress>()->interval;
    step(*held_, true);
}

void Touch::act(Target target) {
    // The call may close the dialog that owns the element.
    const auto owner = screen_.windows().empty() ? nullptr : screen_.windows().back().dialog;
    const Element& element = *target.element;
    const bool reports = screen_.windows().empty() || screen_.windows().back().reports();
    std::optional<int> jump;
    if (const auto* key = element.as<TouchKey>()) {
        jump = calls_.run(key->action, element.pip(), reports);
    } else if (const auto* toggle = element.as<BitSwitch>()) {
        calls_.run({Call::toggle_bit, {toggle->vp}, std::to_string(toggle->bit)}, nullptr, reports);
    } else if (element.is<LongPress>() && !has_repeated_) {
        step(target, false);
    }
    send_key(target, false);
    if (jump) screen_.show(*jump);
}

void Touch::swipe() {
    const Point by = core_.contact.touch_position - *swipe_start_;
    for (const Element& element : screen_.page().elements) {
        const auto* swipe = element.as<Swipe>();
        if (swipe == nullptr || !core_.memory.is_enabled(element) ||
            std::abs(by.x) < std::max(swipe->distance, std::abs(by.y)))
            continue;
        const auto target = by.x < 0 ? swipe->left_page : swipe->right_page;
        if (!target || !core_.project->pages.contains(*target)) continue;
        Bytes body{static_cast<std::uint8_t>(protocol::Opcode::read_pg_id)};
        append_big_endian(body, *target, 2);
        if (core_.controls.touch_mode.sends(TouchMode::Reports::keys)) core_.outbox.send(body);
        screen_.show(*target);
        return;
    }
}

void Touch::send_key(const Target& target, bool is_down) {
    if (target.layer.is_built_in) return;
    const int page = target.layer.page->id;
    const KeyReport report = target.element->report();
    if ((report == KeyReport::both || report == (is_down ? KeyReport::press : KeyReport::release)) &&
        core_.controls.touch_mode.sends(TouchMode::Reports::keys)) {
        Bytes body{static_cast<std::uint8_t>(is_down ? Report::key_press : Report::key_release)};
        append_big_endian(body, page, 2);
        append_big_endian(body, target.element->id, 1);
        core_.outbox.send(body);
    }
    if (only_reports_) return;
    core_.board.listener.on_key(page, target.element->id);
    if (on_key) on_key(page, target.element->id, is_down);
}

void Touch::send_position(Report report) {
    Bytes body{static_cast<std::uint8_t>(report)};
    append_big_endian(body, core_.contact.touch_position.x, 2);
    append_big_endian(body, core_.contact.touch_position.y, 2);
    core_.outbox.send(body);
}

std::optional<Point> Touch::landing_on(const Element& element, const Layer& top) const {
    const Rect area = element.box.moved(top.offset) & top.clip;
    if (!element.is_touchable() || area.empty() || !core_.memory.is_enabled(element)) return std::nullopt;
    const auto lands = [&](Point at) {
        const auto found = find(at);
        return found && found->element == &element;
    };
    if (lands(area.center())) return area.center();
    const int stride = std::max(1, std::min(area.width, area.height) / 32);
    for (int y = area.y; y < area.bottom(); y += stride) {
        for (int x = area.x; x < area.right(); x += stride) {
            if (lands({x, y})) return Point{x, y};
        }
    }
    return std::nullopt;
}

std::vector<Pages::Key> Touch::keys_in_reach() const {
    using Kind = Pages::Key::Kind;
    const Layer top = screen_.layers().back();
    const Size size = core_.project->settings.size;
    std::vector<Pages::Key> keys;
    for (const Element& element : top.page->elements) {
        const auto at = landing_on(element, top);
        if (!at) continue;
        const Call call = element.action() == nullptr ? Call::none : element.action()->call;
        const bool is_named =
            top.is_built_in || (!element.name.empty() && !parse_integer(element.name) &&
                                std::ranges::count_if(top.page->elements, [&](const Element& other) {
                                    return other.is_touchable() && other.name == element.name;
                                }) == 1);
        keys.push_back({is_named ? element.name : std::to_string(element.id),
                        top.is_built_in ? std::nullopt : std::optional(top.page->id), element.id,
                        is_slider(element)     ? Kind::slider
                        : call == Call::append ? Kind::character
                        : call == Call::enter  ? Kind::confirm
                        : call == Call::escape ? Kind::cancel
                                               : Kind::plain,
                        page_to_panel(element.box.moved(top.offset) & top.clip, size, core_.rotation),
                        page_to_panel(*at, size, core_.rotation)});
    }
    return keys;
}

Point Touch::position_of(std::string_view id_or_name) const {
    const Layer top = screen_.layers().back();
    const std::string where = top.is_built_in ? "the open dialog" : describe(*top.page);
    std::vector<std::string> known;
    std::vector<const Element*> matches;
    for (const Element& element : top.page->elements) {
        if (!element.is_touchable() || (element.box.moved(top.offset) & top.clip).empty()) continue;
        known.push_back(element.name.empty() ? std::to_string(element.id)
                        : top.is_built_in    ? element.name
                                             : fmt::format("{} ({})", element.id, element.name));
        // The keys of a dialog have no ID that a user could know, and some are named by a digit.
        if (element.name == id_or_name || (!top.is_built_in && parse_integer(id_or_name) == element.id))
            matches.push_back(&element);
    }
    if (matches.empty())
        fail("{} has no key '{}'; it has {}", where, printable(id_or_name),
             known.empty() ? "none" : join(known));
    for (const Element* element : matches) {
        if (const auto at = landing_on(*element, top)) return *at;
    }
    fail("key {} of {} cannot be touched: {}", id_or_name, where,
         core_.memory.is_enabled(*matches[0])
             ? "other keys cover it"
             : fmt::format("its enable variable 0x{:06X} is 0", *matches[0]->enable_vp));
}

}  // namespace smartlcd::topway
