add_library(test_support STATIC support/vendor_files.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC runner)
target_compile_definitions(test_support PUBLIC SMARTLCD_SOURCE="${PROJECT_SOURCE_DIR}" SMARTLCD_BUILD="${PROJECT_BINARY_DIR}")

# Without the sanitizers it is only compiled, so that clang-tidy sees it.
add_library(fuzz_targets OBJECT fuzz/targets.cpp)
target_link_libraries(fuzz_targets PUBLIC test_support)
if(SMARTLCD_SANITIZE)
    add_executable(smartlcd-fuzz)
    target_link_libraries(smartlcd-fuzz PRIVATE fuzz_targets)
    target_link_options(smartlcd-fuzz PRIVATE -fsanitize=fuzzer)
endif()
