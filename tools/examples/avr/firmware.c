/* A counter for an ATmega328P at 16 MHz. It uses CRC packets, repeats a packet until it is acknowledged, and
 * notices when the display has lost power. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <stdint.h>
#include <string.h>
#include <util/crc16.h>
#include <util/delay.h>

#ifndef FIRST_COUNT
#define FIRST_COUNT 20
#endif

enum { BAUD_DIVISOR = 25 /* 38400 */, ALIVE_MARK = 0x5A5A, KEY_UP = 1 };

static volatile uint8_t ring[64];
static volatile uint8_t ring_head;
static uint8_t ring_tail;

static int16_t count = FIRST_COUNT;
static uint8_t count_is_shown;
static uint8_t is_acknowledged;
static uint16_t value_read;

ISR(USART_RX_vect) {
    ring[ring_head++ % sizeof ring] = UDR0;
}

static uint16_t crc_of(const uint8_t* bytes, uint8_t size) {
    uint16_t crc = 0xFFFF;
    while (size-- > 0) crc = _crc16_update(crc, *bytes++);
    return crc;
}

static void on_packet(const uint8_t* body) {
    if (body[0] == 0x3E) value_read = body[1] << 8 | body[2];
    if (body[0] != 0x78) return;
    count += body[3] == KEY_UP ? 1 : -1;
    count_is_shown = 0;
}

static void receive(void) {
    static uint8_t packet[32];
    static uint8_t size;
    while (ring_tail != ring_head) {
        const uint8_t byte = ring[ring_tail++ % sizeof ring];
        if (size == 0 && byte == ':') is_acknowledged = 1;
        if (size == 0 && byte != 0xAA) continue;
        packet[size++] = byte;
        if (size < 3 || (size < 3 + packet[2] && size < sizeof packet)) continue;
        if (crc_of(&packet[3], size - 3) == 0) on_packet(&packet[3]);
        size = 0;
    }
}

static void listen_for(uint8_t milliseconds) {
    for (is_acknowledged = 0; milliseconds > 0 && !is_acknowledged; --milliseconds) {
        _delay_ms(1);
        receive();
    }
}

static void send(uint8_t command, uint32_t address, const void* data, uint8_t data_size) {
    uint8_t packet[40] = {0xAA,         0,      9 + data_size, command, address >> 24, address >> 16,
                          address >> 8, address};
    uint8_t size = 8;
    memcpy(&packet[size], data, data_size);
    size += data_size;
    packet[size++] = 0xCC;
    packet[size++] = 0x33;
    const uint16_t crc = crc_of(&packet[3], size - 3);
    packet[size++] = crc;
    packet[size++] = crc >> 8;
    do {
        for (uint8_t i = 0; i < size; ++i) {
            loop_until_bit_is_set(UCSR0A, UDRE0);
            UDR0 = packet[i];
        }
        listen_for(200);
    } while (!is_acknowledged);
}

static void write16(uint32_t address, uint16_t value) {
    const uint8_t bytes[] = {value >> 8, value};
    send(0x3D, address, bytes, sizeof bytes);
}

int main(void) {
    const uint32_t count_vp = 0x080000;
    const uint32_t alive_vp = 0x080002;
    const uint32_t status_vp = 0x000080;
    UBRR0 = BAUD_DIVISOR;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);
    sei();
    for (;;) {
        send(0x3E, alive_vp, "", 0);
        if (value_read != ALIVE_MARK) {
            write16(alive_vp, ALIVE_MARK);
            send(0x42, status_vp, "Ready", sizeof "Ready");
            count_is_shown = 0;
        }
        if (!count_is_shown) {
            count_is_shown = 1;
            write16(count_vp, count);
        }
        listen_for(50);
    }
}
