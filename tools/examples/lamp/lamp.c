#include "lamp.h"

#include <string.h>

static const uint8_t tail[] = {0xCC, 0x33, 0xC3, 0x3C};

static void send_packet(uint8_t command, uint32_t address, const void* data, size_t size) {
    const uint8_t head[] = {0xAA, command, address >> 24, address >> 16, address >> 8, address};
    display_write(head, sizeof head);
    display_write(data, size);
    display_write(tail, sizeof tail);
}

void lamp_show(bool is_on, int presses) {
    const char* state = is_on ? "On" : "Off";
    const uint8_t count[] = {presses >> 8, presses};
    send_packet(0x42, 0x000080, state, strlen(state) + 1);
    send_packet(0x3D, 0x080000, count, sizeof count);
}

bool lamp_take(uint8_t byte) {
    static uint8_t last[9]; /* AA 78, the page, the key and the tail */
    memmove(last, last + 1, sizeof last - 1);
    last[sizeof last - 1] = byte;
    return last[0] == 0xAA && last[1] == 0x78 && memcmp(last + 5, tail, sizeof tail) == 0;
}
