#pragma once

#include <freertos/queue.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef QueueHandle_t SemaphoreHandle_t;
typedef QueueHandle_t xSemaphoreHandle;

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
SemaphoreHandle_t xSemaphoreCreateMutex(void);
BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t ticks);
BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);

#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateRecursiveMutex xSemaphoreCreateMutex
#define vSemaphoreDelete vQueueDelete
#define uxSemaphoreGetCount uxQueueMessagesWaiting
#define xSemaphoreGiveFromISR(semaphore, has_woken) ((void)(has_woken), xSemaphoreGive(semaphore))
#define xSemaphoreTakeFromISR(semaphore, has_woken) ((void)(has_woken), xSemaphoreTake(semaphore, 0))

#ifdef __cplusplus
}
#endif
