pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
smartlcd_layer(project USES protocol render LINKS PkgConfig::MD)
