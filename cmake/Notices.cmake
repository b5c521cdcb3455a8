# smartlcd_install_notices(FOLDER [PACKAGE...])
#
# The notices of what is built into the program, as the Debian packages give them: of those that every build has, and
# of those that are named.
function(smartlcd_install_notices folder)
    foreach(package fonts-terminus-otb fonts-dejavu-core fonts-dseg fonts-unifont fonts-liberation2 fonts-comic-neue
                    libcli11-dev nlohmann-json3-dev libfmt-dev ${ARGN})
        file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
        if(EXISTS "${notice}")
            install(FILES "${notice}" DESTINATION "${folder}" RENAME "${package}.txt")
        else()
            message(WARNING "${notice} is missing; add that notice before you distribute this build")
        endif()
    endforeach()
endfunction()
