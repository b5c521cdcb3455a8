pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET minizip)
smartlcd_layer(project ROOMS files editor compiled xml check USES protocol render LINKS PkgConfig::MD PkgConfig::ZIP)
