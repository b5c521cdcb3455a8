// Faults that a test puts on the wire.
#pragma once

#include <array>

#include "base/time.hpp"
#include "base/token.hpp"

namespace smartlcd::line {

struct Fault {
    enum class Kind { drop, corrupt, power_loss, drop_reply, corrupt_reply, delay, split, off };
    Kind kind = Kind::off;
    double chance = 0;       ///< For each byte.
    std::uint64_t byte = 0;  ///< Or once, at this byte from now on, counted from 1.
    Duration time{};         ///< Of a delay or a split.
};

/// "corrupt 1%", "drop byte 3", "delay 20ms" or "off". An '=' counts as a space. Throws Error.
Fault parse_fault(std::string_view text);

/// Decides which bytes are hit. A decision depends only on the seed and on how many bytes came before.
class Faults {
public:
    void set_seed(std::uint64_t seed) { seed_ = seed; }
    /// Replaces the fault of the same kind.
    void add(const Fault& fault);
    bool is_any_set() const { return is_any_set_; }

    /// Call once for each byte.
    bool hits(Fault::Kind kind);
    /// Flips one bit.
    std::uint8_t corrupt(std::uint8_t byte, Fault::Kind kind) const;
    Duration time_of(Fault::Kind kind) const { return faults_[static_cast<std::size_t>(kind)].time; }

private:
    static constexpr std::size_t kinds = static_cast<std::size_t>(Fault::Kind::off);
    std::uint64_t random(std::size_t index) const;

    std::uint64_t seed_ = 1;
    bool is_any_set_ = false;
    std::array<Fault, kinds> faults_{};
    std::array<std::uint64_t, kinds> counts_{};
};

}  // namespace smartlcd::line
