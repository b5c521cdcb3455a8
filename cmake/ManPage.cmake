# Writes smartlcd.1 from the help of PROGRAM, so that the two cannot differ.
function(help_of out)
    execute_process(COMMAND "${PROGRAM}" ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\\" "\\e" text "${text}")
    string(REPLACE "-" "\\-" text "${text}")
    string(STRIP "${text}" text)
    set(${out} "${text}" PARENT_SCOPE)
endfunction()

help_of(overview)
set(page ".TH SMARTLCD 1\n.SH NAME\nsmartlcd \\- a virtual Smart LCD module\n.SH SYNOPSIS\n.nf\n${overview}\n.fi\n.SH COMMANDS\n")
string(REGEX MATCHALL "\n  [a-z][a-z\\-]*" names "${overview}")
foreach(name IN LISTS names)
    string(REGEX REPLACE "[\n \\]" "" name "${name}")
    help_of(help ${name})
    string(APPEND page ".SS ${name}\n.nf\n${help}\n.fi\n")
endforeach()
file(WRITE smartlcd.1 "${page}" [[
.SH EXIT STATUS
0 fine, 1 a check failed, 2 bad usage or an unreadable input.
A run with a host command ends with the host's status.
.SH SEE ALSO
The manual is in share/doc/smartlcd, and the demos and examples are in share/smartlcd.
]])
