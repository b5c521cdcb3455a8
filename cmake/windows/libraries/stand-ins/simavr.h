/* What simavr takes from a POSIX C library. */
#pragma once
char* strsep(char** rest, const char* separators);
