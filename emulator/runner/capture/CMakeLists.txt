smartlcd_layer(capture USES project nlohmann_json::nlohmann_json)
