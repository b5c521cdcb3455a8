add_library(api SHARED api.cpp)
add_library(smartlcd::smartlcd ALIAS api)
target_link_libraries(api PRIVATE scenario)
target_include_directories(api PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:include>")
target_compile_definitions(api PRIVATE SMARTLCD_VERSION="${PROJECT_VERSION}")
target_link_options(api PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
set_target_properties(api PROPERTIES OUTPUT_NAME smartlcd EXPORT_NAME smartlcd SOVERSION 0 PUBLIC_HEADER "${CMAKE_CURRENT_SOURCE_DIR}/smartlcd.h"
                                     LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
