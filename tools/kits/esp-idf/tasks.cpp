#include <esp_task_wdt.h>

#include <utility>

#include "idf.hpp"

using namespace smartlcd::kit;

/// Null in a program that includes no header of FreeRTOS, and so has no ticks to wait for.
extern "C" [[gnu::weak]] int smartlcd_tick_rate;

struct tskTaskControlBlock {
    Task* task;
    std::uint32_t stack_size = 0;
    std::uint32_t notification = 0;
    bool is_notified = false;
};

namespace {

TaskHandle_t handle_of(Task& task) {
    static auto& all = *new std::map<Task*, tskTaskControlBlock>;
    return &all.try_emplace(&task, tskTaskControlBlock{&task}).first->second;
}

struct TaskWatchdog {
    Time timeout = 5000 * millisecond;
    bool resets = false;
    std::map<Task*, Time> fed_at;
};

TaskWatchdog& task_watchdog() {
    static auto& watchdog = *new TaskWatchdog;
    return watchdog;
}

void feed(Task& task) {
    TaskWatchdog& watchdog = task_watchdog();
    if (!watchdog.resets && now() - watchdog.fed_at[&task] > watchdog.timeout)
        link().note("the task '" + task.name + "' has not fed its watchdog in time");
    watchdog.fed_at[&task] = now();
    task.bitten_at = watchdog.resets ? now() + watchdog.timeout : forever;
}

}  // namespace

Time smartlcd::kit::tick_time() {
    return 1000 * millisecond / (&smartlcd_tick_rate == nullptr ? 1000 : smartlcd_tick_rate);
}

Time smartlcd::kit::deadline_after(TickType_t ticks) {
    return ticks == portMAX_DELAY ? forever : (now() / tick_time() + ticks) * tick_time();
}

Task& smartlcd::kit::task_of(TaskHandle_t handle) {
    return handle == nullptr ? current_task() : *handle->task;
}

void vPortEnterCritical(portMUX_TYPE* /*lock*/) {
    hold();
}
void vPortExitCritical(portMUX_TYPE* /*lock*/) {
    release();
}
void vPortYield() {
    smartlcd::kit::yield();
}
BaseType_t xPortInIsrContext() {
    return is_in_interrupt() ? pdTRUE : pdFALSE;
}

BaseType_t xTaskCreate(TaskFunction_t code, const char* name, uint32_t stack_size, void* parameter,
                       UBaseType_t priority, TaskHandle_t* task) {
    Task& created = start_task(name == nullptr ? "" : name,
                               static_cast<int>(std::min(priority, configMAX_PRIORITIES - 1U)), [=] {
                                   code(parameter);
                                   link().end(Ending::crash, now(),
                                              "returned from its task '" + current_task().name +
                                                  "', which must loop or call vTaskDelete(NULL)",
                                              smartlcd::os::guest::Places());
                               });
    handle_of(created)->stack_size = stack_size;
    if (task != nullptr) *task = handle_of(created);
    preempt();
    poll(Poll::question);
    return pdPASS;
}

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t code, const char* name, uint32_t stack_size,
                                   void* parameter, UBaseType_t priority, TaskHandle_t* task,
                                   BaseType_t /*core*/) {
    return xTaskCreate(code, name, stack_size, parameter, priority, task);
}

void vTaskDelete(TaskHandle_t task) {
    end_task(task_of(task));
}

void vTaskSuspend(TaskHandle_t task) {
    task_of(task).is_suspended = true;
    preempt();
}

void vTaskResume(TaskHandle_t task) {
    task_of(task).is_suspended = false;
    preempt();
}

void vTaskSuspendAll() {
    hold();
}

BaseType_t xTaskResumeAll() {
    release();
    return pdFALSE;
}

UBaseType_t uxTaskPriorityGet(TaskHandle_t task) {
    return task_of(task).priority;
}

void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority) {
    task_of(task).priority = static_cast<int>(std::min(priority, configMAX_PRIORITIES - 1U));
    preempt();
}

