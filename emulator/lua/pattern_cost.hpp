#pragma once

#include <cstdint>
#include <string_view>

namespace smartlcd::lua {

enum class Search { first, all, plain };

/// How many steps Lua's matcher will take, found by a dry run that gives up past `limit`. The matcher itself
/// cannot be interrupted, and a short pattern can keep it busy for years.
std::int64_t pattern_cost(std::string_view subject, std::size_t start, std::string_view pattern,
                          Search search, std::int64_t limit);

}  // namespace smartlcd::lua
