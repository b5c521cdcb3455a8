find_path(SIMAVR_INCLUDE sim_avr.h PATH_SUFFIXES simavr)
find_library(SIMAVR_LIBRARY simavr)
if(NOT SIMAVR_INCLUDE OR NOT SIMAVR_LIBRARY)
    message(WARNING "simavr (libsimavr-dev) was not found, so this build cannot run AVR firmware")
    return()
endif()

# simavr is under the GPL, so no other program of ours links it.
add_executable(smartlcd-avr main.cpp pins.cpp soft_serial.cpp usart.cpp)
target_include_directories(smartlcd-avr SYSTEM PRIVATE "${SIMAVR_INCLUDE}")
target_link_libraries(smartlcd-avr PRIVATE guest "${SIMAVR_LIBRARY}")
smartlcd_guest(smartlcd-avr)
install(TARGETS smartlcd-avr DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/smartlcd")
add_dependencies(firmware-helpers smartlcd-avr)
