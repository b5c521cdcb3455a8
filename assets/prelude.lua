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
local function sorted_keys(object, extra)
    local keys = {extra}
    for key in raw_next, object do keys[#keys + 1] = key end
    sort(keys, precedes)
    return keys
end

-- The order of each table that `next` is going through.
local orders = raw_setmetatable({}, {__mode = "k"})

local function first_key(object)
    local order, first = orders[object], nil
    for key in raw_next, object do
        if order and not order.places[key] then orders[object] = nil end
        if first == nil or precedes(key, first) then first = key end
    end
    return first
end

local function key_after(object, key)
    local order = orders[object]
    if not (order and order.places[key]) then
        -- A loop may have cleared the key that it is at.
        local extra
        if rawget(object, key) == nil then extra = key end
        order = {keys = sorted_keys(object, extra), places = {}}
        for at = 1, #order.keys do order.places[order.keys[at]] = at end
        orders[object] = order
    end
    for at = order.places[key] + 1, #order.keys do
        if rawget(object, order.keys[at]) ~= nil then return order.keys[at] end
    end
    orders[object] = nil
end

function next(object, key)
    if type(object) ~= "table" then error("bad argument #1 to 'next' (table expected, got " .. type(object) .. ")", 2) end
    if key == nil then key = first_key(object) else key = key_after(object, key) end
    if key == nil then return nil end
    return key, rawget(object, key)
end

function pairs(object)
    local metatable = getmetatable(object)
    if type(metatable) == "table" and rawget(metatable, "__pairs") then return metatable.__pairs(object) end
    if type(object) ~= "table" then error("bad argument #1 to 'pairs' (table expected, got " .. type(object) .. ")", 2) end
    local keys, at = sorted_keys(object), 0
    return function()
        while at < #keys do
            at = at + 1
            local value = rawget(object, keys[at])
            if value ~= nil then return keys[at], value end
        end
    end, object, nil
end
