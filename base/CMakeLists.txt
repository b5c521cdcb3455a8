find_package(pugixml REQUIRED)
smartlcd_layer(base ROOMS os os/${system} USES fmt::fmt pugixml::pugixml)
if(WIN32)
    target_link_libraries(base PRIVATE ws2_32 setupapi winmm shlwapi gdiplus)
        set_source_files_properties(os/windows/thread_exit.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
        target_link_options(base INTERFACE LINKER:--wrap=mbrtowc LINKER:--undefined=__wrap_mbrtowc)
    set(script "${PROJECT_SOURCE_DIR}/cmake/windows/code_pages.py")
    add_custom_command(OUTPUT code_pages.bin COMMAND python3 "${script}" code_pages.bin DEPENDS "${script}")
    smartlcd_embed(base code_pages "${CMAKE_CURRENT_BINARY_DIR}/code_pages.bin")
    
    return()
endif()

# The kernel's terminal header clashes with the C library's.
set_source_files_properties(os/posix/terminal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Where the installed program finds its helpers and kits.
foreach(folder LIBEXECDIR LIBDIR)
    file(RELATIVE_PATH path "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_${folder}}")
    target_compile_definitions(base PRIVATE SMARTLCD_${folder}="${path}")
endforeach()
