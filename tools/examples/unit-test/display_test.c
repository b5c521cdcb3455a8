/* A firmware's unit test, with the virtual module behind its UART layer. */
#include <smartlcd.h>
#include <stdio.h>
#include <stdlib.h>

/* What the firmware's hardware layer offers, here without hardware. */
static smartlcd_module* lcd;

static void uart_write(const uint8_t* bytes, size_t size) {
    smartlcd_feed(lcd, bytes, size);
}

static size_t uart_read(uint8_t* bytes, size_t capacity) {
    return smartlcd_take(lcd, bytes, capacity);
}

/* The firmware under test. */
static void show_room_temperature(int tenths) {
    const uint8_t packet[] = {0xAA, 0x3D, 0x00, 0x08, 0x00, 0x00, (uint8_t)(tenths >> 8), (uint8_t)tenths,
                              0xCC, 0x33, 0xC3, 0x3C};
    uart_write(packet, sizeof packet);
}

static int poll_setpoint(void) {
    uint8_t report[12];
    return uart_read(report, sizeof report) == sizeof report && report[1] == 0x77 ? report[6] << 8 | report[7]
                                                                                  : -1;
}

/* The test. */
static void check(int has_passed, const char* what) {
    if (has_passed) return;
    fprintf(stderr, "failed: %s: %s\n", what, smartlcd_error());
    exit(1);
}

static void step(const char* line) {
    check(smartlcd_step(lcd, line) == SMARTLCD_OK, line);
}

int main(void) {
    lcd = smartlcd_open(NULL, "model HMT040ATA-D");
    check(lcd != NULL, "open");

    show_room_temperature(-35);
    step("expect-text -3.5");

    smartlcd_touch(lcd, SMARTLCD_PRESS, 280, 366);
    smartlcd_advance(lcd, 100);
    smartlcd_touch(lcd, SMARTLCD_RELEASE, 280, 366);
    check(poll_setpoint() == 220, "the + key raises the setpoint");

    step("expect-no-diagnostics");
    smartlcd_close(lcd);
    puts("passed");
    return 0;
}
