/* What simavr takes from a POSIX C library, and its debugger, which we never start. */
#include <string.h>

#include "sim_avr.h"
#include "sim_gdb.h"

char* strsep(char** rest, const char* separators) {
    char* word = *rest;
    *rest = word == NULL ? NULL : strpbrk(word, separators);
    if (*rest != NULL) *(*rest)++ = '\0';
    return word;
}

int avr_gdb_init(avr_t* avr) {
    return -1;
}
void avr_deinit_gdb(avr_t* avr) {}
int avr_gdb_processor(avr_t* avr, int sleep) {
    return 0;
}
void avr_gdb_handle_watchpoints(avr_t* avr, uint16_t address, enum avr_gdb_watch_type type) {}
