/* The display's bytes come by interrupt. On the chip, main() would set up the clocks first. */
#include "../lamp.h"
#include "stm32f1xx_hal.h"

static UART_HandleTypeDef huart1;
static uint8_t received;
static volatile int presses;

void display_write(const uint8_t* bytes, size_t size) {
    HAL_UART_Transmit(&huart1, bytes, size, 100);
}

void HAL_UART_RxCpltCallback(UART_HandleTypeDef* huart) {
    if (lamp_take(received)) ++presses;
    HAL_UART_Receive_IT(huart, &received, 1);
}

int main(void) {
    GPIO_InitTypeDef lamp = {.Pin = GPIO_PIN_5, .Mode = GPIO_MODE_OUTPUT_PP};
    HAL_Init();
    HAL_GPIO_Init(GPIOB, &lamp);
    huart1.Instance = USART1;
    huart1.Init =
        (UART_InitTypeDef){.BaudRate = 38400, .WordLength = UART_WORDLENGTH_8B, .Mode = UART_MODE_TX_RX};
    HAL_UART_Init(&huart1);
    HAL_UART_Receive_IT(&huart1, &received, 1);
    for (int shown = -1;; HAL_Delay(10)) {
        if (shown == presses) continue;
        shown = presses;
        HAL_GPIO_WritePin(GPIOB, GPIO_PIN_5, shown % 2 ? GPIO_PIN_SET : GPIO_PIN_RESET);
        lamp_show(shown % 2, shown);
    }
}
