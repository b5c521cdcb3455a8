#pragma once

#include <esp_system.h>
#include <limits.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint32_t TickType_t;
typedef TickType_t portTickType;

#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define errQUEUE_EMPTY 0
#define errQUEUE_FULL 0
#define portBASE_TYPE int
#define portMAX_DELAY ((TickType_t)0xFFFFFFFFU)
#define portNUM_PROCESSORS 2
#define configMAX_PRIORITIES 25
#define configMINIMAL_STACK_SIZE 768
#define configASSERT assert

/* As in sdkconfig. Define it for all sources to change it. */
#ifndef CONFIG_FREERTOS_HZ
#ifdef ARDUINO
#define CONFIG_FREERTOS_HZ 1000
#else
#define CONFIG_FREERTOS_HZ 100
#endif
#endif
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
/* This is how the kit, which is built before, learns of it. */

#ifndef SMARTLCD_KIT_SOURCE
__attribute__((weak)) int smartlcd_tick_rate = CONFIG_FREERTOS_HZ;
#endif

#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(time) ((TickType_t)((uint64_t)(time)*configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))

typedef struct {
    int unused;
} portMUX_TYPE;
#define portMUX_INITIALIZER_UNLOCKED \
    { 0 }

void vPortEnterCritical(portMUX_TYPE* lock);
void vPortExitCritical(portMUX_TYPE* lock);
void vPortYield(void);
BaseType_t xPortInIsrContext(void);

#define portENTER_CRITICAL vPortEnterCritical
#define portEXIT_CRITICAL vPortExitCritical
#define portENTER_CRITICAL_ISR vPortEnterCritical
#define portEXIT_CRITICAL_ISR vPortExitCritical
#define portYIELD vPortYield
/* A task that an interrupt has woken runs right after it anyway. */
#define portYIELD_FROM_ISR(...) ((void)0)
#define xPortGetCoreID() 0
#define xPortGetFreeHeapSize esp_get_free_heap_size
#define pvPortMalloc malloc
#define vPortFree free

#ifdef __cplusplus
}
#endif
