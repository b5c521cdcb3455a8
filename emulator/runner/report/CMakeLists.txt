pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
smartlcd_layer(report USES scenario LINKS PkgConfig::MD)
smartlcd_embed(report report_style "${CMAKE_CURRENT_SOURCE_DIR}/report.css")
smartlcd_embed(report report_script "${CMAKE_CURRENT_SOURCE_DIR}/report.js")
