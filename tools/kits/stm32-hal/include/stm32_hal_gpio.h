/* A part of stm32_hal.h. */
#pragma once

typedef struct {
    char no_registers;
} GPIO_TypeDef;
extern GPIO_TypeDef smartlcd_gpio[11];
#define GPIOA (&smartlcd_gpio[0])
#define GPIOB (&smartlcd_gpio[1])
#define GPIOC (&smartlcd_gpio[2])
#define GPIOD (&smartlcd_gpio[3])
#define GPIOE (&smartlcd_gpio[4])
#define GPIOF (&smartlcd_gpio[5])
#define GPIOG (&smartlcd_gpio[6])
#define GPIOH (&smartlcd_gpio[7])
#define GPIOI (&smartlcd_gpio[8])
#define GPIOJ (&smartlcd_gpio[9])
#define GPIOK (&smartlcd_gpio[10])
#define __HAL_RCC_GPIOA_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOB_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOC_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOD_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOE_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOF_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOG_CLK_ENABLE() ((void)0)
#define __HAL_RCC_GPIOH_CLK_ENABLE() ((void)0)

/* clang-format off */
enum {
    GPIO_PIN_0 = 0x1, GPIO_PIN_1 = 0x2, GPIO_PIN_2 = 0x4, GPIO_PIN_3 = 0x8, GPIO_PIN_4 = 0x10,
    GPIO_PIN_5 = 0x20, GPIO_PIN_6 = 0x40, GPIO_PIN_7 = 0x80, GPIO_PIN_8 = 0x100, GPIO_PIN_9 = 0x200,
    GPIO_PIN_10 = 0x400, GPIO_PIN_11 = 0x800, GPIO_PIN_12 = 0x1000, GPIO_PIN_13 = 0x2000,
    GPIO_PIN_14 = 0x4000, GPIO_PIN_15 = 0x8000, GPIO_PIN_All = 0xFFFF
};
/* clang-format on */
enum {
    GPIO_MODE_INPUT,
    GPIO_MODE_OUTPUT_PP,
    GPIO_MODE_OUTPUT_OD,
    GPIO_MODE_AF_PP,
    GPIO_MODE_AF_OD,
    GPIO_MODE_ANALOG,
    GPIO_MODE_IT_RISING,
    GPIO_MODE_IT_FALLING,
    GPIO_MODE_IT_RISING_FALLING
};
enum { GPIO_NOPULL, GPIO_PULLUP, GPIO_PULLDOWN };
enum { GPIO_SPEED_FREQ_LOW, GPIO_SPEED_FREQ_MEDIUM, GPIO_SPEED_FREQ_HIGH, GPIO_SPEED_FREQ_VERY_HIGH };
typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

void HAL_GPIO_Init(GPIO_TypeDef* port, const GPIO_InitTypeDef* settings);
void HAL_GPIO_DeInit(GPIO_TypeDef* port, uint32_t pins);
GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef* port, uint16_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef* port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef* port, uint16_t pins);
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
#define HAL_GPIO_EXTI_IRQHandler HAL_GPIO_EXTI_Callback
