smartlcd_layer(port USES line)
# The kernel's terminal header clashes with the C library's.
set_source_files_properties(terminal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
