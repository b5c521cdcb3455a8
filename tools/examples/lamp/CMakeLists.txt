# The same display code on two kits. Alone, this folder builds against an installed smartlcd or its build folder.
cmake_minimum_required(VERSION 3.16)
project(lamp C)
if(NOT TARGET smartlcd::esp-idf)
    find_package(smartlcd REQUIRED)
endif()

add_executable(lamp-esp-idf lamp.c esp-idf/main.c)
target_link_libraries(lamp-esp-idf PRIVATE smartlcd::esp-idf)

add_executable(lamp-stm32 lamp.c stm32/main.c)
target_link_libraries(lamp-stm32 PRIVATE smartlcd::stm32-hal)
