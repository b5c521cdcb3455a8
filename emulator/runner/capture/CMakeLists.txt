smartlcd_layer(capture USES protocol nlohmann_json::nlohmann_json)
