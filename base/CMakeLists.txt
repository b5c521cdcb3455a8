find_package(pugixml REQUIRED)
smartlcd_layer(base ROOMS os os/posix USES fmt::fmt pugixml::pugixml)
# The kernel's terminal header clashes with the C library's.
set_source_files_properties(os/posix/terminal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
