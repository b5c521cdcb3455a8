cmake_minimum_required(VERSION 3.22)
project(smartlcd VERSION 0.1.0 LANGUAGES C CXX ASM)

option(SMARTLCD_WINDOW "Build the window and the inspector, which need SDL2 and Dear ImGui" ON)
option(SMARTLCD_TESTS "Build the test suite" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# Compiling several files at once more than halves the time of the build and of clang-tidy.
option(CMAKE_UNITY_BUILD "Compile sources in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 10)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# Fused multiply-add would make pictures differ between processors.
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Wpedantic;-Wshadow;-Werror;-ffp-contract=off>"
                    "$<$<COMPILE_LANGUAGE:CXX>:-Wno-missing-field-initializers>")
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC's optimiser reports these inside std::string, std::vector and std::optional when the code is right.
    add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict;-Wno-maybe-uninitialized>")
endif()

include(cmake/Layers.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

add_subdirectory(base)
add_subdirectory(protocol)
add_subdirectory(render)
add_subdirectory(emulator/project)
add_subdirectory(emulator/device)
add_subdirectory(emulator/topway)
add_subdirectory(emulator/port)
add_subdirectory(emulator/runner)
if(SMARTLCD_WINDOW)
    add_subdirectory(render/window)
    add_subdirectory(tools/inspector)
endif()
add_subdirectory(tools/cli)
