/* smartlcd's STM32 HAL kit, under the names of every family's headers. Names, signatures and results are
 * those of ST's documentation. The peripherals have no registers. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define __IO volatile
#define __weak __attribute__((weak))
#define UNUSED(x) ((void)(x))
#define assert_param(condition) ((void)0)
#define HAL_MAX_DELAY 0xFFFFFFFFU

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef enum { SUCCESS, ERROR } ErrorStatus;

HAL_StatusTypeDef HAL_Init(void);
uint32_t HAL_GetTick(void);
void HAL_Delay(uint32_t milliseconds);
void NVIC_SystemReset(void) __attribute__((noreturn));
void __disable_irq(void);
void __enable_irq(void);
uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t mask);
void __WFI(void);
void __NOP(void);
#define HAL_NVIC_SystemReset NVIC_SystemReset
#define HAL_IncTick() ((void)0)
/* Every interrupt is enabled, and all have one priority. */
#define HAL_NVIC_SetPriority(irq, priority, subpriority) ((void)0)
#define HAL_NVIC_EnableIRQ(irq) ((void)0)
/* Only a call into the kit lets an interrupt in, so a short stretch of code is safe as it is. */
#define HAL_NVIC_DisableIRQ(irq) ((void)0)
#define __DSB() ((void)0)
#define __DMB() ((void)0)
#define __REV __builtin_bswap32

typedef struct {
    int unused;
} IWDG_TypeDef;
typedef struct {
    IWDG_TypeDef* Instance;
    struct {
        uint32_t Prescaler, Reload, Window;
    } Init;
} IWDG_HandleTypeDef;
#define IWDG ((IWDG_TypeDef*)0)
#define IWDG_WINDOW_DISABLE 0xFFFU
enum {
    IWDG_PRESCALER_4,
    IWDG_PRESCALER_8,
    IWDG_PRESCALER_16,
    IWDG_PRESCALER_32,
    IWDG_PRESCALER_64,
    IWDG_PRESCALER_128,
    IWDG_PRESCALER_256
};

HAL_StatusTypeDef HAL_IWDG_Init(IWDG_HandleTypeDef* watchdog);
HAL_StatusTypeDef HAL_IWDG_Refresh(IWDG_HandleTypeDef* watchdog);

#include <stm32_hal_gpio.h>
#include <stm32_hal_uart.h>

#ifdef __cplusplus
}
#endif
