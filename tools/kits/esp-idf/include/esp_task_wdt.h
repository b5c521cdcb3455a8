#pragma once

#include <freertos/task.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint32_t timeout_ms;
    uint32_t idle_core_mask;
    bool trigger_panic;
} esp_task_wdt_config_t;

esp_err_t esp_task_wdt_init(const esp_task_wdt_config_t* config);
#define esp_task_wdt_reconfigure esp_task_wdt_init
esp_err_t esp_task_wdt_deinit(void);
esp_err_t esp_task_wdt_add(TaskHandle_t task);
esp_err_t esp_task_wdt_delete(TaskHandle_t task);
esp_err_t esp_task_wdt_reset(void);

#ifdef __cplusplus
}

/* The form of ESP-IDF 4, which many sketches use. */
inline esp_err_t esp_task_wdt_init(uint32_t seconds, bool panics) {
    const esp_task_wdt_config_t config = {seconds * 1000, 0, panics};
    return esp_task_wdt_init(&config);
}
#endif
