set(door "${PROJECT_SOURCE_DIR}/base/os/posix/guest")
add_library(guest OBJECT link.cpp "${door}/channel.cpp" "${door}/trouble.cpp")
target_include_directories(guest PUBLIC "${PROJECT_SOURCE_DIR}")
smartlcd_guest(guest)
