/* Runs an ATmega328P at 16 MHz with nothing attached. Usage: bench-simavr FIRMWARE.elf SECONDS */
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdlib.h>

int main(int count, char** arguments) {
    static elf_firmware_t firmware;
    uint32_t no_flags = 0; /* no echo to the console, and no sleeping when the UART is polled */
    avr_t* avr = avr_make_mcu_by_name("atmega328p");
    if (count != 3 || elf_read_firmware(arguments[1], &firmware) != 0) return 2;
    avr_init(avr);
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    for (const avr_cycle_count_t end = strtoull(arguments[2], NULL, 10) * avr->frequency; avr->cycle < end;) {
        if (avr_run(avr) != cpu_Running) return 1;
    }
    return 0;
}
