# The libraries that we use, built for Windows from Debian's source packages, which lie unpacked in SOURCES.
cmake_minimum_required(VERSION 3.22)
project(libraries C CXX)
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
add_compile_options(-w)
add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)

# Those with a CMake build of their own.
set(FMT_INSTALL ON)
set(BUILD_SHARED_LIBS OFF)
foreach(part ZLIB BZIP2 PNG HARFBUZZ BROTLI)
    set(FT_DISABLE_${part} ON CACHE BOOL "")
endforeach()
foreach(package fmtlib pugixml freetype)
    add_subdirectory("${SOURCES}/${package}" ${package})
endforeach()

# Its own copy of zlib would clash with the real one.
file(APPEND "${PROJECT_BINARY_DIR}/freetype/include/freetype/config/ftoption.h" "#undef FT_CONFIG_OPTION_USE_ZLIB\n")

# SDL's own build spends most of its time on probing the compiler, and on parts that we do not use.
foreach(room atomic audio audio/dummy audio/winmm core/windows cpuinfo dynapi events file filesystem/windows libm
             loadso/windows locale locale/windows misc misc/windows power render stdlib thread thread/windows timer
             timer/windows video video/windows video/yuv2rgb)
    list(APPEND sdl_patterns "src/${room}/*.c")
endforeach()
file(READ "${SOURCES}/libsdl2/include/SDL_config_windows.h" sdl_config)
string(REGEX REPLACE "#define SDL_(JOYSTICK_|HAPTIC_|SENSOR_|POWER_|VIDEO_(RENDER_|OPENGL|VULKAN|DRIVER_DUMMY)|AUDIO_DRIVER_(WASAPI|DSOUND|DISK))[^\n]*"
       "" sdl_config "${sdl_config}")
foreach(part JOYSTICK HAPTIC SENSOR POWER HIDAPI RENDER)
    string(APPEND sdl_config "\n#define SDL_${part}_DISABLED 1")
endforeach()
file(COPY "${SOURCES}/libsdl2/include/" DESTINATION sdl-include PATTERN SDL_config_windows.h EXCLUDE)
file(WRITE "${PROJECT_BINARY_DIR}/sdl-include/SDL_config_windows.h" "${sdl_config}\n")

# library(NAME PACKAGE SOURCES pattern... HEADERS pattern... [INTO folder] [INCLUDES folder...] [LINKS flag...] [FLAGS flag...])
function(library name package)
    cmake_parse_arguments(ARG "" "INTO" "SOURCES;HEADERS;INCLUDES;LINKS;FLAGS" ${ARGN})
    foreach(kind SOURCES HEADERS INCLUDES)
        list(TRANSFORM ARG_${kind} PREPEND "${SOURCES}/${package}/" REGEX "^[^/]")
    endforeach()
    file(GLOB sources ${ARG_SOURCES})
    list(FILTER sources EXCLUDE REGEX "/(lua|luac|imgui_demo|sim_elf|sim_gdb)\\.c(pp)?$")
    file(GLOB headers ${ARG_HEADERS})
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PRIVATE ${ARG_INCLUDES} "${CMAKE_CURRENT_SOURCE_DIR}/stand-ins")
    install(TARGETS ${name})
    install(FILES ${headers} DESTINATION "include/${ARG_INTO}")
    list(JOIN ARG_LINKS " " links)
    list(JOIN ARG_FLAGS " " flags)
    file(WRITE "${PROJECT_BINARY_DIR}/${name}.pc" "Name: ${name}\nDescription: ${package}\nVersion: 99\n"
         "Cflags: -I\${pcfiledir}/../../include -I\${pcfiledir}/../../include/${ARG_INTO} ${flags}\n"
         "Libs: -L\${pcfiledir}/.. -l${name} ${links}\n")
    install(FILES "${PROJECT_BINARY_DIR}/${name}.pc" DESTINATION lib/pkgconfig)
    set(sources ${sources} PARENT_SCOPE)
endfunction()

