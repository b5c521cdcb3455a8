pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET imgui)
smartlcd_layer(inspector USES runner window LINKS PkgConfig::IMGUI)
