find_package(pugixml REQUIRED)
pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
smartlcd_layer(project USES protocol render LINKS pugixml::pugixml PkgConfig::MD)
