# A script: installs the build folder BUILD into a stage, and makes the zip and the installer of that.
set(name "smartlcd-${VERSION}")
set(stage "${BUILD}/stage/${name}")
file(REMOVE_RECURSE "${BUILD}/stage")
execute_process(COMMAND "${CMAKE_COMMAND}" --install "${BUILD}" --prefix "${stage}" OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)

file(GLOB_RECURSE paths LIST_DIRECTORIES true RELATIVE "${stage}" "${stage}/*")
list(SORT paths ORDER DESCENDING)
foreach(path IN LISTS paths)
    string(REPLACE "/" "\\" native "${path}")
    if(IS_DIRECTORY "${stage}/${path}")
        string(APPEND removals "RMDir \"$INSTDIR\\${native}\"\n")
    else()
        string(APPEND removals "Delete \"$INSTDIR\\${native}\"\n")
    endif()
endforeach()
file(WRITE "${BUILD}/removals.nsh" "${removals}")

execute_process(COMMAND "${CMAKE_COMMAND}" -E tar cf "${BUILD}/${name}-windows.zip" --format=zip "${name}"
                COMMAND makensis -V2 -DVERSION=${VERSION} "-DSTAGE=${stage}" "-DICON=${BUILD}/smartlcd.ico"
                        "-DREMOVALS=${BUILD}/removals.nsh" "-DOUTPUT=${BUILD}/${name}-setup.exe" "${CMAKE_CURRENT_LIST_DIR}/installer.nsi"
                WORKING_DIRECTORY "${BUILD}/stage" COMMAND_ERROR_IS_FATAL ANY)
