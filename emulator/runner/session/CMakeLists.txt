smartlcd_layer(session USES topway fes4335 line firmware nlohmann_json::nlohmann_json)

set(demos "${PROJECT_SOURCE_DIR}/projects")
smartlcd_embed(session bench_supply "${demos}/bench-supply/project.xml")
smartlcd_embed(session thermostat "${demos}/thermostat/project.xml")
smartlcd_embed(session thermostat_script "${demos}/thermostat/alarm.lua")
smartlcd_embed(session dashboard "${demos}/dashboard/project.xml")
