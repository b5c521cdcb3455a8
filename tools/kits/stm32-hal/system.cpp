// The tick, the watchdog and the pins.
#include <stm32_hal.h>

#include "tools/kits/core/pins.hpp"

namespace kit = smartlcd::kit;

GPIO_TypeDef smartlcd_gpio[11];

namespace {

uint32_t interrupt_mask;

void for_each_pin(const GPIO_TypeDef* port, uint32_t pins,
                  const std::function<void(kit::Pin&, int number)>& change) {
    for (int bit = 0; bit < 16; ++bit) {
        const int number = static_cast<int>(port - smartlcd_gpio) * 16 + bit;
        if ((pins >> bit & 1) != 0) kit::change_pin(number, [&](kit::Pin& pin) { change(pin, number); });
    }
}

}  // namespace

std::string kit::pin_name(int number) {
    return std::string{'P', static_cast<char>('A' + number / 16)} + std::to_string(number % 16);
}

std::string kit::find_pin(const std::string& name, bool is_analog, int& number) {
    const bool has_port = name.size() > 2 && name[0] == 'P' && name[1] >= 'A' && name[1] <= 'K';
    const int bit = has_port ? guest::number_in(name.substr(2)).value_or(16) : 16;
    if (bit > 15) return "an STM32 has no pin '" + name + "'; its pins are PA0 to PK15";
    number = (name[1] - 'A') * 16 + bit;
    return is_analog ? "the STM32 kit has no analog input" : "";
}

HAL_StatusTypeDef HAL_Init() {
    return HAL_OK;
}

uint32_t HAL_GetTick() {
    kit::poll(kit::Poll::question);
    return static_cast<uint32_t>(kit::now() / kit::millisecond);
}

/// It waits one tick more, so that the time is never too short.
void HAL_Delay(uint32_t milliseconds) {
    kit::wait_until((kit::now() / kit::millisecond + milliseconds + 1) * kit::millisecond);
}

void NVIC_SystemReset() {
    kit::end(kit::Ending::restart, "asked for a restart");
}
void __disable_irq() {
    __set_PRIMASK(1);
}
void __enable_irq() {
    __set_PRIMASK(0);
}
uint32_t __get_PRIMASK() {
    return interrupt_mask;
}
void __set_PRIMASK(uint32_t mask) {
    interrupt_mask = mask & 1;
    kit::enable_interrupts(interrupt_mask == 0);
}
void __WFI() {
    kit::poll(kit::Poll::pass);
}
void __NOP() {
    kit::poll(kit::Poll::access);
}

HAL_StatusTypeDef HAL_IWDG_Init(IWDG_HandleTypeDef* watchdog) {
    return watchdog == nullptr ? HAL_ERROR : HAL_IWDG_Refresh(watchdog);
}

HAL_StatusTypeDef HAL_IWDG_Refresh(IWDG_HandleTypeDef* watchdog) {
    constexpr int kilohertz = 32;
    kit::first_task().bitten_at =
        kit::now() +
        (watchdog->Init.Reload + 1) * (kit::millisecond << (2 + (watchdog->Init.Prescaler & 7))) / kilohertz;
    kit::poll(kit::Poll::question);
    return HAL_OK;
}

void HAL_GPIO_Init(GPIO_TypeDef* port, const GPIO_InitTypeDef* settings) {
    for_each_pin(port, settings->Pin, [&](kit::Pin& pin, int /*number*/) {
        pin.is_open_drain = settings->Mode == GPIO_MODE_OUTPUT_OD;
        pin.is_output = settings->Mode == GPIO_MODE_OUTPUT_PP || pin.is_open_drain;
        pin.has_pull_up = settings->Pull == GPIO_PULLUP;
        pin.handler = {};
    });
    // Only now, as the pull-up's own edge is no event.
    for_each_pin(port, settings->Pin, [&](kit::Pin& pin, int number) {
        pin.interrupts_on_rise =
            settings->Mode == GPIO_MODE_IT_RISING || settings->Mode == GPIO_MODE_IT_RISING_FALLING;
        pin.interrupts_on_fall =
            settings->Mode == GPIO_MODE_IT_FALLING || settings->Mode == GPIO_MODE_IT_RISING_FALLING;
        pin.handler = [&pin, mask = static_cast<uint16_t>(1 << number % 16)] {
            HAL_GPIO_EXTI_Callback(mask);
            (pin.level() ? HAL_GPIO_EXTI_Rising_Callback : HAL_GPIO_EXTI_Falling_Callback)(mask);
        };
    });
}

void HAL_GPIO_DeInit(GPIO_TypeDef* port, uint32_t pins) {
    const GPIO_InitTypeDef settings{pins};
    HAL_GPIO_Init(port, &settings);
}

GPIO_PinState HAL_GPIO_ReadPin(GPIO_TypeDef* port, uint16_t pins) {
    bool is_high = false;
    kit::poll(kit::Poll::question);
    for_each_pin(port, pins, [&](const kit::Pin& pin, int) { is_high |= pin.level(); });
    return is_high ? GPIO_PIN_SET : GPIO_PIN_RESET;
}

void HAL_GPIO_WritePin(GPIO_TypeDef* port, uint16_t pins, GPIO_PinState state) {
    for_each_pin(port, pins, [=](kit::Pin& pin, int) { pin.output = state != GPIO_PIN_RESET; });
}

void HAL_GPIO_TogglePin(GPIO_TypeDef* port, uint16_t pins) {
    for_each_pin(port, pins, [](kit::Pin& pin, int) { pin.output = !pin.output; });
}

[[gnu::weak]] void HAL_GPIO_EXTI_Callback(uint16_t /*pin*/) {}
[[gnu::weak]] void HAL_GPIO_EXTI_Rising_Callback(uint16_t /*pin*/) {}
[[gnu::weak]] void HAL_GPIO_EXTI_Falling_Callback(uint16_t /*pin*/) {}
