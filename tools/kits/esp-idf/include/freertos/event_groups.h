#pragma once

#include <freertos/timers.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct EventGroupDef_t* EventGroupHandle_t;
typedef uint32_t EventBits_t;
enum { BIT0 = 1, BIT1 = 2, BIT2 = 4, BIT3 = 8, BIT4 = 16, BIT5 = 32, BIT6 = 64, BIT7 = 128 };

EventGroupHandle_t xEventGroupCreate(void);
void vEventGroupDelete(EventGroupHandle_t group);
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t needs_all, TickType_t ticks);
#define xEventGroupGetBits(group) xEventGroupClearBits(group, 0)
#define xEventGroupSetBitsFromISR(group, bits, has_woken) \
    ((void)(has_woken), xEventGroupSetBits(group, bits), pdPASS)

#ifdef __cplusplus
}
#endif
