add_executable(bench-baseline baseline.c)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
target_link_libraries(bench-baseline PRIVATE PkgConfig::STB)

add_executable(smartlcd-bench main.cpp child.cpp process_rows.cpp library_rows.cpp firmware_rows.cpp)
target_link_libraries(smartlcd-bench PRIVATE steps)
target_compile_definitions(smartlcd-bench PRIVATE SMARTLCD_BUILD="${PROJECT_BINARY_DIR}" SMARTLCD_SOURCE="${PROJECT_SOURCE_DIR}")

add_executable(bench-simavr bare_simavr.c)
target_include_directories(bench-simavr SYSTEM PRIVATE "${SIMAVR_INCLUDE}")
target_link_libraries(bench-simavr PRIVATE "${SIMAVR_LIBRARY}")
add_dependencies(smartlcd-bench bench-simavr)
