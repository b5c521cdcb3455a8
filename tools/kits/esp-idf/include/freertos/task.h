#pragma once

#include <freertos/FreeRTOS.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tskTaskControlBlock* TaskHandle_t;
typedef TaskHandle_t xTaskHandle;
typedef void (*TaskFunction_t)(void* parameter);
typedef enum {
    eNoAction,
    eSetBits,
    eIncrement,
    eSetValueWithOverwrite,
    eSetValueWithoutOverwrite
} eNotifyAction;

#define tskIDLE_PRIORITY 0U
#define tskNO_AFFINITY 0x7FFFFFFF
#define taskYIELD vPortYield
#define taskENTER_CRITICAL vPortEnterCritical
#define taskEXIT_CRITICAL vPortExitCritical
#define taskENTER_CRITICAL_ISR vPortEnterCritical
#define taskEXIT_CRITICAL_ISR vPortExitCritical

BaseType_t xTaskCreate(TaskFunction_t code, const char* name, uint32_t stack_size, void* parameter,
                       UBaseType_t priority, TaskHandle_t* task);
BaseType_t xTaskCreatePinnedToCore(TaskFunction_t code, const char* name, uint32_t stack_size,
                                   void* parameter, UBaseType_t priority, TaskHandle_t* task,
                                   BaseType_t core);
void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
void vTaskSuspendAll(void);
BaseType_t xTaskResumeAll(void);
UBaseType_t uxTaskPriorityGet(TaskHandle_t task);
void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
char* pcTaskGetName(TaskHandle_t task);
UBaseType_t uxTaskGetStackHighWaterMark(TaskHandle_t task);

TickType_t xTaskGetTickCount(void);
#define xTaskGetTickCountFromISR xTaskGetTickCount
void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t* last_wake, TickType_t period);
#define vTaskDelayUntil(last_wake, period) ((void)xTaskDelayUntil(last_wake, period))

BaseType_t xTaskNotify(TaskHandle_t task, uint32_t value, eNotifyAction action);
BaseType_t xTaskNotifyFromISR(TaskHandle_t task, uint32_t value, eNotifyAction action, BaseType_t* has_woken);
BaseType_t xTaskNotifyWait(uint32_t clear_on_entry, uint32_t clear_on_exit, uint32_t* value,
                           TickType_t ticks);
uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t ticks);
#define xTaskNotifyGive(task) xTaskNotify(task, 0, eIncrement)
#define vTaskNotifyGiveFromISR(task, has_woken) ((void)xTaskNotifyFromISR(task, 0, eIncrement, has_woken))

#ifdef __cplusplus
}
#endif
