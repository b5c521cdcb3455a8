pkg_check_modules(QRCODEGEN REQUIRED IMPORTED_TARGET qrcodegencpp)
smartlcd_layer(topway USES device LINKS lua PkgConfig::QRCODEGEN)
