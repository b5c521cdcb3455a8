/* smartlcd's ESP-IDF kit. Names, signatures and results are those of Espressif's and FreeRTOS's
 * documentation. */
#pragma once

#include <assert.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR
#define RTC_NOINIT_ATTR
#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))
#define ESP_IDF_VERSION_MAJOR 5
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(5, 1, 0)
#define CONFIG_IDF_TARGET "esp32"
#define CONFIG_IDF_TARGET_ESP32 1

#ifdef __cplusplus
extern "C" {
#endif

typedef int esp_err_t;

#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_INVALID_STATE 0x103
#define ESP_ERR_INVALID_SIZE 0x104
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_NOT_SUPPORTED 0x106
#define ESP_ERR_TIMEOUT 0x107
#define ESP_ERR_INVALID_RESPONSE 0x108
#define ESP_ERR_INVALID_CRC 0x109

const char* esp_err_to_name(esp_err_t code);
esp_err_t smartlcd_check_error(esp_err_t code, bool aborts);

#define ESP_ERROR_CHECK(call) ((void)smartlcd_check_error((call), true))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) smartlcd_check_error((call), false)

#ifdef __cplusplus
}
#endif
