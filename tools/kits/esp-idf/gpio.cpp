// Pins, digital and analog.
#include <driver/gpio.h>
#include <esp_adc_cal.h>

#include <algorithm>
#include <array>

#include "idf.hpp"
#include "tools/kits/core/pins.hpp"

using namespace smartlcd::kit;

namespace {

constexpr std::array<int, ADC1_CHANNEL_MAX> adc1_pins{36, 37, 38, 39, 32, 33, 34, 35};
std::array<adc_atten_t, ADC1_CHANNEL_MAX> adc1_attenuations;
int adc1_bits = 12;
bool has_isr_service;

esp_err_t change_gpio(gpio_num_t pin, const std::function<void(Pin&)>& change) {
    if (pin < 0 || pin >= GPIO_NUM_MAX) return ESP_ERR_INVALID_ARG;
    change_pin(pin, change);
    return ESP_OK;
}

}  // namespace

std::string smartlcd::kit::pin_name(int number) {
    return std::to_string(number);
}

std::string smartlcd::kit::find_pin(const std::string& name, bool /*is_analog*/, int& number) {
    constexpr std::array analog{36, -1, -1, 39, 32, 33, 34, 35, -1, -1, 4, 0, 2, 15, 13, 12, 14, 27, 25, 26};
    const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
    const std::string prefix = name.substr(0, digits);
    number = guest::number_in(name.substr(digits)).value_or(-1);
    if (prefix == "A") number = number >= 0 && number < std::ssize(analog) ? analog.at(number) : -1;
    const bool is_known =
        prefix.empty() || prefix == "GPIO" || prefix == "IO" || prefix == "D" || prefix == "A";
    return is_known && number >= 0 && number < GPIO_NUM_MAX
               ? ""
               : "an ESP32 has no pin '" + name + "'; its pins are 0 to 48, also as in GPIO4 or A0";
}

int smartlcd::kit::full_scale_millivolts(adc_atten_t attenuation) {
    return std::array{1100, 1500, 2200, supply_millivolts}.at(attenuation & 3);
}

int smartlcd::kit::convert(int pin, adc_atten_t attenuation, int bits) {
    const int scale = full_scale_millivolts(attenuation);
    change_pin(pin, [](Pin& it) { it.is_analog = true; });
    const Pin& input = read_pin(pin);
    const int millivolts = std::min(input.millivolts.value_or(input.level() ? supply_millivolts : 0), scale);
    return (millivolts * ((1 << bits) - 1) + scale / 2) / scale;
}

esp_err_t gpio_config(const gpio_config_t* config) {
    if (config == nullptr || config->pin_bit_mask == 0 || config->pin_bit_mask >> GPIO_NUM_MAX != 0)
        return ESP_ERR_INVALID_ARG;
    for (int number = 0; number < GPIO_NUM_MAX; ++number) {
        const auto pin = static_cast<gpio_num_t>(number);
        if ((config->pin_bit_mask >> number & 1) == 0) continue;
        gpio_set_pull_mode(pin, config->pull_up_en == GPIO_PULLUP_ENABLE ? GPIO_PULLUP_ONLY : GPIO_FLOATING);
        gpio_set_direction(pin, config->mode);
        gpio_set_intr_type(pin, config->intr_type);
    }
    return ESP_OK;
}

esp_err_t gpio_reset_pin(gpio_num_t pin) {
    return change_gpio(pin, [](Pin& it) { it = {.has_pull_up = true, .millivolts = it.millivolts}; });
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode) {
    return change_gpio(pin, [=](Pin& it) {
        it.is_output = mode >= GPIO_MODE_OUTPUT;
        it.is_open_drain = mode >= GPIO_MODE_OUTPUT_OD;
    });
}

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull) {
    return change_gpio(pin, [=](Pin& it) { it.has_pull_up = pull == GPIO_PULLUP_ONLY; });
}

esp_err_t gpio_pullup_en(gpio_num_t pin) {
    return gpio_set_pull_mode(pin, GPIO_PULLUP_ONLY);
}
esp_err_t gpio_pullup_dis(gpio_num_t pin) {
    return gpio_set_pull_mode(pin, GPIO_FLOATING);
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level) {
    return change_gpio(pin, [=](Pin& it) { it.output = level != 0; });
}

int gpio_get_level(gpio_num_t pin) {
    return read_pin(pin).level() ? 1 : 0;
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type) {
    return change_gpio(pin, [=](Pin& it) {
        it.interrupts_on_rise =
            type == GPIO_INTR_POSEDGE || type == GPIO_INTR_ANYEDGE || type == GPIO_INTR_HIGH_LEVEL;
        it.interrupts_on_fall =
            type == GPIO_INTR_NEGEDGE || type == GPIO_INTR_ANYEDGE || type == GPIO_INTR_LOW_LEVEL;
    });
}

esp_err_t gpio_install_isr_service(int /*flags*/) {
    if (has_isr_service) return ESP_ERR_INVALID_STATE;
    has_isr_service = true;
    return ESP_OK;
}

esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void* arg) {
    return has_isr_service ? change_gpio(pin, [=](Pin& it) { it.handler = [=] { handler(arg); }; })
                           : ESP_ERR_INVALID_STATE;
}

esp_err_t gpio_isr_handler_remove(gpio_num_t pin) {
    return has_isr_service ? change_gpio(pin, [](Pin& it) { it.handler = {}; }) : ESP_ERR_INVALID_STATE;
}

esp_err_t adc1_config_width(adc_bits_width_t width) {
    if (width < ADC_WIDTH_BIT_9 || width > ADC_WIDTH_BIT_12) return ESP_ERR_INVALID_ARG;
    adc1_bits = width;
    return ESP_OK;
}

esp_err_t adc1_config_channel_atten(adc1_channel_t channel, adc_atten_t attenuation) {
    if (channel >= ADC1_CHANNEL_MAX) return ESP_ERR_INVALID_ARG;
    adc1_attenuations.at(channel) = attenuation;
    return ESP_OK;
}

int adc1_get_raw(adc1_channel_t channel) {
    return channel >= ADC1_CHANNEL_MAX
               ? -1
               : convert(adc1_pins.at(channel), adc1_attenuations.at(channel), adc1_bits);
}

esp_adc_cal_value_t esp_adc_cal_characterize(adc_unit_t unit, adc_atten_t attenuation, adc_bits_width_t width,
                                             uint32_t default_vref, esp_adc_cal_characteristics_t* result) {
    *result = {unit, attenuation, width, default_vref};
    return ESP_ADC_CAL_VAL_EFUSE_VREF;
}

uint32_t esp_adc_cal_raw_to_voltage(uint32_t reading, const esp_adc_cal_characteristics_t* characteristics) {
    const uint32_t most = (1U << std::clamp<int>(characteristics->bit_width, 9, 12)) - 1;
    return (reading * full_scale_millivolts(characteristics->atten) + most / 2) / most;
}
