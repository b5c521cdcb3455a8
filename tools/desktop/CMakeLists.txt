pkg_check_modules(IMGUI REQUIRED IMPORTED_TARGET imgui)
smartlcd_layer(desktop USES live window LINKS PkgConfig::IMGUI)
