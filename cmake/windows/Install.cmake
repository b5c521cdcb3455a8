# The programs' icon and manifest, and the packages. All programs lie in one folder.
foreach(side 16 32 48 256)
    list(APPEND drawing COMMAND rsvg-convert -w ${side} -h ${side} -o icon-${side}.png "${PROJECT_SOURCE_DIR}/assets/smartlcd.svg")
endforeach()
add_custom_command(OUTPUT smartlcd.ico DEPENDS assets/smartlcd.svg ${drawing}
                   COMMAND icotool -c -o smartlcd.ico icon-16.png icon-32.png icon-48.png --raw=icon-256.png)
file(CONFIGURE OUTPUT smartlcd.rc CONTENT "1 ICON \"${PROJECT_BINARY_DIR}/smartlcd.ico\"\n1 24 \"${CMAKE_CURRENT_LIST_DIR}/smartlcd.manifest\"\n")
add_library(resources OBJECT "${PROJECT_BINARY_DIR}/smartlcd.rc")
set_source_files_properties("${PROJECT_BINARY_DIR}/smartlcd.rc" PROPERTIES OBJECT_DEPENDS
                            "${PROJECT_BINARY_DIR}/smartlcd.ico;${CMAKE_CURRENT_LIST_DIR}/smartlcd.manifest")
foreach(program smartlcd smartlcd-window)
    target_sources(${program} PRIVATE $<TARGET_OBJECTS:resources>)
endforeach()
set_target_properties(smartlcd-window PROPERTIES WIN32_EXECUTABLE ON)

install(TARGETS smartlcd smartlcd-window smartlcd-avr api RUNTIME DESTINATION . ARCHIVE DESTINATION lib PUBLIC_HEADER DESTINATION include)
install(FILES README.md assets/fes4335.xml DESTINATION .)
install(DIRECTORY docs projects tools/examples DESTINATION . PATTERN "*.actual.png" EXCLUDE PATTERN "*.diff.png" EXCLUDE)

# Here every library is built in.
foreach(package fmtlib pugixml freetype libdeflate libmd lua5.3 minizip simavr libsdl2 imgui)
    install(FILES "${SMARTLCD_LIBRARIES}/sources/${package}/debian/copyright" DESTINATION notices RENAME ${package}.txt)
endforeach()
smartlcd_install_notices(notices fonts-inter libqrcodegencpp-dev libstb-dev libz-mingw-w64-dev mingw-w64-common gcc-mingw-w64-base)
install(FILES /usr/share/common-licenses/GPL-3 DESTINATION notices RENAME GPL-3.txt)

add_custom_target(packages COMMAND "${CMAKE_COMMAND}" "-DBUILD=${PROJECT_BINARY_DIR}" -DVERSION=${PROJECT_VERSION}
                                   -P "${CMAKE_CURRENT_LIST_DIR}/Pack.cmake")
add_dependencies(packages smartlcd api)
