# smartlcd_layer(NAME [ROOMS folder...] [USES layer...] [LINKS library...])
#
# Makes the current folder a static library whose headers are included as "NAME/file.hpp". Each layer gets an
# include root of its own, so a header of a layer that is not listed under USES is not found. ROOMS are
# the folders below it that belong to it.
function(smartlcd_layer name)
    cmake_parse_arguments(ARG "" "" "ROOMS;USES;LINKS" ${ARGN})
    set(root "${PROJECT_BINARY_DIR}/layers/${name}")
    file(MAKE_DIRECTORY "${root}")
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/${name}" SYMBOLIC)
    list(TRANSFORM ARG_ROOMS APPEND "/*.cpp")
    file(GLOB sources CONFIGURE_DEPENDS "*.cpp" ${ARG_ROOMS})
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC "${root}")
    target_link_libraries(${name} PUBLIC ${ARG_USES} PRIVATE ${ARG_LINKS})
endfunction()

# smartlcd_embed(TARGET SYMBOL FILE)
#
# Builds FILE into TARGET as the bytes from smartlcd_SYMBOL up to smartlcd_SYMBOL_end (see base/embedded.hpp).
function(smartlcd_embed target symbol file)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded/${symbol}.S")
    set(section ".section .rdata,\"dr\"")
    if(NOT WIN32)
        set(section ".section .note.GNU-stack,\"\",%progbits; .section .rodata; .hidden smartlcd_${symbol}, smartlcd_${symbol}_end")
    endif()
    file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
    @section@
    .global smartlcd_@symbol@, smartlcd_@symbol@_end
    .balign 16
smartlcd_@symbol@:
    .incbin "@file@"
smartlcd_@symbol@_end:
]])
    set_source_files_properties("${source}" PROPERTIES OBJECT_DEPENDS "${file}")
    target_sources(${target} PRIVATE "${source}")
endfunction()

# smartlcd_guest(TARGET)
#
# For code that runs in the process of a user's firmware. That has no sanitizer's runtime, and the place of a crash
# is the first frame with a line number, so ours have none.
function(smartlcd_guest target)
    target_compile_options(${target} PRIVATE -g0 -fno-sanitize=all)
    target_link_options(${target} PRIVATE -fno-sanitize=all)
endfunction()

# smartlcd_embed_font(TARGET SYMBOL FILE PACKAGE)
function(smartlcd_embed_font target symbol file package)
    find_file(SMARTLCD_FONT_${symbol} "${file}" PATHS /usr/share/fonts NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH
              PATH_SUFFIXES opentype/terminus opentype/unifont truetype/unifont truetype/dejavu truetype/dseg
                            truetype/liberation2 truetype/liberation opentype/comic-neue opentype/inter)
    if(NOT SMARTLCD_FONT_${symbol})
        message(FATAL_ERROR "${file} not found: install ${package}, or set SMARTLCD_FONT_${symbol} to its path")
    endif()
    smartlcd_embed(${target} ${symbol} "${SMARTLCD_FONT_${symbol}}")
endfunction()
