#include <driver/uart.h>
#include <esp_log.h>
#include <esp_timer.h>
#include <freertos/event_groups.h>

#include "cases.h"

static char order[16];
static QueueHandle_t queue;
static TaskHandle_t main_task;

static void mark(void* letter) {
    strncat(order, letter, 1);
}

static void mark_twice(void* letter) {
    mark(letter);
    vTaskDelay(1);
    mark(letter);
    vTaskDelete(NULL);
}

static void priorities(void) {
    xTaskCreate(mark_twice, "low", 2048, "l", 0, NULL);
    xTaskCreate(mark_twice, "same", 2048, "s", 1, NULL);
    xTaskCreatePinnedToCore(mark_twice, "high", 2048, "h", 5, NULL, 1);
    mark("m");
    vTaskDelay(pdMS_TO_TICKS(50));
    CHECK(strcmp(order, "hmslhsl") == 0 && xTaskGetTickCount() == 5 && esp_timer_get_time() == 50000);
    TickType_t last = xTaskGetTickCount();
    esp_rom_delay_us(15000);
    CHECK(xTaskDelayUntil(&last, 3) == pdTRUE && esp_timer_get_time() == 80000 && last == 8);
}

static void produce(void* unused) {
    (void)unused;
    for (int item = 1; item <= 3; ++item) xQueueSend(queue, &item, portMAX_DELAY);
    xTaskNotify(main_task, 0x11, eSetBits);
    vTaskSuspend(NULL);
    abort();
}

static void queues(void) {
    int item = 0;
    uint32_t bits = 0;
    queue = xQueueCreate(2, sizeof item);
    main_task = xTaskGetCurrentTaskHandle();
    CHECK(xQueueReceive(queue, &item, 3) == pdFALSE && xTaskGetTickCount() == 3);
    xTaskCreate(produce, "producer", 2048, NULL, 2, NULL);
    CHECK(uxQueueMessagesWaiting(queue) == 2 && xQueueSend(queue, &item, 0) == errQUEUE_FULL &&
          xTaskNotifyWait(0, 0, NULL, 0) == pdFALSE);
    for (int wanted = 1; wanted <= 3; ++wanted)
        CHECK(xQueueReceive(queue, &item, 0) == pdTRUE && item == wanted);
    CHECK(xTaskNotifyWait(0, UINT32_MAX, &bits, 0) == pdTRUE && bits == 0x11 &&
          ulTaskNotifyTake(pdTRUE, 1) == 0);

    SemaphoreHandle_t binary = xSemaphoreCreateBinary();
    SemaphoreHandle_t mutex = xSemaphoreCreateRecursiveMutex();
    CHECK(xSemaphoreTake(binary, 0) == pdFALSE);
    CHECK(xSemaphoreGive(binary) == pdTRUE);
    CHECK(xSemaphoreGive(binary) == pdFALSE && xSemaphoreGiveRecursive(mutex) == pdFALSE);
    for (int i = 0; i < 2; ++i) CHECK(xSemaphoreTakeRecursive(mutex, 0) == pdTRUE);
    for (int left = 2; left > 0; --left)
        CHECK(uxSemaphoreGetCount(mutex) == 0 && xSemaphoreGiveRecursive(mutex) == pdTRUE);
    CHECK(uxSemaphoreGetCount(mutex) == 1);

    EventGroupHandle_t group = xEventGroupCreate();
    xEventGroupSetBits(group, BIT0);
    CHECK(xEventGroupWaitBits(group, BIT0 | BIT1, pdTRUE, pdTRUE, 1) == BIT0 &&
          xEventGroupWaitBits(group, BIT0 | BIT1, pdTRUE, pdFALSE, 1) == BIT0 &&
          xEventGroupGetBits(group) == 0);
}

static void on_rtos_timer(TimerHandle_t timer) {
    mark(pvTimerGetTimerID(timer));
}

