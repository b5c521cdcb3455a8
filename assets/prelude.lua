-- Runs before a module's script, and replaces the parts of Lua that would make it unsafe or unrepeatable.
local sleep_mark, is_stopped, precedes, warn_finalizer = ...
local create, resume, yield = coroutine.create, coroutine.resume, coroutine.yield
local raw_load, raw_next, raw_setmetatable, raw_xpcall = load, next, setmetatable, xpcall
local error, getmetatable, rawget, rawset, type = error, getmetatable, rawget, rawset, type
local sort = table.sort

-- hmt.delayms in a coroutine suspends the whole script, so its yield is passed up.
local function pass_sleep_up(thread, ok, ...)
    if ok and ... == sleep_mark then
        yield(...)
        return pass_sleep_up(thread, resume(thread))
    end
    return ok, ...
end

local function results_or_error(ok, ...)
    if not ok then error(..., 0) end
    return ...
end

function coroutine.resume(thread, ...)
    return pass_sleep_up(thread, resume(thread, ...))
end

function coroutine.wrap(body)
    local thread = create(body)
    return function(...) return results_or_error(pass_sleep_up(thread, resume(thread, ...))) end
end

-- Bytecode is not checked by Lua, and could do anything.
function load(chunk, name, _, ...)
    return raw_load(chunk, name, "t", ...)
end

-- Lua runs finalizers, and handlers of an error that a limit raised, with the limits off.
function setmetatable(object, metatable)
    local finalizer = type(metatable) == "table" and rawget(metatable, "__gc") or nil
    if type(metatable) == "table" then rawset(metatable, "__gc", nil) end
    if finalizer then warn_finalizer() end
    return raw_setmetatable(object, metatable)
end

function xpcall(body, handler, ...)
    return raw_xpcall(body, function(problem)
        if is_stopped() then return problem end
        return handler(problem)
    end, ...)
end

-- Lua's own order of keys changes from run to run.
function next(object, key)
    local found
    for candidate in raw_next, object do
        if (key == nil or precedes(key, candidate)) and (found == nil or precedes(candidate, found)) then
            found = candidate
        end
    end
    if found == nil then return nil end
    return found, rawget(object, found)
end

function pairs(object)
    local metatable = getmetatable(object)
    if type(metatable) == "table" and rawget(metatable, "__pairs") then return metatable.__pairs(object) end
    if type(object) ~= "table" then error("bad argument #1 to 'pairs' (table expected, got " .. type(object) .. ")", 2) end
    local keys, at = {}, 0
    for key in raw_next, object do keys[#keys + 1] = key end
    sort(keys, precedes)
    return function()
        while at < #keys do
            at = at + 1
            local value = rawget(object, keys[at])
            if value ~= nil then return keys[at], value end
        end
    end, object, nil
end
