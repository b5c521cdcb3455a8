// The results of scenarios, with the story of each failure.
#pragma once

#include "scenario/reports.hpp"

namespace smartlcd::runner {

std::string html_report(const Results& results);

/// Parts of that page. `number` tells one scenario from the others on it.
std::string scenario_html(const ScenarioResult& result, std::size_t number);
std::string coverage_html(const Coverage& coverage);

}  // namespace smartlcd::runner
