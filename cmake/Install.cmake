include(CMakePackageConfigHelpers)

install(TARGETS smartlcd)
install(TARGETS api EXPORT smartlcd)
install(FILES assets/smartlcd.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME smartlcd)
install(FILES assets/fes4335.xml DESTINATION "${CMAKE_INSTALL_DATADIR}/smartlcd")
install(DIRECTORY projects tools/examples DESTINATION "${CMAKE_INSTALL_DATADIR}/smartlcd" USE_SOURCE_PERMISSIONS
        PATTERN "*.actual.png" EXCLUDE PATTERN "*.diff.png" EXCLUDE)
install(TARGETS demo-host DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/smartlcd")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md assets/copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}")
if(SMARTLCD_WINDOW)
    install(TARGETS smartlcd-window)
    install(FILES assets/smartlcd.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
    install(FILES assets/smartlcd.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
endif()

add_custom_command(OUTPUT smartlcd.1 DEPENDS smartlcd cmake/ManPage.cmake
                   COMMAND "${CMAKE_COMMAND}" -DPROGRAM=$<TARGET_FILE:smartlcd> -P "${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake")
add_custom_target(man-page ALL DEPENDS smartlcd.1)
install(FILES "${PROJECT_BINARY_DIR}/smartlcd.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/smartlcd")
install(EXPORT smartlcd NAMESPACE smartlcd:: FILE smartlcdConfig.cmake DESTINATION "${package_folder}")
export(EXPORT smartlcd NAMESPACE smartlcd:: FILE smartlcdConfig.cmake)
write_basic_package_version_file(smartlcdConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/smartlcdConfigVersion.cmake" DESTINATION "${package_folder}")
file(RELATIVE_PATH to_headers "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(CONFIGURE OUTPUT smartlcd.pc @ONLY CONTENT [[
Name: smartlcd
Description: A virtual Smart LCD module for unit tests of firmware
Version: @PROJECT_VERSION@
Cflags: -I${pcfiledir}/@to_headers@
Libs: -L${pcfiledir}/.. -lsmartlcd
]])
install(FILES "${PROJECT_BINARY_DIR}/smartlcd.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(SMARTLCD_WINDOW)
    set(window_notices libimgui-dev fonts-inter)
    set(window_recommends ", xclip, zenity | kdialog")
endif()
smartlcd_install_notices("${CMAKE_INSTALL_DOCDIR}/notices" ${window_notices})

set(CPACK_GENERATOR DEB)
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/Maintainer.cmake")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "virtual Smart LCD module for testing firmware")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Stands in for a TOPWAY serial touch display: firmware talks to a\npseudo-terminal, and scenarios compare the screen with pictures.")
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "arduino-builder, arduino-core-avr, g++${window_recommends}")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
