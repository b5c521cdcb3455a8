-- Lua's own order of keys changes from run to run. This gives the body of a `next` that sorts them.
local precedes, slice = ...
local next, rawget, setmetatable, sort = next, rawget, setmetatable, table.sort

-- Only a look at every key shows that one was added. Once the starts of a table's traversals have looked at
-- this many in one slice, that look moves to a traversal's end, and the keys that it finds come last.
local most_looks = 50000

-- By table: its `keys` in order and their `places`, of which those before `first` are gone.
local weak_keys, weak_values = {__mode = "k"}, {__mode = "v"}
local orders = setmetatable({}, weak_keys)

local function new_keys(object, order)
    local found, places, first = {}, order.places, order.first
    for key in next, object do
        if (places[key] or 0) < first then found[#found + 1] = key end
    end
    return found
end

local function extend(order, found)
    sort(found, precedes)
    local keys, places, size = order.keys, order.places, order.size
    for at = 1, #found do keys[size + at], places[found[at]] = found[at], size + at end
    order.is_unsorted = order.is_unsorted or (size > 0 and #found > 0)
    order.size, order.is_unchecked = size + #found, false
end

local function sort_afresh(object, order, extra)
    order.keys, order.places = setmetatable({}, weak_values), setmetatable({}, weak_keys)
    order.first, order.size, order.is_unsorted = 1, 0, false
    local found = new_keys(object, order)
    found[#found + 1] = extra
    extend(order, found)
    orders[object] = order
    return order
end

local function live_place(object, order, from)
    local keys = order.keys
    for at = from, order.size do
        if rawget(object, keys[at]) ~= nil then return at end
    end
end

local function first_place(object, order)
    if order.slice ~= slice() then order.slice, order.looks = slice(), 0 end
    order.looks = order.looks + order.size - order.first + 1
    if order.looks > most_looks then
        order.is_unchecked = true
    else
        local found = new_keys(object, order)
        -- A traversal that began unchecked may be under way, and must not have the order changed.
        if order.is_unchecked then extend(order, found) elseif #found > 0 then sort_afresh(object, order) end
    end
    local place = live_place(object, order, order.first)
    order.first = place or order.size + 1
    return place
end

return function(object, key)
    local order, place = orders[object], nil
    if key == nil and order then
        place = first_place(object, order)
    elseif key == nil then
        if next(object) == nil then return end
        order, place = sort_afresh(object, {}), 1
    else
        if not (order and order.places[key]) then
            -- A loop may have cleared the key that it is at. Lua refuses one that the table never had.
            local cleared
            if rawget(object, key) == nil then cleared = key, next(object, key) end
            order = sort_afresh(object, order or {}, cleared)
        end
        place = live_place(object, order, order.places[key] + 1)
    end
    if not place and order.is_unchecked then
        local size = order.size
        extend(order, new_keys(object, order))
        place = live_place(object, order, size + 1)
    end
    if place then return order.keys[place], rawget(object, order.keys[place]) end
    -- An outer traversal finds its way through a sorted order that is made again, but through no other.
    if not order.is_unsorted or order.first > order.size then orders[object] = nil end
end
