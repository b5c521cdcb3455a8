// Errors, the log and resets.
#include <esp_log.h>
#include <esp_system.h>

#include <array>
#include <cstdarg>

#include "idf.hpp"

using namespace smartlcd::kit;

namespace {

std::map<std::string, esp_log_level_t>& log_levels() {
    static auto& levels = *new std::map<std::string, esp_log_level_t>{{"*", ESP_LOG_INFO}};
    return levels;
}

}  // namespace

const char* esp_err_to_name(esp_err_t code) {
    constexpr std::array names{"ESP_ERR_NO_MEM",       "ESP_ERR_INVALID_ARG",      "ESP_ERR_INVALID_STATE",
                               "ESP_ERR_INVALID_SIZE", "ESP_ERR_NOT_FOUND",        "ESP_ERR_NOT_SUPPORTED",
                               "ESP_ERR_TIMEOUT",      "ESP_ERR_INVALID_RESPONSE", "ESP_ERR_INVALID_CRC"};
    if (code >= ESP_ERR_NO_MEM && code <= ESP_ERR_INVALID_CRC) return names.at(code - ESP_ERR_NO_MEM);
    return code == ESP_OK ? "ESP_OK" : code == ESP_FAIL ? "ESP_FAIL" : "UNKNOWN ERROR";
}

esp_err_t smartlcd_check_error(esp_err_t code, bool aborts) {
    if (code != ESP_OK && aborts)
        end(Ending::crash, std::string("failed an ESP_ERROR_CHECK with ") + esp_err_to_name(code));
    if (code != ESP_OK) std::printf("ESP_ERROR_CHECK_WITHOUT_ABORT failed: %s\n", esp_err_to_name(code));
    return code;
}

void esp_restart() {
    end(Ending::restart, "asked for a restart");
}

esp_reset_reason_t esp_reset_reason() {
    // The chip takes its reset pin for power-on.
    return link().last_ending == Ending::restart    ? ESP_RST_SW
           : link().last_ending == Ending::watchdog ? ESP_RST_TASK_WDT
                                                    : ESP_RST_POWERON;
}

uint32_t esp_random() {
    return random_bits();
}
uint32_t esp_get_free_heap_size() {
    return 256 * 1024;
}
void esp_rom_delay_us(uint32_t microseconds) {
    sleep_for(microseconds * microsecond);
}

void esp_log_level_set(const char* tag, esp_log_level_t level) {
    if (std::string_view(tag) == "*") log_levels().clear();
    log_levels()[tag] = level;
}

uint32_t esp_log_timestamp() {
    poll(Poll::question);
    return static_cast<uint32_t>(now() / millisecond);
}

void smartlcd_log(esp_log_level_t level, const char* tag, const char* format, ...) {
    const unsigned time = esp_log_timestamp();
    if (level > log_levels().at(log_levels().contains(tag) ? tag : "*")) return;
    std::printf("%c (%u) %s: ", "NEWIDV"[level], time, tag);
    va_list arguments;
    va_start(arguments, format);
    std::vprintf(format, arguments);
    va_end(arguments);
    std::puts("");
}

void smartlcd_log_hex(const char* tag, const void* bytes, size_t size, esp_log_level_t level) {
    std::string line;
    for (std::size_t i = 0; i < size; ++i) {
        const std::uint8_t byte = static_cast<const std::uint8_t*>(bytes)[i];
        line += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15], ' '};
        if (i % 16 != 15 && i + 1 != size) continue;
        smartlcd_log(level, tag, "%s", line.c_str());
        line.clear();
    }
}
