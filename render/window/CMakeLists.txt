pkg_check_modules(SDL REQUIRED IMPORTED_TARGET sdl2>=2.0.18)
smartlcd_layer(window USES render PkgConfig::SDL)