TaskHandle_t xTaskGetCurrentTaskHandle() {
    return handle_of(current_task());
}
char* pcTaskGetName(TaskHandle_t task) {
    return task_of(task).name.data();
}
UBaseType_t uxTaskGetStackHighWaterMark(TaskHandle_t task) {
    return handle_of(task_of(task))->stack_size;
}

TickType_t xTaskGetTickCount() {
    poll(Poll::question);
    return static_cast<TickType_t>(now() / tick_time());
}

void vTaskDelay(TickType_t ticks) {
    if (ticks == 0) return smartlcd::kit::yield();
    wait_until(deadline_after(ticks));
}

BaseType_t xTaskDelayUntil(TickType_t* last_wake, TickType_t period) {
    const TickType_t passed = static_cast<TickType_t>(now() / tick_time()) - *last_wake;
    *last_wake += period;
    vTaskDelay(passed < period ? period - passed : 0);
    return passed < period ? pdTRUE : pdFALSE;
}

BaseType_t xTaskNotify(TaskHandle_t task, uint32_t value, eNotifyAction action) {
    if (action == eSetValueWithoutOverwrite && task->is_notified) return pdFAIL;
    if (action != eNoAction)
        task->notification = action == eSetBits     ? task->notification | value
                             : action == eIncrement ? task->notification + 1
                                                    : value;
    task->is_notified = true;
    preempt();
    poll(Poll::access);
    return pdPASS;
}

BaseType_t xTaskNotifyFromISR(TaskHandle_t task, uint32_t value, eNotifyAction action,
                              BaseType_t* /*has_woken*/) {
    return xTaskNotify(task, value, action);
}

BaseType_t xTaskNotifyWait(uint32_t clear_on_entry, uint32_t clear_on_exit, uint32_t* value,
                           TickType_t ticks) {
    tskTaskControlBlock& self = *xTaskGetCurrentTaskHandle();
    if (!self.is_notified) self.notification &= ~clear_on_entry;
    const bool has_come = wait_until(deadline_after(ticks), [&] { return self.is_notified; });
    if (value != nullptr) *value = self.notification;
    if (has_come) self.notification &= ~clear_on_exit;
    self.is_notified = false;
    return has_come ? pdTRUE : pdFALSE;
}

uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t ticks) {
    tskTaskControlBlock& self = *xTaskGetCurrentTaskHandle();
    wait_until(deadline_after(ticks), [&] { return self.notification != 0; });
    self.is_notified = false;
    return std::exchange(self.notification,
                         clears != pdFALSE || self.notification == 0 ? 0 : self.notification - 1);
}

esp_err_t esp_task_wdt_init(const esp_task_wdt_config_t* config) {
    if (config == nullptr || config->timeout_ms == 0) return ESP_ERR_INVALID_ARG;
    task_watchdog().timeout = config->timeout_ms * millisecond;
    task_watchdog().resets = config->trigger_panic;
    for (const auto& [task, time] : task_watchdog().fed_at) feed(*task);
    return ESP_OK;
}

esp_err_t esp_task_wdt_deinit() {
    return task_watchdog().fed_at.empty() ? ESP_OK : ESP_ERR_INVALID_STATE;
}

esp_err_t esp_task_wdt_add(TaskHandle_t task) {
    if (!task_watchdog().fed_at.emplace(&task_of(task), now()).second) return ESP_ERR_INVALID_ARG;
    feed(task_of(task));
    return ESP_OK;
}

esp_err_t esp_task_wdt_delete(TaskHandle_t task) {
    task_of(task).bitten_at = forever;
    return task_watchdog().fed_at.erase(&task_of(task)) > 0 ? ESP_OK : ESP_ERR_NOT_FOUND;
}

esp_err_t esp_task_wdt_reset() {
    if (!task_watchdog().fed_at.contains(&current_task())) return ESP_ERR_NOT_FOUND;
    feed(current_task());
    poll(Poll::question);
    return ESP_OK;
}
