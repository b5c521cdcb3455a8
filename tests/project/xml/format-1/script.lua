-- Shows the alarm page while the room is too hot, and keeps a log of alarms on disk2.
local ROOM, LIMIT, ALARMS = 0x080000, 0x08000C, 0x08000E
local HOME_PAGE, ALARM_PAGE, ACKNOWLEDGE_KEY = 0, 3, 0
local HYSTERESIS = 10 -- tenths of a degree
local LOG = "disk2/alarms.log"

local is_armed = true

local function timestamp()
    local parts = {}
    for i = 0, 5 do parts[i + 1] = hmt.readvpreg(0xFFFF10 + i) end
    return string.format("20%02d-%02d-%02d %02d:%02d:%02d", table.unpack(parts))
end

local function log(event)
    local file = io.open(LOG, "a")
    if not file then return end
    file:write(timestamp(), " ", event, "\n")
    file:close()
end

local function count_alarms()
    local file = io.open(LOG)
    if not file then return 0 end
    local count = 0
    for line in file:lines() do
        if line:find("too hot") then count = count + 1 end
    end
    file:close()
    return count
end

hmt.writevp16(ALARMS, count_alarms())

function luamain()
    local room, limit = hmt.readvp16(ROOM), hmt.readvp16(LIMIT)
    if is_armed and room > limit then
        is_armed = false
        log(string.format("too hot: %.1f", room / 10))
        hmt.writevp16(ALARMS, hmt.readvp16(ALARMS) + 1)
        hmt.changepage(ALARM_PAGE)
    elseif room < limit - HYSTERESIS then
        is_armed = true
    end
    hmt.delayms(500)
    return 0
end

function tpkhook(page, id, state)
    if page == ALARM_PAGE and id == ACKNOWLEDGE_KEY and state == 0 then
        log("acknowledged")
        hmt.changepage(HOME_PAGE)
    end
    return 0
end