library(sdl2 libsdl2 SOURCES src/*.c src/thread/generic/SDL_syscond.c ${sdl_patterns}
        HEADERS "${PROJECT_BINARY_DIR}/sdl-include/*.h" INTO SDL2 INCLUDES "${PROJECT_BINARY_DIR}/sdl-include"
        LINKS -lwinmm -limm32 -lversion -lsetupapi -lole32 -loleaut32 -luuid FLAGS -DSDL_MAIN_HANDLED)
target_compile_definitions(sdl2 PRIVATE WIN32_LEAN_AND_MEAN SDL_LEAN_AND_MEAN=1 DYNAPI_NEEDS_DLOPEN)
target_compile_options(sdl2 PRIVATE -O1)

library(libdeflate libdeflate SOURCES lib/*.c lib/x86/*.c HEADERS libdeflate.h INCLUDES .)
library(libmd libmd SOURCES src/sha1.c src/sha1hl.c src/sha2.c HEADERS include/sha1.h include/sha2.h INCLUDES include)
library(minizip minizip SOURCES ioapi.c unzip.c zip.c HEADERS ioapi.h unzip.h zip.h INTO minizip LINKS -l:libz.a)
library(qrcodegencpp qr-code-generator SOURCES cpp/qrcodegen.cpp HEADERS cpp/qrcodegen.hpp)
library(imgui imgui SOURCES *.cpp misc/cpp/*.cpp misc/freetype/*.cpp HEADERS *.h misc/cpp/*.h misc/freetype/*.h INTO imgui INCLUDES .)
target_link_libraries(imgui PRIVATE freetype)

file(COPY /usr/include/stb/stb_image.h /usr/include/stb/stb_image_write.h DESTINATION stb)
file(WRITE "${PROJECT_BINARY_DIR}/stb/stb.c" "#define STB_IMAGE_IMPLEMENTATION\n#include \"stb_image.h\"\n")
library(stb stb SOURCES "${PROJECT_BINARY_DIR}/stb/stb.c" HEADERS "${PROJECT_BINARY_DIR}/stb/*.h" INTO stb)

library(lua5.3-c++ lua5.3 SOURCES src/*.c HEADERS src/lua.h src/luaconf.h src/lualib.h src/lauxlib.h src/lua.hpp INTO lua5.3)
set_source_files_properties(${sources} PROPERTIES LANGUAGE CXX)
target_compile_definitions(lua5.3-c++ PRIVATE LUA_COMPAT_5_2)
set_source_files_properties("${SOURCES}/lua5.3/src/liolib.c" PROPERTIES COMPILE_OPTIONS "-include;lua_streams.h")

# simavr's own build writes these two lists of its chips.
file(GLOB cores "${SOURCES}/simavr/simavr/cores/*.c")
foreach(core IN LISTS cores)
    file(STRINGS "${core}" kind REGEX "^avr_kind_t ")
    if(kind MATCHES "^avr_kind_t ([a-z0-9]+)")
        string(APPEND declared "extern avr_kind_t ${CMAKE_MATCH_1};\n")
        string(APPEND listed "&${CMAKE_MATCH_1}, ")
    endif()
endforeach()
file(WRITE "${PROJECT_BINARY_DIR}/simavr/sim_core_config.h" "")
file(WRITE "${PROJECT_BINARY_DIR}/simavr/sim_core_decl.h"
     "${declared}extern avr_kind_t* avr_kind[];\n#ifdef AVR_KIND_DECL\navr_kind_t* avr_kind[] = {${listed}NULL};\n#endif\n")
library(simavr simavr SOURCES simavr/sim/avr_*.c simavr/sim/sim_*.c simavr/cores/*.c "${CMAKE_CURRENT_SOURCE_DIR}/stand-ins/simavr.c"
        HEADERS simavr/sim/*.h "${PROJECT_BINARY_DIR}/simavr/*.h" INTO simavr
        INCLUDES simavr simavr/sim simavr/cores "${PROJECT_BINARY_DIR}/simavr")
target_compile_options(simavr PRIVATE -include simavr.h)

# These are only headers.
foreach(folder include/CLI include/nlohmann share/cmake/CLI11 share/cmake/nlohmann_json)
    install(DIRECTORY /usr/${folder}/ DESTINATION ${folder})
endforeach()
