#include "topway/input/calls.hpp"

#include "topway/input/operations.hpp"

namespace smartlcd::topway {
namespace {

using project::Action;
using project::Call;

/// The offsets at which the characters of `text` start, and its end.
std::vector<std::size_t> boundaries(std::string_view text, Charset charset) {
    std::vector<std::size_t> offsets{0};
    while (offsets.back() < text.size())
        offsets.push_back(offsets.back() + decode_character(text.substr(offsets.back()), charset).size);
    return offsets;
}

/// The count of digits says which parts of the time are given; other characters are passed over.
std::optional<std::string> set_typed_clock(Core& core, std::string_view text) {
    std::string digits;
    std::ranges::copy_if(text, std::back_inserter(digits), [](char c) { return c >= '0' && c <= '9'; });
    if ((digits.size() == 14 || digits.size() == 8) && digits.starts_with("20")) {
        digits.erase(0, 2);
    } else if (digits.size() == 4 || digits.size() == 6) {
        digits = "------" + (digits + "00").substr(0, 6);
    } else if (digits.size() != 12) {
        return fmt::format(
            "\"{}\" does not set the clock: type YYYYMMDDhhmmss, YYMMDDhhmmss, YYYYMMDD, hhmmss or hhmm",
            text);
    }
    Rtc::Parts parts = Rtc::to_parts(core.board.rtc.read(core.board.now));
    for (std::size_t at = 0; at < digits.size(); at += 2) {
        if (digits[at] != '-') parts.at(at / 2) = static_cast<std::uint8_t>(std::stoi(digits.substr(at, 2)));
    }
    core.clock.stage(parts);
    return core.clock.commit();
}

}  // namespace

std::size_t Calls::room(const Action& key) const {
    return screen_.windows().empty() ? key.max_length : screen_.windows().back().caller.max_length;
}

std::string Calls::character_of(const Action& key) const {
    if (const auto pair = parse_integer(trim(key.value)); pair && key.value.size() > 1) {
        const auto capital = static_cast<char>(*pair >> 8);
        const char chosen = screen_.caps_lock() && capital != 0 ? capital : static_cast<char>(*pair);
        return chosen == 0 ? "" : std::string{chosen};
    }
    // Our own spelling: the character itself, or the capital and then the small one.
    const std::u32string both = decode_utf8(key.value);
    if (both.empty()) return "";
    return encode_text(encode_utf8(std::u32string{screen_.caps_lock() ? both.front() : both.back()}),
                       core_.controls.charset);
}

bool Calls::edit(const Action& action) {
    const bool deletes =
        action.call == Call::delete_last && action.operand.address.value_or(buff_address) == buff_address;
    if (!deletes && action.call != Call::append && action.call != Call::cursor_left &&
        action.call != Call::cursor_right)
        return false;
    std::string text(core_.memory.text(buff_address));
    const std::vector<std::size_t> offsets = boundaries(text, core_.controls.charset);
    const auto at =
        std::ranges::lower_bound(offsets, text.size() - std::min(screen_.after_cursor, text.size()));
    const std::size_t before = at == offsets.begin() ? 0 : *(at - 1);
    screen_.after_cursor = text.size() - *at;
    if (deletes) text.erase(before, *at - before);
    if (action.call == Call::cursor_left) screen_.after_cursor = text.size() - before;
    if (action.call == Call::cursor_right && *at < text.size())
        screen_.after_cursor = text.size() - *(at + 1);
    if (const std::string added = character_of(action);
        action.call == Call::append && text.size() + added.size() <= room(action)) {
        text.insert(*at, added);
    }
    core_.memory.set_text(buff_address, text);
    return true;
}

std::optional<int> Calls::run(const Action& action, const project::Pip* pip, bool reports) {
    std::optional<project::Operand> written;
    if (edit(action)) {
        if (action.call == Call::append || action.call == Call::delete_last) written = {buff_address};
    } else if (is_operation(action.call)) {
        written = operate(core_, action);
    } else if (action.call == Call::caps_lock) {
        screen_.toggle_caps_lock();
    } else if (action.call == Call::escape) {
        escape();
    } else if (action.call == Call::enter || action.call == Call::choose) {
        if (action.call == Call::choose)
            core_.memory.set_text(buff_address, encode_text(action.value, core_.controls.charset));
        return enter(action, reports);
    } else if (action.call != Call::none) {
        screen_.open(action, pip);
        if (!screen_.windows().empty()) return std::nullopt;
    }
    if (written && reports) core_.outbox.send_variable(*written);
    return action.target_page;
}

std::optional<int> Calls::enter(const Action& key, bool reports) {
    const bool has_window = !screen_.windows().empty();
    const Action caller = has_window ? screen_.windows().back().caller : key;
    const std::string text(core_.memory.text(buff_address));
    if (caller.call == Call::pip_rtc || caller.call == Call::adjust_rtc) {
        if (const auto refusal = caller.call == Call::pip_rtc && !text.empty() ? set_typed_clock(core_, text)
                                                                               : core_.clock.commit()) {
            core_.board.report({codes::input_refused, *refusal});
            return std::nullopt;
        }
    } else if (const auto address = caller.operand.address;
               address && caller.call != Call::adjust_backlight && find_region(*address) != nullptr &&
               (!text.empty() || is_in(RegionId::str, *address))) {
        if (const auto refusal = store_input(core_, caller, text)) {
            core_.board.report({codes::input_refused, *refusal});
            return std::nullopt;
        }
        // What a person confirms is reported, whoever opened the window.
        if (reports || has_window) core_.outbox.send_variable(caller.operand);
    }
    if (has_window) screen_.close();
    return key.target_page ? key.target_page : caller.target_page;
}

void Calls::escape() {
    if (screen_.windows().empty()) return;
    const Window& window = screen_.windows().back();
    if (window.caller.call == Call::adjust_backlight)
        core_.controls.backlight.level = window.backlight_before;
    screen_.close();
}

bool Calls::can_type(Keystroke key) const {
    if (screen_.windows().empty()) return false;
    if (key.kind == Keystroke::Kind::enter || key.kind == Keystroke::Kind::escape) return true;
    const char32_t character = key.kind == Keystroke::Kind::character ? key.character : U'0';
    switch (screen_.windows().back().caller.call) {
        case Call::keyboard_number:
        case Call::pip_number:
            return std::u32string_view(U"0123456789.-").find(character) != std::u32string_view::npos;
        case Call::pip_rtc: return character >= U'0' && character <= U'9';
        case Call::keyboard_password:
            return std::u32string_view(U"0123456789*#").find(character) != std::u32string_view::npos;
        case Call::keyboard_english: return character >= U' ' && character <= U'~';
        case Call::pip_keyboard:
            return character >= U' ' &&
                   encode_character(character, core_.controls.charset.code_page).has_value();
        default: return false;
    }
}

std::optional<Keyboard::Prompt> Calls::prompt() const {
    if (screen_.windows().empty()) return std::nullopt;
    const Action& caller = screen_.windows().back().caller;
    Keyboard::Prompt prompt{"", limits_as_typed(caller), room(caller),
                            core_.memory.text(buff_address).empty()};
    const Layer top = screen_.layers().back();
    for (const project::Element& key : top.page->elements) {
        if (key.action() == nullptr || key.action()->call != Call::append ||
            (key.box.moved(top.offset) & top.clip).empty())
            continue;
        const std::string typed = character_of(*key.action());
        if (typed.size() == 1 && typed[0] >= ' ' && typed[0] <= '~' &&
            can_type({.character = static_cast<char32_t>(typed[0])}))
            prompt.characters += typed;
    }
    return prompt.characters.empty() ? std::nullopt : std::optional(prompt);
}

void Calls::type(Keystroke key) {
    constexpr std::array calls{Call::append,      Call::enter,       Call::escape,
                               Call::delete_last, Call::cursor_left, Call::cursor_right};
    const Action action{.call = calls.at(static_cast<std::size_t>(key.kind)),
                        .value = encode_utf8({&key.character, 1})};
    screen_.wake();
    if (screen_.windows().empty()) return;
    if (const auto target = run(action, nullptr, screen_.windows().back().reports())) screen_.show(*target);
}

void Calls::run_virtual_keys() {
    constexpr int most_in_a_row = 64;
    const auto is_due = [&](const project::Element* element) {
        const project::VirtualKey& key = *element->as<project::VirtualKey>();
        if (!key.monitor || !core_.memory.is_enabled(*element)) return false;
        return core_.memory.integer({key.monitor}) == key.monitor_value ||
               core_.memory.integer({key.monitor, project::DataType::unsigned_integer}) == key.monitor_value;
    };
    for (int fired = 0; !screen_.frozen; ++fired) {
        const auto& keys = screen_.virtual_keys();
        const auto due = std::ranges::find_if(keys, is_due);
        if (due == keys.end()) return;
        if (fired == most_in_a_row) {
            core_.board.report(diagnose(codes::bad_element,
                                        "{}: virtual keys fired {} times in a row without coming to rest",
                                        describe(screen_.page(), **due), fired));
            return;
        }
        const project::VirtualKey& key = *(*due)->as<project::VirtualKey>();
        const project::Pip* pip = (*due)->pip();
        if (!is_in(RegionId::reg, *key.monitor)) core_.memory.set_integer({key.monitor}, 0);
        if (const auto target = run(key.action, pip, false)) screen_.show(*target);
        // A key that watches for 0, or watches a register, stays due; it fires once for each look.
        if (key.monitor_value == 0 || is_in(RegionId::reg, *key.monitor)) return;
    }
}

}  // namespace smartlcd::topway