static void timers(void) {
    esp_timer_handle_t timer = NULL;
    const esp_timer_create_args_t arguments = {.callback = mark, .arg = "e"};
    CHECK(esp_timer_create(&arguments, &timer) == ESP_OK && esp_timer_stop(timer) == ESP_ERR_INVALID_STATE);
    CHECK(esp_timer_start_periodic(timer, 15000) == ESP_OK &&
          esp_timer_start_once(timer, 1) == ESP_ERR_INVALID_STATE);
    xTimerStart(xTimerCreate("once", 2, pdFALSE, "r", on_rtos_timer), 0);
    vTaskDelay(5);
    CHECK(strcmp(order, "eree") == 0 && esp_timer_delete(timer) == ESP_ERR_INVALID_STATE);
    ESP_LOGD("app", "hidden");
    ESP_LOGW("app", "%d shown", 1);
    ESP_LOG_BUFFER_HEX("app", handshake, 2);
}

static void driver(void) {
    uint8_t reply[64];
    uart_event_t event;
    size_t size = 0;
    CHECK(uart_write_bytes(UART_NUM_1, handshake, 1) == -1 &&
          uart_driver_install(UART_NUM_1, 128, 0, 0, NULL, 0) == ESP_FAIL);
    CHECK(uart_driver_install(UART_NUM_1, 256, 0, 4, &queue, 0) == ESP_OK &&
          uart_write_bytes(UART_NUM_1, handshake, 6) == 6);
    CHECK(uart_wait_tx_done(UART_NUM_1, 0) == ESP_ERR_TIMEOUT && uart_wait_tx_done(UART_NUM_1, 1) == ESP_OK);
    CHECK(xQueueReceive(queue, &event, 10) == pdTRUE && event.type == UART_DATA && event.size == REPLY_SIZE &&
          event.timeout_flag);
    CHECK(uart_get_buffered_data_len(UART_NUM_1, &size) == ESP_OK && size == REPLY_SIZE);
    CHECK(uart_read_bytes(UART_NUM_1, reply, sizeof reply, 2) == REPLY_SIZE && reply[2] == 'T' &&
          xTaskGetTickCount() == 2);
}

static void on_edge(void* unused) {
    BaseType_t has_woken = pdFALSE;
    (void)unused;
    CHECK(xPortInIsrContext());
    vTaskNotifyGiveFromISR(main_task, &has_woken);
    portYIELD_FROM_ISR(has_woken);
}

static void edge(void) {
    const gpio_config_t button = {
        .pin_bit_mask = 1 << 4, .mode = GPIO_MODE_INPUT, .intr_type = GPIO_INTR_POSEDGE};
    main_task = xTaskGetCurrentTaskHandle();
    CHECK(gpio_config(&button) == ESP_OK &&
          gpio_isr_handler_add(GPIO_NUM_4, on_edge, NULL) == ESP_ERR_INVALID_STATE);
    CHECK(gpio_install_isr_service(0) == ESP_OK && gpio_isr_handler_add(GPIO_NUM_4, on_edge, NULL) == ESP_OK);
    CHECK(ulTaskNotifyTake(pdTRUE, portMAX_DELAY) == 1 && gpio_get_level(GPIO_NUM_4) == 1 &&
          xTaskGetTickCount() == 100);
}

static void starves(void) {
    xTaskCreate(mark_twice, "other", 2048, "o", 0, NULL);
    while (*(volatile char*)&order[1] == '\0') continue;
    puts("the other ran");
    for (;;) continue; /* the place of starves */
}

static void task_returns(void) {
    xTaskCreate(mark, "brief", 2048, "b", 5, NULL);
}

static void failed_check(void) {
    ESP_ERROR_CHECK(uart_flush(UART_NUM_2)); /* the place of failed_check */
}

void app_main(void) {
    RUN(priorities), RUN(queues), RUN(timers), RUN(driver), RUN(edge), RUN(starves), RUN(task_returns),
        RUN(failed_check);
}
