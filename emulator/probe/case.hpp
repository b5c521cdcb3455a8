// The files of assets/probe, which docs/reference/probe.md describes.
#pragma once

#include <map>

#include "probe/wire.hpp"

namespace smartlcd::probe {

/// What `$name` stands for.
using Words = std::map<std::string, std::string, std::less<>>;

struct Case {
    std::string name;
    std::string page;  ///< Of the docs, which has the sentence.
    std::string sentence;
    std::vector<std::string> conditions;
    std::string role;   ///< Of the element that it needs.
    std::string timed;  ///< What the time of its last step is called, if that is measured.
    bool changes_settings = false;
    std::vector<std::string> lines;
    std::string expected;  ///< All that the module sends, with acks on.

    /// The condition that does not hold, if any.
    std::optional<std::string> unmet_by(const Wire& wire) const;
    /// Nothing if a word is missing.
    std::optional<Steps> steps_with(const Words& words, const Wire& wire) const;
};

const std::vector<Case>& cases();

/// Hex and quoted text, in which `[...]` is a packet and `XX*N` a run. Nothing if a word is missing.
std::optional<Bytes> expand(std::string_view text, const Words& words, const Wire& wire);

}  // namespace smartlcd::probe
