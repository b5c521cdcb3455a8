add_executable(demo-host demo-host/main.c demo-host/lcd.c)
target_link_libraries(demo-host PRIVATE m)
if(NOT SMARTLCD_TESTS)
    return()
endif()

add_subdirectory(unit-test)
if(SMARTLCD_SANITIZE)
    # The library needs the C++ half of UBSan's runtime.
    set_target_properties(display-test PROPERTIES LINKER_LANGUAGE CXX)
endif()

add_subdirectory(lamp)
foreach(program lamp-esp-idf lamp-stm32)
    target_compile_options(${program} PRIVATE -fno-sanitize=all)
    target_link_options(${program} PRIVATE -fno-sanitize=all)
endforeach()

find_program(AVR_GCC avr-gcc REQUIRED)

function(avr_firmware name)
    set(source "${CMAKE_CURRENT_SOURCE_DIR}/avr/firmware.c")
    add_custom_command(OUTPUT "${PROJECT_BINARY_DIR}/${name}.elf" DEPENDS "${source}"
                       COMMAND "${AVR_GCC}" -mmcu=atmega328p -DF_CPU=16000000UL -std=gnu99 -Os -Wall -Wextra -Werror ${ARGN}
                               "${source}" -o "${PROJECT_BINARY_DIR}/${name}.elf"
        COMMAND avr-objcopy -O ihex "${PROJECT_BINARY_DIR}/${name}.elf" "${PROJECT_BINARY_DIR}/${name}.hex")
    add_custom_target(${name} ALL DEPENDS "${PROJECT_BINARY_DIR}/${name}.elf")
endfunction()
avr_firmware(counter)
avr_firmware(counter-changed -DFIRST_COUNT=28)
