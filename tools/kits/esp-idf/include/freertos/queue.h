#pragma once

#include <freertos/task.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct QueueDefinition* QueueHandle_t;
typedef QueueHandle_t xQueueHandle;

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueReset(QueueHandle_t queue);
BaseType_t xQueueSend(QueueHandle_t queue, const void* item, TickType_t ticks);
BaseType_t xQueueSendToFront(QueueHandle_t queue, const void* item, TickType_t ticks);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void* item);
BaseType_t xQueueReceive(QueueHandle_t queue, void* item, TickType_t ticks);
BaseType_t xQueuePeek(QueueHandle_t queue, void* item, TickType_t ticks);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue);

#define xQueueSendToBack xQueueSend
#define xQueueSendFromISR(queue, item, has_woken) ((void)(has_woken), xQueueSend(queue, item, 0))
#define xQueueSendToBackFromISR xQueueSendFromISR
#define xQueueSendToFrontFromISR(queue, item, has_woken) \
    ((void)(has_woken), xQueueSendToFront(queue, item, 0))
#define xQueueOverwriteFromISR(queue, item, has_woken) ((void)(has_woken), xQueueOverwrite(queue, item))
#define xQueueReceiveFromISR(queue, item, has_woken) ((void)(has_woken), xQueueReceive(queue, item, 0))
#define uxQueueMessagesWaitingFromISR uxQueueMessagesWaiting

#ifdef __cplusplus
}
#endif
