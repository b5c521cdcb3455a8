/* The lamp's display, apart from any chip. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each chip's main.c has this. */
void display_write(const uint8_t* bytes, size_t size);

void lamp_show(bool is_on, int presses);
/* Takes a byte from the display. True if it completes the report of a key. */
bool lamp_take(uint8_t byte);
