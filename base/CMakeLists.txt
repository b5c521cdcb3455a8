find_package(pugixml REQUIRED)
smartlcd_layer(base ROOMS os os/posix USES fmt::fmt pugixml::pugixml)
# The kernel's terminal header clashes with the C library's.
set_source_files_properties(os/posix/terminal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Where the installed program finds its helpers and kits.
foreach(folder LIBEXECDIR LIBDIR)
    file(RELATIVE_PATH path "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_${folder}}")
    target_compile_definitions(base PRIVATE SMARTLCD_${folder}="${path}")
endforeach()
