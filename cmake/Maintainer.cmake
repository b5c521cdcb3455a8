# cpack reads this when it makes the package. The maintainer is whom Debian's variables name, or else the author of the
# newest commit, or else whoever makes it.
execute_process(COMMAND git -C "${CMAKE_CURRENT_LIST_DIR}" log -1 "--format=%an <%ae>"
                OUTPUT_VARIABLE maintainer OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT "$ENV{DEBFULLNAME}" STREQUAL "" AND NOT "$ENV{DEBEMAIL}" STREQUAL "")
    set(maintainer "$ENV{DEBFULLNAME} <$ENV{DEBEMAIL}>")
elseif(NOT maintainer MATCHES "^[^<]+ <[^ ]+@[^ ]+>$")
    execute_process(COMMAND id -un OUTPUT_VARIABLE user OUTPUT_STRIP_TRAILING_WHITESPACE)
    cmake_host_system_information(RESULT host QUERY FQDN)
    set(maintainer "${user} <${user}@${host}>")
endif()
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "${maintainer}")
