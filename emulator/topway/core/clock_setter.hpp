#pragma once

#include "topway/core/board.hpp"

namespace smartlcd::topway {

/// Sets the board's clock. Parts of a time are staged until they are committed; the others follow the clock.
class ClockSetter {
public:
    explicit ClockSetter(Board& board) : board_(board) {}

    Rtc::Parts parts() const;
    void stage(std::size_t index, std::uint8_t value) { staged_.at(index) = value; }
    void stage(const Rtc::Parts& parts) { std::ranges::copy(parts, staged_.begin()); }
    void discard() { staged_ = {}; }
    /// Gives the reason if the parts make no date.
    std::optional<std::string> commit();
    /// Throws Error if the clock cannot be stored.
    void set(const DateTime& time);

private:
    Board& board_;
    std::array<std::optional<std::uint8_t>, std::tuple_size_v<Rtc::Parts>> staged_;
};

}  // namespace smartlcd::topway
