pkg_check_modules(QRCODEGEN REQUIRED IMPORTED_TARGET qrcodegencpp)
smartlcd_layer(topway ROOMS core commands input paint script advice USES device project LINKS lua PkgConfig::QRCODEGEN)
