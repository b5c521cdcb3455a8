-- What this prints must be the same under smartlcd and under Lua 5.3 itself.
local function try(...) print(pcall(...)) end
local function sorted(iterate, object, start)
    local keys = {}
    for key in iterate, object, start do keys[#keys + 1] = tostring(key) end
    table.sort(keys)
    return table.concat(keys, " ")
end

-- pairs and next
local t = {10, 20, x = 1, y = 2, [2.5] = 3, [false] = 4}
local iterate, object, start = pairs(t)
print(iterate == next, object == t, start, select("#", pairs(t)), pairs(t) == pairs({}))
print(sorted(iterate, object), sorted(iterate, object), sorted(iterate, {z = 1}))
print(select("#", next({})), next({7}), next({7}, 1))
print(sorted(pairs(setmetatable({}, {__metatable = "locked", __pairs = function() return next, {p = 1} end}))))
print(sorted(pairs(setmetatable({q = 1}, {__metatable = {__pairs = error}, __index = {r = 1}}))))
print(select("#", pairs(setmetatable({}, {__pairs = function() return 1, 2, 3, 4 end}))))
local count = 0
for _ in pairs(t) do for _ in pairs(t) do count = count + 1 end end
print(count)
for key in pairs(t) do t[key] = nil; for _ in pairs(t) do count = count + 1 end end
print(count, next(t))
try(function() return next({}, "absent") end)
try(function() return next({a = 1}, 0 / 0) end)
try(function() next() end)
try(function() next(5) end)
try(function() pairs() end)
try(function() for _ in pairs(nil) do end end)
try(function() for _ in ipairs(nil) do end end)
try(next, "text")

-- Taking keys one at a time, while others are added.
local big, taken = {}, 0
for i = 1, 20000 do big["k" .. i] = i end
while next(big) do
    local key, value = next(big)
    big[key], taken = nil, taken + value
    if value % 100 == 0 and value > 0 then big["a" .. value] = -1 end
end
print(taken)
for i = 1, 2000 do big["k" .. i] = i end
for _ = 1, 100 do next(big) end
big.a, big.z, count = 1, 1, 0
for _ in pairs(big) do
    if count == 0 then for _ in pairs(big) do count = count + 1 end end
    count = count + 1
end
print(count)
local weak = setmetatable({}, {__mode = "k"})
do local key = {}; weak[key] = 1; next(weak) end
collectgarbage()
print(next(weak))

-- bit32, and the other libraries
print(bit32.band(0xF0F0, 0xFF), bit32.bor(1, 2, 4), bit32.bxor(5, 1), bit32.bnot(0), bit32.lshift(1, 31))
print(bit32.rshift(-1, 28), bit32.arshift(0x80000000, 4), bit32.extract(0xABCD, 4, 8), bit32.replace(0, 3, 4, 2))
print(bit32.btest(1, 2), bit32.lrotate(0x80000001, 1), bit32.rrotate(1, 1))
print(_VERSION, math.type(1), 7 // 2, 2 ^ 53, math.maxinteger, ("%5.1f"):format(1.25), utf8.char(228), math.pow(2, 3))
print(string.unpack(">i2", string.pack(">i2", -2)), table.unpack({1, 2}), math.random(4, 4))

-- Errors name the script's file, line and function.
try(function() error("plain") end)
try(function() local function inner() error("caller", 2) end inner() end)
try(function() return nothing.field end)
try(function() bit32.band({}) end)
try(function() setmetatable(1, {}) end)
try(function() setmetatable({}, 1) end)
try(function() setmetatable({}) end)
try(function() setmetatable(setmetatable({}, {__metatable = 1}), {}) end)
try(function() xpcall(print) end)
try(function() load() end)
try(function() load({}) end)
try(function() math.random(0) end)
try(function() math.random(2, 1) end)
try(function() math.random(1, 2, 3) end)
try(function() math.random(1.5) end)
try(function() math.randomseed() end)
try(function() ("x"):rep() end)
try(function() ("x"):find("%") end)
try(function() ("x"):gsub("x") end)
try(function() string.match() end)
try(function() table.insert(nil, 1) end)
try(function() table.insert({}, 5, 1) end)
try(function() table.insert(nil, "x", 1) end)
try(function() table.remove(nil, "x") end)
try(function() table.concat({{}}) end)
try(function() table.sort({1, "x"}) end)
try(function() table.move({}) end)
try(function() coroutine.resume(1) end)
try(function() coroutine.wrap(1) end)
try(setmetatable, 1)
print(xpcall(function(a, b) error(a + b) end, function(e) return e * 2 end, 1, 2))
print(xpcall(function() error("once") end, function(e) return e .. "!" end))
print(load("return x", "chunk", "t", {x = 5})(), load("x ="))
print(pcall(load("error('inside')", "=loaded")))

-- Coroutines
local step = coroutine.wrap(function(a) print(coroutine.yield(a, nil)) error("late") end)
print(step(1))
try(function() step(2, 3) end)
try(function() step() end)
try(coroutine.wrap(function() error(42) end))
local thread = coroutine.create(function(...) return coroutine.isyieldable(), select(2, coroutine.running()), ... end)
print(coroutine.resume(thread, "a", nil))
print(coroutine.resume(thread), coroutine.status(thread))
print(coroutine.isyieldable(), select(2, coroutine.running()))
try(coroutine.yield)
print(coroutine.wrap(function() return xpcall(coroutine.yield, print, "through") end)())
