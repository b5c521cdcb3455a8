#include <driver/uart.h>

#include <array>
#include <utility>

#include "idf.hpp"
#include "tools/kits/core/uart.hpp"

using namespace smartlcd::kit;

namespace {

struct Driver {
    bool is_installed = false;
    std::size_t room = 0;  ///< For bytes to send.
    QueueHandle_t events = nullptr;
    std::size_t unannounced = 0;

    int rx_pin = -1;
    int tx_pin = -1;
    int idle_bytes = 10;
    smartlcd::talk::Framing framing{115200};
};

constinit std::array<Driver, UART_NUM_MAX> drivers;

bool is_port(uart_port_t port) {
    return port >= 0 && port < UART_NUM_MAX;
}

esp_err_t configure(uart_port_t port, const std::function<void(Driver&)>& change) {
    if (!is_port(port)) return ESP_FAIL;
    Driver& driver = drivers.at(port);
    change(driver);
    uart(port).idle_bytes = driver.idle_bytes;
    if (driver.is_installed)
        uart(port).open(driver.framing, std::to_string(driver.rx_pin) + "," + std::to_string(driver.tx_pin));
    return ESP_OK;
}

void announce_event(Driver& driver, uart_event_type_t type, bool has_timed_out) {
    const uart_event_t event{type, std::exchange(driver.unannounced, 0), has_timed_out};
    if (event.size > 0 || type != UART_DATA) post(driver.events, &event);
}

}  // namespace

bool uart_is_driver_installed(uart_port_t port) {
    return is_port(port) && drivers.at(port).is_installed;
}

esp_err_t uart_driver_install(uart_port_t port, int rx_buffer_size, int tx_buffer_size, int queue_size,
                              QueueHandle_t* queue, int /*flags*/) {
    if (uart_is_driver_installed(port) || rx_buffer_size <= UART_FIFO_LEN ||
        (tx_buffer_size != 0 && tx_buffer_size <= UART_FIFO_LEN))
        return ESP_FAIL;
    return configure(port, [&](Driver& driver) {
        constexpr std::size_t threshold = 120;
        driver.is_installed = true;
        driver.room = tx_buffer_size + UART_FIFO_LEN;
        driver.events = queue == nullptr ? nullptr : * queue = xQueueCreate(queue_size, sizeof(uart_event_t));
        uart(port).capacity = rx_buffer_size + UART_FIFO_LEN;
        uart(port).on_byte = [&driver](bool was_lost) {
            if (was_lost || ++driver.unannounced == threshold)
                announce_event(driver, was_lost ? UART_BUFFER_FULL : UART_DATA, false);
        };
        uart(port).on_pause = [&driver] { announce_event(driver, UART_DATA, true); };
    });
}

esp_err_t uart_driver_delete(uart_port_t port) {
    return configure(port, [=](Driver& driver) {
        driver.is_installed = false;
        driver.events = nullptr;
        uart(port).close();
    });
}

esp_err_t uart_param_config(uart_port_t port, const uart_config_t* config) {
    if (config == nullptr || config->baud_rate <= 0) return ESP_FAIL;
    return configure(port, [=](Driver& driver) {
        driver.framing = {static_cast<uint32_t>(config->baud_rate),
                          static_cast<uint8_t>(5 + config->data_bits), "NNEO"[config->parity & 3],
                          static_cast<uint8_t>(std::max(2, 1 + config->stop_bits))};
    });
}

esp_err_t uart_set_pin(uart_port_t port, int tx, int rx, int /*rts*/, int /*cts*/) {
    return configure(port, [=](Driver& driver) {
        if (rx != UART_PIN_NO_CHANGE) driver.rx_pin = rx;
        if (tx != UART_PIN_NO_CHANGE) driver.tx_pin = tx;
    });
}

esp_err_t uart_set_mode(uart_port_t port, uart_mode_t /*mode*/) {
    return !is_port(port)                   ? ESP_ERR_INVALID_ARG
           : uart_is_driver_installed(port) ? ESP_OK
                                            : ESP_ERR_INVALID_STATE;
}

esp_err_t uart_set_baudrate(uart_port_t port, uint32_t baud) {
    return configure(port, [=](Driver& driver) { driver.framing.baud = baud; });
}

esp_err_t uart_get_baudrate(uart_port_t port, uint32_t* baud) {
    if (!is_port(port)) return ESP_FAIL;
    *baud = drivers.at(port).framing.baud;
    return ESP_OK;
}

esp_err_t uart_set_rx_timeout(uart_port_t port, uint8_t symbols) {
    return configure(port, [=](Driver& driver) { driver.idle_bytes = std::max<int>(symbols, 1); });
}

int uart_write_bytes(uart_port_t port, const void* bytes, size_t size) {
    if (is_port(port) && !uart_is_driver_installed(port)) link().tell_of_closed_port(port);
    if (!uart_is_driver_installed(port) || bytes == nullptr) return -1;
    poll(Poll::access);
    uart(port).write({static_cast<const uint8_t*>(bytes), size}, drivers.at(port).room);
    return static_cast<int>(size);
}

int uart_tx_chars(uart_port_t port, const char* bytes, uint32_t size) {
    if (!uart_is_driver_installed(port)) return -1;
    return uart_write_bytes(
        port, bytes,
        std::min<std::size_t>(size,
                              UART_FIFO_LEN - std::min<std::size_t>(UART_FIFO_LEN, uart(port).unsent())));
}

esp_err_t uart_wait_tx_done(uart_port_t port, TickType_t ticks) {
    if (!uart_is_driver_installed(port)) return ESP_FAIL;
    wait_until(std::min(deadline_after(ticks), uart(port).sent_at()));
    return uart(port).unsent() == 0 ? ESP_OK : ESP_ERR_TIMEOUT;
}

int uart_read_bytes(uart_port_t port, void* buffer, uint32_t size, TickType_t ticks) {
    if (!uart_is_driver_installed(port) || buffer == nullptr) return -1;
    return static_cast<int>(uart(port).read({static_cast<uint8_t*>(buffer), size}, deadline_after(ticks)));
}

esp_err_t uart_get_buffered_data_len(uart_port_t port, size_t* size) {
    if (!uart_is_driver_installed(port)) return ESP_FAIL;
    *size = uart(port).available();
    return ESP_OK;
}

esp_err_t uart_flush_input(uart_port_t port) {
    if (!uart_is_driver_installed(port)) return ESP_FAIL;
    uart(port).discard_input();
    drivers.at(port).unannounced = 0;
    return ESP_OK;
}
