smartlcd_layer(runner USES capture topway fes4335 port Threads::Threads nlohmann_json::nlohmann_json)

set(demos "${PROJECT_SOURCE_DIR}/projects")
smartlcd_embed(runner bench_supply "${demos}/bench-supply/project.xml")
smartlcd_embed(runner thermostat "${demos}/thermostat/project.xml")
smartlcd_embed(runner thermostat_script "${demos}/thermostat/alarm.lua")
smartlcd_embed(runner dashboard "${demos}/dashboard/project.xml")
