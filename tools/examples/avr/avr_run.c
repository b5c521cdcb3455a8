/* Runs ATmega328P firmware under simavr at 16 MHz, in real time, with its UART on a serial port.
 * Usage: avr-run FIRMWARE.elf PORT */
#include <avr_uart.h>
#include <fcntl.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { CYCLES_PER_MS = 16000 };

static uint8_t outgoing[4096];
static size_t outgoing_size;
static int uart_has_room = 1;

static void on_byte(avr_irq_t* irq, uint32_t byte, void* unused) {
    (void)irq, (void)unused;
    if (outgoing_size < sizeof outgoing) outgoing[outgoing_size++] = (uint8_t)byte;
}

static void on_flow(avr_irq_t* irq, uint32_t value, void* resumes) {
    (void)irq;
    if (value != 0) uart_has_room = resumes != NULL;
}

static avr_irq_t* uart_line(avr_t* avr, int line) {
    return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), line);
}

/* A simulation that has fallen behind does not hurry, or the firmware's timeouts would shrink. */
static void wait_for_next_millisecond(void) {
    static long long due;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    const long long microseconds = now.tv_sec * 1000000LL + now.tv_nsec / 1000;
    if (due > microseconds) usleep((useconds_t)(due - microseconds));
    due = (due > microseconds ? due : microseconds) + 1000;
}

int main(int count, char** arguments) {
    static elf_firmware_t firmware;
    const int port = count == 3 ? open(arguments[2], O_RDWR | O_NOCTTY | O_NONBLOCK) : -1;
    avr_t* avr = avr_make_mcu_by_name("atmega328p");
    if (port < 0 || elf_read_firmware(arguments[1], &firmware) != 0) {
        fputs("usage: avr-run FIRMWARE.elf PORT\n", stderr);
        return 2;
    }
    uint32_t no_flags = 0; /* no echo to the console, and no sleeping when the UART is polled */
    avr_init(avr);
    firmware.frequency = CYCLES_PER_MS * 1000;
    avr_load_firmware(avr, &firmware);
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(uart_line(avr, UART_IRQ_OUTPUT), on_byte, NULL);
    avr_irq_register_notify(uart_line(avr, UART_IRQ_OUT_XON), on_flow, avr);
    avr_irq_register_notify(uart_line(avr, UART_IRQ_OUT_XOFF), on_flow, NULL);

    for (;; wait_for_next_millisecond()) {
        const size_t size_before = outgoing_size;
        for (const avr_cycle_count_t end = avr->cycle + CYCLES_PER_MS; avr->cycle < end;) {
            const int state = avr_run(avr);
            if (state == cpu_Done || state == cpu_Crashed) return state == cpu_Crashed;
        }
        /* A packet leaves in one piece, so a busy machine cannot tear a pause into it. */
        if (outgoing_size > 0 && (outgoing_size == size_before || outgoing_size > sizeof outgoing / 2)) {
            if (write(port, outgoing, outgoing_size) < 0) return 1;
            outgoing_size = 0;
        }
        for (uint8_t byte = 0; uart_has_room && read(port, &byte, 1) == 1;)
            avr_raise_irq(uart_line(avr, UART_IRQ_INPUT), byte);
    }
}
