add_executable(bench-baseline baseline.c)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)
target_link_libraries(bench-baseline PRIVATE PkgConfig::STB)

add_executable(smartlcd-bench main.cpp child.cpp process_rows.cpp library_rows.cpp)
target_link_libraries(smartlcd-bench PRIVATE steps)
target_compile_definitions(smartlcd-bench PRIVATE SMARTLCD_BUILD="${PROJECT_BINARY_DIR}")
