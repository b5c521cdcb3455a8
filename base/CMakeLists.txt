find_package(pugixml REQUIRED)
smartlcd_layer(base USES fmt::fmt pugixml::pugixml)
