/* Firmware for the three demo projects. Usage: demo-host [PORT] [--frames N] */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcd.h"

enum { FRAME_MS = 50, PRODUCT = 0x001000, TIMER0_CONTROL = 0xFFFF00 };

static void thermostat(long frame) {
    enum {
        ROOM = 0x080000,
        SETPOINT = 0x080002,
        HEATING = 0x080004,
        HUMIDITY = 0x080006,
        SIGNAL = 0x080008,
        HISTORY = 0x060000,
        SAMPLES = 130
    };
    static double room = 194;
    if (frame == 0) {
        int16_t history[SAMPLES];
        for (int i = 0; i < SAMPLES; ++i) history[i] = (int16_t)(room + 22 * sin((i - SAMPLES) / 14.0));
        lcd_write_words(HISTORY, history, SAMPLES);
    }
    const int setpoint = lcd_read16(SETPOINT);
    const int heating = room < setpoint;
    room += heating ? 0.1 : -0.05;
    lcd_write16(ROOM, (int)room);
    if (fabs(room - setpoint) > 2) lcd_write16(HEATING, heating);
    lcd_write16(HUMIDITY, (int)(46 + 3 * sin((double)frame / 90)));
    lcd_write16(SIGNAL, 3 - (int)(frame / 100 % 2));
    if (frame % 10 == 9) lcd_add_sample(HISTORY, SAMPLES, (int)room);
}

static void bench_supply(long frame) {
    enum {
        VOLTS = 0x080000,
        AMPS = 0x080002,
        SET_VOLTS = 0x080004,
        SET_AMPS = 0x080006,
        ENABLED = 0x080008,
        REGULATION = 0x08000A,
        AMPS_COLOR = 0x08000C
    };
    enum {
        CURVE = 0x080100,
        WATTS = 0x020000,
        LOGO = 0x040000,
        VOLTS_TRACE = 0x060000,
        AMPS_TRACE = 0x060400,
        SAMPLES = 146
    };
    if (frame == 0) {
        const int16_t curve[] = {2, 5, 0x5F34, 177, 60, 236, 60, 262, 104, 290, 130, 290, 185};
        uint8_t logo[32 * 8] = {0};
        for (int x = 0; x < 64; ++x) {
            for (int thick = 0; thick < 4; ++thick)
                logo[((int)(14 - 13 * sin(x / 10.2)) + thick) * 8 + x / 8] |= 0x80 >> x % 8;
        }
        lcd_write_bitmap(LOGO, logo, sizeof logo);
        lcd_write_words(CURVE, curve, sizeof curve / sizeof *curve);
        lcd_write16(ENABLED, 1);
    }
    const int enabled = lcd_read16(ENABLED);
    const double ohms = 7 + 3 * sin((double)frame / 25);
    const double wanted = enabled * lcd_read16(SET_VOLTS) / 100.0;
    const double amps = fmin(wanted / ohms, lcd_read16(SET_AMPS) / 1000.0);
    const int is_limited = amps < wanted / ohms;
    lcd_write16(VOLTS, (int)lround(amps * ohms * 100));
    lcd_write16(AMPS, (int)lround(amps * 1000));
    lcd_write16(AMPS_COLOR, is_limited ? 0xF2A9 : 0xFE89);
    lcd_write16(REGULATION, enabled + is_limited);
    lcd_write_float(WATTS, (float)(amps * amps * ohms));
    lcd_write_register(TIMER0_CONTROL, enabled ? 3 : 0);
    lcd_add_sample(VOLTS_TRACE, SAMPLES, (int)(amps * ohms * 100));
    lcd_add_sample(AMPS_TRACE, SAMPLES, (int)(amps * 1000));
}

static int power_at(double time) {
    return (int)(22 + 42 * cos(time / 4) + 14 * sin(time * 0.9));
}

static void dashboard(long frame) {
    enum {
        SPEED = 0x080000,
        ROUTE = 0x080100,
        TRIP = 0x020000,
        CONSUMPTION = 0x020004,
        ODOMETER = 0x030000,
        RADIO = 0x000080,
        POWER = 0x060000,
        SAMPLES = 228
    };
    const double time = (double)frame * FRAME_MS / 1000;
    const double speed = 88 + 52 * sin(time / 4);
    if (frame == 0) {
        const int16_t route[] = {2,    7,   0x3D3F, 1480, 410,  1560, 380,  1580, 290,
                                 1690, 270, 1720,   180,  1800, 160,  1850, 100};
        int16_t power[SAMPLES];
        for (int i = 0; i < SAMPLES; ++i) power[i] = (int16_t)power_at((i - SAMPLES) * 0.2);
        lcd_write_words(ROUTE, route, sizeof route / sizeof *route);
        lcd_write_words(POWER, power, SAMPLES);
        lcd_write_text(RADIO, "Traffic: A7 clear to the coast");
        lcd_write_register(TIMER0_CONTROL, 3);
        lcd_write32(TRIP, 1284);
    }
    /* speed, revs, gear, lamps, fuel, coolant, heading and battery lie in a row */
    const int16_t values[] = {(int16_t)speed,
                              (int16_t)(1800 + fmod(speed, 36) * 90),
                              3,
                              (int16_t)(frame / 8 % 2 == 0),
                              64,
                              90,
                              (int16_t)(50 + 40 * sin(time / 7)),
                              (int16_t)(76 + 8 * sin(time / 9))};
    lcd_write_words(SPEED, values, sizeof values / sizeof *values);
    lcd_write64(ODOMETER, 48213 + frame / 400);
    lcd_write_float(CONSUMPTION, (float)(4.2 + speed / 60));
    if (frame % 4 == 3) lcd_add_sample(POWER, SAMPLES, power_at(time));
    if (frame % 40 == 39) lcd_write32(TRIP, lcd_read32(TRIP) + 1);
}

int main(int count, char** arguments) {
    const char* path = getenv("SMARTLCD_PORT");
    long frames = -1;
    for (int i = 1; i < count; ++i) {
        if (strcmp(arguments[i], "--frames") == 0 && i + 1 < count) {
            frames = strtol(arguments[++i], NULL, 10);
        } else {
            path = arguments[i];
        }
    }
    if (path == NULL || path[0] == '-') {
        fputs("usage: demo-host [PORT] [--frames N]\n", stderr);
        return 2;
    }
    char product[128];
    lcd_open(path);
    lcd_read_text(PRODUCT, product);
    void (*update)(long) = strcmp(product, "dashboard") == 0      ? dashboard
                           : strcmp(product, "bench-supply") == 0 ? bench_supply
                                                                  : thermostat;
    for (long frame = 0; frame != frames; ++frame) {
        update(frame);
        usleep(FRAME_MS * 1000);
    }
    return 0;
}
