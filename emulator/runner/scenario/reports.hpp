// The results of scenarios, for a terminal, for a CI system and for a browser.
#pragma once

#include "scenario/scenario.hpp"

namespace smartlcd::runner {

using Results = std::vector<ScenarioResult>;

/// Where and why it failed, with the last packets, the diagnostics and the host's output.
std::string failure_text(const ScenarioResult& result);

/// What of one project no scenario reached.
struct Coverage {
    std::string project;
    std::size_t pages = 0;
    std::size_t keys = 0;
    std::vector<std::string> missed_pages;
    std::vector<std::string> missed_keys;

    /// "3 of 4 pages and 7 of 20 keys"
    std::string summary() const;
};
std::vector<Coverage> coverage_of(const Results& results);

/// Unless they `were_run`, a failure is a mistake in the scenario, and the others are skipped.
std::string junit_xml(const Results& results, bool were_run = true);

/// printable(), but line ends and tabs stay.
std::string printable_lines(std::string_view text);
double seconds_of(Duration time);

}  // namespace smartlcd::runner
