#include <algorithm>
#include <cstring>

#include "lua/sandbox.hpp"

namespace smartlcd::lua {
namespace {

/// Lua's own coroutine.resume, which takes its thread from the bottom of the caller's stack.
lua_CFunction raw_resume(lua_State* state) {
    lua_getfield(state, LUA_REGISTRYINDEX, "raw resume");
    const lua_CFunction function = lua_tocfunction(state, -1);
    lua_pop(state, 1);
    return function;
}

/// hmt.delayms in a coroutine suspends the whole script, so its yield is passed up. The function that
/// coroutine.wrap gives `raises` an error in place of giving false.
int resume_through_sleeps(lua_State* state, int status, lua_KContext raises) {
    if (status == LUA_YIELD) lua_settop(state, 1);
    const int count = raw_resume(state)(state);
    const bool is_fine = lua_toboolean(state, -count) != 0;
    if (is_fine && count == 3 && lua_touserdata(state, -2) == Sandbox::sleep_mark())
        return lua_yieldk(state, 2, raises, resume_through_sleeps);
    if (raises == 0) return count;
    if (is_fine) return count - 1;
    if (lua_type(state, -1) == LUA_TSTRING) {
        luaL_where(state, 1);
        lua_insert(state, -2);
        lua_concat(state, 2);
    }
    return lua_error(state);
}

int call_wrapped(lua_State* state) {
    lua_pushvalue(state, lua_upvalueindex(1));
    lua_insert(state, 1);
    return resume_through_sleeps(state, LUA_OK, 1);
}

void confine_coroutines(Sandbox& sandbox) {
    lua_getglobal(sandbox.state(), "coroutine");
    lua_getfield(sandbox.state(), -1, "resume");
    lua_setfield(sandbox.state(), LUA_REGISTRYINDEX, "raw resume");
    sandbox.add("resume", [](lua_State* state) { return resume_through_sleeps(state, LUA_OK, 0); });
    sandbox.wrap("wrap", [](lua_State* state, lua_CFunction original) {
        original(state);
        lua_getupvalue(state, -1, 1);
        lua_pushcclosure(state, call_wrapped, 1);
        return 1;
    });
    sandbox.add("running", [&sandbox](lua_State* state) {
        lua_pushthread(state);
        lua_pushboolean(state, sandbox.is_task(state) ? 1 : 0);
        return 2;
    });
    sandbox.add("isyieldable", [&sandbox](lua_State* state) {
        lua_pushboolean(state, sandbox.is_task(state) ? 0 : lua_isyieldable(state));
        return 1;
    });
    sandbox.wrap("yield", [&sandbox](lua_State* state, lua_CFunction original) {
        if (!sandbox.is_task(state)) return original(state);
        lua_pushliteral(state, "attempt to yield from outside a coroutine");
        return lua_error(state);
    });
}

/// Lua would run the handler of a limit's error with the limits off.
int call_handler(lua_State* state) {
    if (Sandbox::of(state).is_stopped()) return 1;
    lua_pushvalue(state, lua_upvalueindex(1));
    lua_insert(state, 1);
    lua_call(state, 1, 1);
    return 1;
}

}  // namespace

void confine_library(Sandbox& sandbox) {
    luaL_dostring(sandbox.state(), "dofile, loadfile, print, string.dump = nil");
    confine_coroutines(sandbox);
    lua_pushglobaltable(sandbox.state());
    // Bytecode is not checked by Lua, and could do anything.
    sandbox.wrap("load", [](lua_State* state, lua_CFunction original) {
        const bool takes_text = std::strchr(luaL_optstring(state, 3, "t"), 't') != nullptr;
        if (lua_isnone(state, 1)) return original(state);
        lua_settop(state, std::max(lua_gettop(state), 3));
        lua_pushstring(state, takes_text ? "t" : "");
        lua_replace(state, 3);
        return original(state);
    });
    sandbox.wrap("xpcall", [](lua_State* state, lua_CFunction original) {
        luaL_checktype(state, 2, LUA_TFUNCTION);
        lua_pushvalue(state, 2);
        lua_pushcclosure(state, call_handler, 1);
        lua_replace(state, 2);
        return original(state);
    });
    // Finalizers too run with the limits off.
    sandbox.wrap("setmetatable", [&sandbox](lua_State* state, lua_CFunction original) {
        if (!lua_istable(state, 2)) return original(state);
        lua_pushliteral(state, "__gc");
        if (lua_rawget(state, 2) != LUA_TNIL) {
            sandbox.warn(state, codes::not_emulated, "__gc is not emulated, and is never called");
            lua_pushliteral(state, "__gc");
            lua_pushnil(state);
            lua_rawset(state, 2);
        }
        return original(state);
    });
}

}  // namespace smartlcd::lua
