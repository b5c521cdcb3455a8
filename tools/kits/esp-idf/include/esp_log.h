#pragma once

#include <esp_err.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ESP_LOG_NONE,
    ESP_LOG_ERROR,
    ESP_LOG_WARN,
    ESP_LOG_INFO,
    ESP_LOG_DEBUG,
    ESP_LOG_VERBOSE
} esp_log_level_t;

void esp_log_level_set(const char* tag, esp_log_level_t level);
uint32_t esp_log_timestamp(void);
void smartlcd_log(esp_log_level_t level, const char* tag, const char* format, ...);
void smartlcd_log_hex(const char* tag, const void* bytes, size_t size, esp_log_level_t level);

#define ESP_LOG_LEVEL smartlcd_log
#define ESP_LOGE(...) smartlcd_log(ESP_LOG_ERROR, __VA_ARGS__)
#define ESP_LOGW(...) smartlcd_log(ESP_LOG_WARN, __VA_ARGS__)
#define ESP_LOGI(...) smartlcd_log(ESP_LOG_INFO, __VA_ARGS__)
#define ESP_LOGD(...) smartlcd_log(ESP_LOG_DEBUG, __VA_ARGS__)
#define ESP_LOGV(...) smartlcd_log(ESP_LOG_VERBOSE, __VA_ARGS__)
#define ESP_RETURN_ON_FALSE(condition, code, ...)               \
    do {                                                        \
        if (!(condition)) return ESP_LOGE(__VA_ARGS__), (code); \
    } while (0)
#define ESP_RETURN_ON_ERROR(call, ...)                                            \
    do {                                                                          \
        const esp_err_t smartlcd_code = (call);                                   \
        ESP_RETURN_ON_FALSE(smartlcd_code == ESP_OK, smartlcd_code, __VA_ARGS__); \
    } while (0)
#define ESP_LOG_BUFFER_HEX(tag, bytes, size) smartlcd_log_hex(tag, bytes, size, ESP_LOG_INFO)
#define ESP_LOG_BUFFER_HEX_LEVEL smartlcd_log_hex
#define ESP_LOG_BUFFER_HEXDUMP smartlcd_log_hex

#ifdef __cplusplus
}
#endif
