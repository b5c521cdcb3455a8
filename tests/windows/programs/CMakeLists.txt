# What tests/windows runs under Wine besides the product.
set(tests "${PROJECT_SOURCE_DIR}/tests")
add_subdirectory(/usr/src/googletest googletest)
target_compile_options(gtest PRIVATE -O1 -w)
target_compile_options(gmock PRIVATE -O1 -w)

# The tests that need no shell.
file(GLOB sources CONFIGURE_DEPENDS "${tests}/*/*_test.cpp" "${tests}/*/*/*_test.cpp")
foreach(source IN LISTS sources)
    file(STRINGS "${source}" needs REGEX "#include .(support/(program|screen)|firmware/cases|zbar|regex)")
    if(needs)
        list(REMOVE_ITEM sources "${source}")
    endif()
endforeach()
add_executable(smartlcd-tests ${sources} "${tests}/support/bench.cpp" "${tests}/support/vendor_files.cpp" system.cpp)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET minizip)
target_include_directories(smartlcd-tests PRIVATE "${tests}")
target_link_libraries(smartlcd-tests PRIVATE scenario api probe gmock_main PkgConfig::ZIP)
target_compile_definitions(smartlcd-tests PRIVATE SMARTLCD_SOURCE="${PROJECT_SOURCE_DIR}" SMARTLCD_SANITIZE=0)
# With no optimisation at all, the linker takes minutes over the inline functions.
target_compile_options(smartlcd-tests PRIVATE -O1 -Wa,-mbig-obj)
set_source_files_properties(system.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(test-host host.c)
target_link_libraries(test-host PRIVATE ws2_32)
add_dependencies(smartlcd-tests test-host)
