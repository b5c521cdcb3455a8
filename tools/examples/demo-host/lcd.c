#include "lcd.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

static const uint8_t tail[4] = {0xCC, 0x33, 0xC3, 0x3C};
static int port = -1;
static uint8_t packet[2100];
static size_t size;

static void give_up(const char* why) {
    fprintf(stderr, "demo-host: %s\n", why);
    exit(1);
}

void lcd_open(const char* path) {
    struct termios settings;
    port = open(path, O_RDWR | O_NOCTTY);
    if (port < 0 || tcgetattr(port, &settings) != 0) give_up("cannot open the port");
    cfmakeraw(&settings);
    cfsetspeed(&settings, B115200);
    settings.c_cc[VMIN] = 0;
    settings.c_cc[VTIME] = 20;
    tcsetattr(port, TCSANOW, &settings);
}

static void transmit(const uint8_t* bytes, size_t count) {
    if (write(port, bytes, count) != (ssize_t)count) give_up("the display is gone");
}

static void add(uint64_t value, int bytes) {
    while (bytes-- > 0) packet[size++] = (uint8_t)(value >> 8 * bytes);
}

static void begin(int command, uint32_t address) {
    size = 0;
    add(0xAA00 | command, 2);
    add(address, 4);
}

static void finish(void) {
    add(0xCC33C33C, 4);
    transmit(packet, size);
}

static void write_value(int command, uint32_t address, uint64_t value, int bytes) {
    begin(command, address);
    add(value, bytes);
    finish();
}

void lcd_write16(uint32_t address, int value) {
    write_value(0x3D, address, (uint16_t)value, 2);
}

void lcd_write32(uint32_t address, uint32_t value) {
    write_value(0x44, address, value, 4);
}

void lcd_write64(uint32_t address, uint64_t value) {
    write_value(0x48, address, value, 8);
}

void lcd_write_float(uint32_t address, float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    lcd_write32(address, bits);
}

void lcd_write_register(uint32_t address, int value) {
    write_value(0x3B, address, (uint8_t)value, 1);
}

void lcd_write_text(uint32_t address, const char* text) {
    begin(0x42, address);
    for (size_t i = 0; i <= strlen(text); ++i) add((uint8_t)text[i], 1);
    finish();
}

void lcd_write_words(uint32_t address, const int16_t* values, size_t count) {
    const int is_graph = address < 0x080000;
    begin(is_graph ? 0x4D : 0x82, address);
    add(count, is_graph ? 2 : 1);
    for (size_t i = 0; i < count; ++i) add((uint16_t)values[i], 2);
    finish();
}

void lcd_write_bitmap(uint32_t address, const uint8_t* bits, size_t count) {
    write_value(0x4B, address, count, 4);
    transmit(bits, count);
}

void lcd_add_sample(uint32_t address, size_t count, int value) {
    write_value(0x4E, address, count << 16 | (uint16_t)value, 4);
}

/* Leaves the reply in `packet`. A request that a power cycle swallowed is sent again. */
static void request(int command, uint32_t address) {
    for (int tries = 0; tries < 3; ++tries) {
        begin(command, address);
        finish();
        for (size = 0; size < sizeof packet && read(port, &packet[size], 1) == 1;) {
            if (packet[0] == 0xAA) ++size;
            if (size < 6 || memcmp(&packet[size - 4], tail, 4) != 0) continue;
            if (packet[1] == command) return;
            size = 0;
        }
    }
    give_up("the display does not answer");
}

int lcd_read16(uint32_t address) {
    request(0x3E, address);
    return (int16_t)(packet[2] << 8 | packet[3]);
}

uint32_t lcd_read32(uint32_t address) {
    request(0x45, address);
    return (uint32_t)packet[2] << 24 | packet[3] << 16 | packet[4] << 8 | packet[5];
}

void lcd_read_text(uint32_t address, char text[128]) {
    request(0x43, address);
    snprintf(text, 128, "%.127s", (const char*)&packet[2]);
}
