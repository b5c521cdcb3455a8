/* One task listens to the display, and tells another of each press. */
#include "../lamp.h"
#include "driver/gpio.h"
#include "driver/uart.h"
#include "esp_log.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

static TaskHandle_t switcher;

void display_write(const uint8_t* bytes, size_t size) {
    uart_write_bytes(UART_NUM_2, bytes, size);
}

static void listen_task(void* unused) {
    (void)unused;
    for (uint8_t byte = 0;;) {
        if (uart_read_bytes(UART_NUM_2, &byte, 1, portMAX_DELAY) == 1 && lamp_take(byte))
            xTaskNotifyGive(switcher);
    }
}

static void switch_task(void* unused) {
    (void)unused;
    for (int presses = 0;; ++presses) {
        gpio_set_level(GPIO_NUM_13, presses % 2);
        lamp_show(presses % 2, presses);
        ESP_LOGI("lamp", "%d presses", presses);
        ulTaskNotifyTake(pdFALSE, portMAX_DELAY);
    }
}

void app_main(void) {
    const uart_config_t config = {.baud_rate = 38400,
                                  .data_bits = UART_DATA_8_BITS,
                                  .parity = UART_PARITY_DISABLE,
                                  .stop_bits = UART_STOP_BITS_1};
    ESP_ERROR_CHECK(uart_driver_install(UART_NUM_2, 256, 0, 0, NULL, 0));
    ESP_ERROR_CHECK(uart_param_config(UART_NUM_2, &config));
    ESP_ERROR_CHECK(uart_set_pin(UART_NUM_2, 17, 16, UART_PIN_NO_CHANGE, UART_PIN_NO_CHANGE));
    gpio_set_direction(GPIO_NUM_13, GPIO_MODE_OUTPUT);
    xTaskCreate(switch_task, "switch", 4096, NULL, 5, &switcher);
    xTaskCreate(listen_task, "listen", 4096, NULL, 10, NULL);
}
