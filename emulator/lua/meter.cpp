#include <algorithm>

#include "base/text.hpp"
#include "lua/pattern_cost.hpp"
#include "lua/sandbox.hpp"

namespace smartlcd::lua {
namespace {

using Cost = std::function<Integer(lua_State*)>;

/// Of the library on top of the stack.
void meter(Sandbox& sandbox, const char* name, Cost cost) {
    sandbox.wrap(name, [&sandbox, cost = std::move(cost)](lua_State* state, lua_CFunction original) {
        sandbox.charge(state, static_cast<std::int64_t>(std::clamp<Integer>(cost(state), 0, INT64_MAX)));
        return original(state);
    });
}

std::string_view string_at(lua_State* state, int index) {
    std::size_t size = 0;
    const char* text = luaL_checklstring(state, index, &size);
    return {text, size};
}

Integer search_cost(lua_State* state, Search search, bool escapes_anchor = false) {
    constexpr int steps_per_instruction = 4;
    const std::string_view subject = string_at(state, 1);
    const std::string_view given = string_at(state, 2);
    const std::string pattern = (escapes_anchor && given.starts_with('^') ? "%" : "") + std::string(given);
    const Integer from = search == Search::all ? 1 : luaL_optinteger(state, 3, 1);
    const Integer start =
        std::clamp<Integer>(from < 0 ? std::ssize(subject) + from : from - 1, 0, std::ssize(subject));
    return pattern_cost(subject, static_cast<std::size_t>(start), pattern, search,
                        steps_per_instruction * (Sandbox::most_instructions + 1)) /
           steps_per_instruction;
}

Integer table_length(lua_State* state) {
    luaL_checktype(state, 1, LUA_TTABLE);
    // The function would ask again, and could get another answer.
    if (luaL_getmetafield(state, 1, "__len") != LUA_TNIL)
        luaL_error(state, "table functions on a table with __len are not emulated");
    return lua_rawlen(state, 1);
}

/// Those that inserting or removing shifts.
Integer items_after(lua_State* state) {
    const Integer length = table_length(state);
    return length - luaL_checkinteger(state, 2);
}

}  // namespace

void meter_library(Sandbox& sandbox) {
    lua_getglobal(sandbox.state(), "string");
    meter(sandbox, "rep",
          [](lua_State* state) { return string_at(state, 1).empty() ? luaL_checkinteger(state, 2) : 0; });
    meter(sandbox, "find", [](lua_State* state) {
        return search_cost(state, lua_toboolean(state, 4) != 0 ? Search::plain : Search::first);
    });
    meter(sandbox, "match", [](lua_State* state) { return search_cost(state, Search::first); });
    meter(sandbox, "gsub", [](lua_State* state) {
        return search_cost(state, Search::all) *
               (1 + (lua_type(state, 3) == LUA_TSTRING ? lua_rawlen(state, 3) / 64 : 0));
    });
    meter(sandbox, "gmatch", [](lua_State* state) {
        return search_cost(state, Search::all, true);  // here ^ is no anchor
    });

    lua_getglobal(sandbox.state(), "table");
    meter(sandbox, "move", [](lua_State* state) {
        const Integer first = luaL_checkinteger(state, 2);
        return luaL_checkinteger(state, 3) - first;
    });
    meter(sandbox, "insert", [](lua_State* state) { return lua_gettop(state) < 3 ? 0 : items_after(state); });
    meter(sandbox, "remove",
          [](lua_State* state) { return lua_isnoneornil(state, 2) ? 0 : items_after(state); });
    meter(sandbox, "sort", [](lua_State* state) { return table_length(state) * 16; });
    meter(sandbox, "concat", [](lua_State* state) {
        return (lua_isnoneornil(state, 4) ? table_length(state) : luaL_checkinteger(state, 4)) -
               luaL_optinteger(state, 3, 1);
    });

    lua_pushglobaltable(sandbox.state());
    meter(sandbox, "collectgarbage", [](lua_State* state) { return lua_gc(state, LUA_GCCOUNT, 0) * 10; });
}

}  // namespace smartlcd::lua
