#include "line/faults.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace smartlcd::line {

Fault parse_fault(std::string_view text) {
    const std::vector<std::string_view> names{"drop",          "corrupt", "power-loss", "drop-reply",
                                              "corrupt-reply", "delay",   "split",      "off"};
    const auto parts = words(text, " \t=");
    const auto name = std::ranges::find(names, parts.empty() ? "" : parts[0]);
    if (name == names.end())
        fail("there is no fault '{}'; {}", printable(text), suggest(parts.empty() ? "" : parts[0], names));
    Fault fault{static_cast<Fault::Kind>(name - names.begin())};
    if (fault.kind == Fault::Kind::off) {
        if (parts.size() > 1) fail("the fault '{}' is written: off", printable(text));
    } else if (fault.kind == Fault::Kind::delay || fault.kind == Fault::Kind::split) {
        const auto time = parts.size() == 2 ? parse_duration(parts[1]) : std::nullopt;
        if (!time || *time > std::chrono::hours(1))
            fail("the fault '{}' needs a time of up to 1h, as in {}=20ms", printable(text), *name);
        fault.time = *time;
    } else {
        const auto percent = parts.size() == 2 && parts[1].ends_with('%')
                                 ? parse_real(parts[1].substr(0, parts[1].size() - 1))
                                 : std::nullopt;
        const auto byte = parts.size() == 3 && parts[1] == "byte" ? parse_integer(parts[2]) : std::nullopt;
        if (!(percent >= 0.0 && percent <= 100.0) && !(byte >= 1)) {
            fail("the fault '{0}' needs a chance up to 100% or a byte from 1 on, as in {1}=1% or {1}=byte=3",
                 printable(text), *name);
        }
        fault.chance = percent.value_or(0) / 100;
        fault.byte = static_cast<std::uint64_t>(byte.value_or(0));
    }
    return fault;
}

void Faults::add(const Fault& fault) {
    is_any_set_ = fault.kind != Fault::Kind::off;
    if (is_any_set_) {
        faults_[static_cast<std::size_t>(fault.kind)] = fault;
    } else {
        faults_ = {};
    }
}

/// SplitMix64, which is the same everywhere, unlike the standard library's distributions.
std::uint64_t Faults::random(std::size_t index) const {
    const auto mix = [](std::uint64_t z) {
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    };
    return mix(mix(seed_) + (counts_[index] * kinds + index) * 0x9E3779B97F4A7C15);
}

bool Faults::hits(Fault::Kind kind) {
    const auto index = static_cast<std::size_t>(kind);
    Fault& fault = faults_[index];
    ++counts_[index];
    if (fault.byte > 0) return --fault.byte == 0;
    return static_cast<double>(random(index) >> 11) * 0x1p-53 < fault.chance;
}

std::uint8_t Faults::corrupt(std::uint8_t byte, Fault::Kind kind) const {
    return byte ^ 1U << random(static_cast<std::size_t>(kind)) % 8;
}

}  // namespace smartlcd::line
