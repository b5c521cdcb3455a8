#include "topway/core/clock_setter.hpp"

#include "base/error.hpp"

namespace smartlcd::topway {

Rtc::Parts ClockSetter::parts() const {
    Rtc::Parts parts = Rtc::to_parts(board_.rtc.read(board_.now));
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = staged_[i].value_or(parts[i]);
    return parts;
}

std::optional<std::string> ClockSetter::commit() {
    if (staged_ == decltype(staged_){}) return std::nullopt;
    DateTime time = Rtc::from_parts(parts());
    time.month = std::max(time.month, 1);
    time.day = std::max(time.day, 1);
    if (!time.is_valid())
        return fmt::format("the clock is not set to {}, which does not exist", to_string(time));
    try {
        set(time);
    } catch (const Error& error) {
        board_.report({codes::storage_failed, error.what()});
        return "the clock could not be stored";
    }
    return std::nullopt;
}

void ClockSetter::set(const DateTime& time) {
    if (board_.model.keeps_clock) board_.storage.keep_clock(time);
    board_.rtc.set(time, board_.now);
    staged_ = {};
}

}  // namespace smartlcd::topway
