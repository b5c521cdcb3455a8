#include <bit>
#include <memory>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "lua/sandbox.hpp"

SMARTLCD_EMBEDDED(key_order)

namespace smartlcd::lua {
namespace {

/// The order of a table's keys: by type, then by value.
int precedes(lua_State* state) {
    const int type = lua_type(state, 1);
    bool result = type < lua_type(state, 2);
    if (type == lua_type(state, 2)) {
        if (type == LUA_TBOOLEAN) {
            result = lua_toboolean(state, 1) < lua_toboolean(state, 2);
        } else if (type == LUA_TNUMBER || type == LUA_TSTRING) {
            result = lua_compare(state, 1, 2, LUA_OPLT) != 0;
        } else {
            result = std::less()(lua_topointer(state, 1), lua_topointer(state, 2));
        }
    }
    lua_pushboolean(state, result ? 1 : 0);
    return 1;
}

int random_number(lua_State* state, std::uint64_t& seed) {
    std::uint64_t z = seed += 0x9E3779B97F4A7C15;  // SplitMix64
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    z ^= z >> 31;
    if (lua_gettop(state) == 0) {
        lua_pushnumber(state, static_cast<double>(z >> 11) * 0x1p-53);
        return 1;
    }
    const Integer low = lua_gettop(state) > 1 ? luaL_checkinteger(state, 1) : 1;
    const Integer high = luaL_checkinteger(state, std::min(lua_gettop(state), 2));
    if (lua_gettop(state) > 2) fail("wrong number of arguments");
    luaL_argcheck(state, low <= high, 1, "interval is empty");
    luaL_argcheck(state, high - low <= LUA_MAXINTEGER, 1, "interval too large");
    lua_pushinteger(state, static_cast<lua_Integer>(low + z % (high - low + 1)));
    return 1;
}

/// Its upvalue does the work.
int ordered_next(lua_State* state) {
    luaL_checktype(state, 1, LUA_TTABLE);
    lua_settop(state, 2);
    lua_pushvalue(state, lua_upvalueindex(1));
    lua_insert(state, 1);
    lua_call(state, 2, 2);
    return lua_isnil(state, -2) ? 1 : 2;
}

}  // namespace

void make_repeatable(Sandbox& sandbox) {
    lua_State* const main = sandbox.state();
    const auto seed = std::make_shared<std::uint64_t>(1);
    lua_getglobal(main, "math");
    sandbox.add("random", [seed](lua_State* state) { return random_number(state, *seed); });
    sandbox.add("randomseed", [seed](lua_State* state) {
        *seed = std::bit_cast<std::uint64_t>(luaL_checknumber(state, 1));
        return 0;
    });

    const ByteView source = embedded_key_order();
    luaL_loadbuffer(main, text_of(source).data(), source.size(), "=(smartlcd)");
    lua_pushcfunction(main, precedes);
    lua_pushcfunction(main, [](lua_State* state) {
        lua_pushinteger(state, Sandbox::of(state).slices());
        return 1;
    });
    lua_call(main, 2, 1);
    lua_pushcclosure(main, ordered_next, 1);
    lua_pushvalue(main, -1);
    lua_setglobal(main, "next");
    const int next = luaL_ref(main, LUA_REGISTRYINDEX);
    lua_pushglobaltable(main);
    sandbox.wrap("pairs", [next](lua_State* state, lua_CFunction original) {
        luaL_checkany(state, 1);
        const bool has_own = luaL_getmetafield(state, 1, "__pairs") != LUA_TNIL;
        const int results = original(state);
        if (has_own) return results;
        lua_rawgeti(state, LUA_REGISTRYINDEX, next);
        lua_replace(state, -1 - results);
        return results;
    });
}

}  // namespace smartlcd::lua
