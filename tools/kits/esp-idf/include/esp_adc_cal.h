#pragma once

#include <driver/adc.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ESP_ADC_CAL_VAL_EFUSE_VREF,
    ESP_ADC_CAL_VAL_EFUSE_TP,
    ESP_ADC_CAL_VAL_DEFAULT_VREF
} esp_adc_cal_value_t;
typedef struct {
    adc_unit_t adc_num;
    adc_atten_t atten;
    adc_bits_width_t bit_width;
    uint32_t vref;
} esp_adc_cal_characteristics_t;

esp_adc_cal_value_t esp_adc_cal_characterize(adc_unit_t unit, adc_atten_t attenuation, adc_bits_width_t width,
                                             uint32_t default_vref, esp_adc_cal_characteristics_t* result);
uint32_t esp_adc_cal_raw_to_voltage(uint32_t reading, const esp_adc_cal_characteristics_t* characteristics);

#ifdef __cplusplus
}
#endif
