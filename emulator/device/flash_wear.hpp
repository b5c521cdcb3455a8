#pragma once

#include <unordered_map>

#include "base/diagnostic.hpp"
#include "base/time.hpp"

namespace smartlcd {

/// Notices firmware that rewrites the same flash bytes so often that they would wear out within a year.
class FlashWear {
public:
    /// Of common serial NOR flash; the modules' own figure is not published.
    static constexpr int rated_writes = 100'000;
    /// So many rewrites are taken for a habit.
    static constexpr int sample_size = 100;

    std::optional<Diagnostic> note_write(std::size_t offset, Duration now);

private:
    struct Count {
        int writes = 0;
        Duration since{};
    };
    std::unordered_map<std::size_t, Count> counts_;
};

}  // namespace smartlcd
