#include <stm32f4xx_hal.h>

#include "cases.h"

static UART_HandleTypeDef uart = {.Instance = USART2, .Init = {.BaudRate = 115200, .Mode = UART_MODE_TX_RX}};
static uint8_t reply[64];
static char events[64];

static void note(const char* event, int number) {
    snprintf(events + strlen(events), sizeof events - strlen(events), "%s%d ", event, number);
}

void HAL_UART_TxCpltCallback(UART_HandleTypeDef* huart) {
    note("sent", huart->gState == HAL_UART_STATE_READY);
}
void HAL_UART_RxHalfCpltCallback(UART_HandleTypeDef* huart) {
    note("half", (int)__HAL_DMA_GET_COUNTER(huart->hdmarx));
}
void HAL_UART_RxCpltCallback(UART_HandleTypeDef* huart) {
    note("full", huart->RxXferSize);
}
void HAL_UART_ErrorCallback(UART_HandleTypeDef* huart) {
    note("error", (int)huart->ErrorCode);
}
void HAL_UARTEx_RxEventCallback(UART_HandleTypeDef* huart, uint16_t size) {
    note(HAL_UARTEx_GetRxEventType(huart) == HAL_UART_RXEVENT_IDLE ? "idle" : "event", size);
}
void HAL_GPIO_EXTI_Callback(uint16_t pin) {
    note("pin", pin);
}

/* What the callbacks hear of one handshake. */
static int hears(const char* wanted) {
    events[0] = '\0';
    HAL_UART_Transmit(&uart, handshake, sizeof handshake, HAL_MAX_DELAY);
    HAL_Delay(10);
    puts(events);
    return strcmp(events, wanted) == 0;
}

static void blocking(void) {
    CHECK(HAL_UART_Transmit(&uart, handshake, 6, 10) == HAL_BUSY && HAL_UART_Init(&uart) == HAL_OK);
    CHECK(HAL_UART_Transmit(&uart, NULL, 6, 10) == HAL_ERROR &&
          HAL_UART_Transmit(&uart, handshake, 6, 10) == HAL_OK);
    CHECK(HAL_UART_Receive(&uart, reply, 30, 20) == HAL_TIMEOUT && uart.RxXferCount == 30 - REPLY_SIZE &&
          reply[2] == 'T' && HAL_GetTick() == 21);
    HAL_Delay(9);
    CHECK(HAL_GetTick() == 31);
    uint16_t count = 0;
    HAL_UART_Transmit(&uart, handshake, 6, 10);
    CHECK(HAL_UARTEx_ReceiveToIdle(&uart, reply, sizeof reply, &count, 100) == HAL_OK && count == REPLY_SIZE);
    /* Too short a timeout cuts what is sent. */
    memset(reply, ' ', sizeof reply);
    CHECK(HAL_UART_Transmit(&uart, reply, sizeof reply, 2) == HAL_TIMEOUT);
}

static void overrun(void) {
    HAL_UART_Init(&uart);
    CHECK(hears("") && __HAL_UART_GET_FLAG(&uart, UART_FLAG_ORE));
    CHECK(HAL_UART_Receive_IT(&uart, reply, 4) == HAL_OK && reply[0] == 0xAA &&
          strcmp(events, "error8 ") == 0 && uart.RxState == HAL_UART_STATE_READY);
}

static void interrupts(void) {
    HAL_UART_Init(&uart);
    CHECK(HAL_UART_Receive_IT(&uart, reply, REPLY_SIZE) == HAL_OK &&
          HAL_UART_Receive_IT(&uart, reply, 1) == HAL_BUSY);
    CHECK(HAL_UART_Transmit_IT(&uart, handshake, 6) == HAL_OK &&
          HAL_UART_GetState(&uart) == HAL_UART_STATE_BUSY_TX_RX);
    CHECK(HAL_UART_Transmit_DMA(&uart, handshake, 6) == HAL_BUSY);
    while (*(volatile HAL_UART_StateTypeDef*)&uart.RxState != HAL_UART_STATE_READY) continue;
    CHECK(HAL_GetTick() == 3);
    CHECK(strcmp(events, "sent1 full23 ") == 0 && reply[2] == 'T');
    CHECK(HAL_UARTEx_ReceiveToIdle_IT(&uart, reply, sizeof reply) == HAL_OK && hears("idle23 "));
}

static void dma(void) {
    static DMA_HandleTypeDef stream;
    __HAL_LINKDMA(&uart, hdmarx, stream);
    HAL_UART_Init(&uart);
    CHECK(HAL_UART_Receive_DMA(&uart, reply, REPLY_SIZE) == HAL_OK && hears("half12 full23 "));
    CHECK(HAL_UARTEx_ReceiveToIdle_DMA(&uart, reply, 40) == HAL_OK && hears("event20 idle23 "));
    stream.Init.Mode = DMA_CIRCULAR;
    CHECK(HAL_UARTEx_ReceiveToIdle_DMA(&uart, reply, 40) == HAL_OK);
    __HAL_DMA_DISABLE_IT(&stream, DMA_IT_HT);
    CHECK(hears("idle23 ") && hears("event40 idle6 ") && reply[REPLY_SIZE] == 0xAA);
}

static void pins(void) {
    const GPIO_InitTypeDef button = {.Pin = GPIO_PIN_13, .Mode = GPIO_MODE_IT_FALLING, .Pull = GPIO_PULLUP};
    const GPIO_InitTypeDef lamp = {.Pin = GPIO_PIN_5, .Mode = GPIO_MODE_OUTPUT_PP};
    HAL_GPIO_Init(GPIOC, &button);
    HAL_GPIO_Init(GPIOA, &lamp);
    HAL_GPIO_TogglePin(GPIOA, GPIO_PIN_5);
    while (HAL_GPIO_ReadPin(GPIOC, GPIO_PIN_13) == GPIO_PIN_SET) continue;
    CHECK(strcmp(events, "pin8192 ") == 0);
}

static void watchdog(void) {
    IWDG_HandleTypeDef dog = {.Instance = IWDG, .Init = {.Prescaler = IWDG_PRESCALER_32, .Reload = 499}};
    HAL_IWDG_Init(&dog);
    HAL_Delay(1000);
}

int main(void) {
    RUN(blocking), RUN(overrun), RUN(interrupts), RUN(dma), RUN(pins), RUN(watchdog);
    return 0;
}
