// As on the chip, a UART holds one received byte, and the next is lost unless that was taken.
#include <stm32_hal.h>

#include <array>
#include <utility>

#include "tools/kits/core/uart.hpp"

namespace kit = smartlcd::kit;

USART_TypeDef smartlcd_usart[9];

extern "C" {
[[gnu::weak]] void LPUART1_IRQHandler();
[[gnu::weak]] void USART1_IRQHandler();
[[gnu::weak]] void USART2_IRQHandler();
[[gnu::weak]] void USART3_IRQHandler();
[[gnu::weak]] void UART4_IRQHandler();
[[gnu::weak]] void UART5_IRQHandler();
[[gnu::weak]] void USART6_IRQHandler();
[[gnu::weak]] void UART7_IRQHandler();
[[gnu::weak]] void UART8_IRQHandler();
}

namespace {

enum class Way { blocking, interrupt, dma };

struct Usart {
    UART_HandleTypeDef* handle = nullptr;
    uint32_t flags = 0;    ///< ORE, IDLE, and TC while its interrupt is due.
    uint32_t enabled = 0;  ///< By the firmware itself.
    Way receives = Way::blocking;
    Way sends = Way::blocking;
    bool ends_at_idle = false;
    int transmission = 0;  ///< Counts up, so that an aborted one stops.
    DMA_HandleTypeDef spare_dma{};

    int number() const { return static_cast<int>(handle->Instance - smartlcd_usart); }
    kit::Uart& wire() const { return kit::uart(number()); }
    bool is_receiving(Way way) const { return handle->RxState == HAL_UART_STATE_BUSY_RX && receives == way; }
    uint16_t received() const { return handle->RxXferSize - handle->RxXferCount; }

    /// The firmware's own handler, if it has linked one, calls the HAL's.
    void raise() const {
        const std::array handlers{LPUART1_IRQHandler, USART1_IRQHandler, USART2_IRQHandler,
                                  USART3_IRQHandler,  UART4_IRQHandler,  UART5_IRQHandler,
                                  USART6_IRQHandler,  UART7_IRQHandler,  UART8_IRQHandler};
        kit::interrupt([uart = handle, own = handlers.at(number())] {
            own != nullptr ? own() : HAL_UART_IRQHandler(uart);
        });
    }

    void report_received(uint32_t event, uint16_t count) const {
        handle->RxEventType = event;
        if (ends_at_idle) return HAL_UARTEx_RxEventCallback(handle, count);
        (event == HAL_UART_RXEVENT_HT ? HAL_UART_RxHalfCpltCallback : HAL_UART_RxCpltCallback)(handle);
    }

    void move_by_dma() {
        const auto byte = wire().read();
        if (!byte) return;
        DMA_HandleTypeDef& dma = *handle->hdmarx;
        const uint16_t size = handle->RxXferSize;
        handle->pRxBuffPtr[size - dma.smartlcd_counter--] = *byte;
        const uint16_t count = size - dma.smartlcd_counter;
        if (count == size / 2 && (dma.smartlcd_interrupts & DMA_IT_HT) != 0)
            kit::interrupt([this, count] { report_received(HAL_UART_RXEVENT_HT, count); });
        if (count != size) return;
        if (dma.Init.Mode == DMA_CIRCULAR) {
            dma.smartlcd_counter = size;
        } else {
            handle->RxState = HAL_UART_STATE_READY;
        }
        if ((dma.smartlcd_interrupts & DMA_IT_TC) != 0)
            kit::interrupt([this, count] { report_received(HAL_UART_RXEVENT_TC, count); });
    }

    void on_byte(bool was_lost) {
        if (was_lost) flags |= UART_FLAG_ORE;
        if (is_receiving(Way::dma)) return move_by_dma();
        if (is_receiving(Way::interrupt) || (enabled & UART_IT_RXNE) != 0) raise();
    }

    void on_pause() {
        flags |= UART_FLAG_IDLE;
        kit::note_news();
        if ((enabled & UART_IT_IDLE) != 0 ||
            (ends_at_idle && (is_receiving(Way::interrupt) || is_receiving(Way::dma))))
            raise();
    }

    /// Each byte is read from the buffer only when its turn comes, so one that has gone out of scope shows.
    void send_next(const uint8_t* bytes, uint16_t left, int which) {
        if (which != transmission) return;
        if (left == 0) {
            flags |= UART_FLAG_TC;
            return raise();
        }
        wire().write({bytes, 1}, SIZE_MAX);
        kit::at(wire().sent_at(), [=, this] { send_next(bytes + 1, left - 1, which); });
    }
};

constinit std::array<Usart, std::size(smartlcd_usart)> usarts;

Usart& usart_of(const UART_HandleTypeDef* uart) {
    return usarts.at(uart->Instance - smartlcd_usart);
}

kit::Time deadline_of(uint32_t timeout) {
    return timeout == HAL_MAX_DELAY ? kit::forever
           : timeout == 0           ? 0
                                    : (kit::now() / kit::millisecond + timeout + 1) * kit::millisecond;
}

HAL_StatusTypeDef claim(UART_HandleTypeDef* uart, HAL_UART_StateTypeDef& state, HAL_UART_StateTypeDef busy,
                        const void* bytes, uint16_t size) {
    kit::poll(state == HAL_UART_STATE_READY ? kit::Poll::access : kit::Poll::pass);
    if (state == HAL_UART_STATE_RESET)
        kit::link().note("a UART is used before HAL_UART_Init(), and so answers HAL_BUSY");
    if (state != HAL_UART_STATE_READY) return HAL_BUSY;
    if (bytes == nullptr || size == 0) return HAL_ERROR;
    state = busy;
    uart->ErrorCode = HAL_UART_ERROR_NONE;
    return HAL_OK;
}

HAL_StatusTypeDef start_sending(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size, Way way) {
    if (const HAL_StatusTypeDef status = claim(uart, uart->gState, HAL_UART_STATE_BUSY_TX, bytes, size))
        return status;
    Usart& usart = usart_of(uart);
    usart.sends = way;
    kit::expect_interrupts();
    usart.send_next(bytes, size, ++usart.transmission);
    return HAL_OK;
}

HAL_StatusTypeDef start_receiving(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size, Way way,
                                  bool ends_at_idle) {
    if (const HAL_StatusTypeDef status = claim(uart, uart->RxState, HAL_UART_STATE_BUSY_RX, buffer, size))
        return status;
    Usart& usart = usart_of(uart);
    usart.receives = way;
    usart.ends_at_idle = ends_at_idle;
    uart->pRxBuffPtr = buffer;
    uart->RxXferSize = uart->RxXferCount = size;
    if (ends_at_idle) usart.flags &= ~UART_FLAG_IDLE;
    if (way == Way::dma) {
        usart.flags &= ~UART_FLAG_ORE;
        uart->hdmarx->smartlcd_counter = size;
        uart->hdmarx->smartlcd_interrupts = DMA_IT_TC | DMA_IT_HT | DMA_IT_TE;
    }
    if (way != Way::blocking) kit::expect_interrupts();
    if (way != Way::blocking && usart.wire().has_input()) usart.on_byte(false);
    kit::preempt();
    return HAL_OK;
}

HAL_StatusTypeDef receive_blocking(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size, uint32_t timeout,
                                   bool ends_at_idle) {
    if (const HAL_StatusTypeDef status = start_receiving(uart, buffer, size, Way::blocking, ends_at_idle))
        return status;
    Usart& usart = usart_of(uart);
    const auto has_paused = [&] {
        return ends_at_idle && usart.received() > 0 && (usart.flags & UART_FLAG_IDLE) != 0;
    };
    const kit::Time deadline = deadline_of(timeout);
    while (uart->RxXferCount > 0 &&
           kit::wait_until(deadline, [&] { return usart.wire().has_input() || has_paused(); }) &&
           !has_paused()) {
        buffer[usart.received()] = usart.wire().read().value_or(0);
        --uart->RxXferCount;
        usart.flags &= ~(UART_FLAG_ORE | UART_FLAG_IDLE);
    }
    uart->RxState = HAL_UART_STATE_READY;
    return uart->RxXferCount == 0 || has_paused() ? HAL_OK : HAL_TIMEOUT;
}

}  // namespace

HAL_StatusTypeDef HAL_DMA_Init(DMA_HandleTypeDef* dma) {
    return dma == nullptr ? HAL_ERROR : HAL_OK;
}

uint32_t smartlcd_dma_counter(const DMA_HandleTypeDef* dma) {
    kit::poll(kit::Poll::question);
    return dma->smartlcd_counter;
}

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef* uart) {
    if (uart == nullptr || uart->Instance == nullptr || uart->Init.BaudRate == 0) return HAL_ERROR;
    if (uart->gState == HAL_UART_STATE_RESET) HAL_UART_MspInit(uart);
    Usart& usart = usart_of(uart);
    usart.handle = uart;
    // The set-up of DMA names the chip's streams, and so stays out of most builds for this machine.
    if (uart->hdmarx == nullptr) uart->hdmarx = &usart.spare_dma;
    const UART_InitTypeDef& init = uart->Init;
    // The word's length counts the parity bit.
    const int bits = (init.WordLength == UART_WORDLENGTH_9B   ? 9
                      : init.WordLength == UART_WORDLENGTH_7B ? 7
                                                              : 8) -
                     (init.Parity == UART_PARITY_NONE ? 0 : 1);
    usart.wire().on_byte = [&usart](bool was_lost) { usart.on_byte(was_lost); };
    usart.wire().on_pause = [&usart] { usart.on_pause(); };
    usart.wire().open({init.BaudRate, static_cast<uint8_t>(bits), "NEO"[init.Parity % 3],
                       static_cast<uint8_t>(2 + init.StopBits)});
    uart->gState = uart->RxState = HAL_UART_STATE_READY;
    uart->ErrorCode = HAL_UART_ERROR_NONE;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef* uart) {
    if (uart == nullptr) return HAL_ERROR;
    if (uart->gState == HAL_UART_STATE_RESET) return HAL_OK;
    HAL_UART_Abort(uart);
    usart_of(uart).wire().close();
    uart->gState = uart->RxState = HAL_UART_STATE_RESET;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size,
                                    uint32_t timeout) {
    if (const HAL_StatusTypeDef status = claim(uart, uart->gState, HAL_UART_STATE_BUSY_TX, bytes, size))
        return status;
    kit::Uart& wire = usart_of(uart).wire();
    const kit::Time deadline = deadline_of(timeout);
    // One byte is shifted out while the next waits in the data register.
    uint16_t count = 0;
    while (count < size && (wire.unsent() < 2 || wire.sent_at() - wire.framing().byte_time() <= deadline))
        wire.write({&bytes[count++], 1}, 2);
    kit::wait_until(std::min(deadline, wire.sent_at()));
    uart->gState = HAL_UART_STATE_READY;
    return count == size && wire.unsent() == 0 ? HAL_OK : HAL_TIMEOUT;
}

HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size) {
    return start_sending(uart, bytes, size, Way::interrupt);
}
HAL_StatusTypeDef HAL_UART_Transmit_DMA(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size) {
    return start_sending(uart, bytes, size, Way::dma);
}
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size,
                                   uint32_t timeout) {
    return receive_blocking(uart, buffer, size, timeout, false);
}
HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size) {
    return start_receiving(uart, buffer, size, Way::interrupt, false);
}
HAL_StatusTypeDef HAL_UART_Receive_DMA(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size) {
    return start_receiving(uart, buffer, size, Way::dma, false);
}
HAL_StatusTypeDef HAL_UARTEx_ReceiveToIdle_IT(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size) {
    return start_receiving(uart, buffer, size, Way::interrupt, true);
}
HAL_StatusTypeDef HAL_UARTEx_ReceiveToIdle_DMA(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size) {
    return start_receiving(uart, buffer, size, Way::dma, true);
}

HAL_StatusTypeDef HAL_UARTEx_ReceiveToIdle(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size,
                                           uint16_t* count, uint32_t timeout) {
    const HAL_StatusTypeDef status = receive_blocking(uart, buffer, size, timeout, true);
    *count = status == HAL_OK || status == HAL_TIMEOUT ? usart_of(uart).received() : 0;
    return status;
}

HAL_StatusTypeDef HAL_UART_AbortTransmit(UART_HandleTypeDef* uart) {
    if (uart->gState != HAL_UART_STATE_BUSY_TX) return HAL_OK;
    ++usart_of(uart).transmission;
    uart->gState = HAL_UART_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_AbortReceive(UART_HandleTypeDef* uart) {
    if (uart->RxState == HAL_UART_STATE_BUSY_RX) uart->RxState = HAL_UART_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Abort(UART_HandleTypeDef* uart) {
    HAL_UART_AbortTransmit(uart);
    return HAL_UART_AbortReceive(uart);
}

HAL_StatusTypeDef HAL_UART_DMAStop(UART_HandleTypeDef* uart) {
    if (usart_of(uart).sends == Way::dma) HAL_UART_AbortTransmit(uart);
    return usart_of(uart).receives == Way::dma ? HAL_UART_AbortReceive(uart) : HAL_OK;
}

HAL_UART_StateTypeDef HAL_UART_GetState(const UART_HandleTypeDef* uart) {
    kit::poll(kit::Poll::question);
    return static_cast<HAL_UART_StateTypeDef>(uart->gState | uart->RxState);
}

void HAL_UART_IRQHandler(UART_HandleTypeDef* uart) {
    Usart& usart = usart_of(uart);
    const auto take_flag = [&](uint32_t flag) {
        return (std::exchange(usart.flags, usart.flags & ~flag) & flag) != 0;
    };
    if (usart.is_receiving(Way::interrupt) && usart.wire().has_input()) {
        const bool has_overrun = take_flag(UART_FLAG_ORE);
        *uart->pRxBuffPtr++ = usart.wire().read().value_or(0);
        if (--uart->RxXferCount == 0) {
            uart->RxState = HAL_UART_STATE_READY;
            usart.report_received(HAL_UART_RXEVENT_TC, usart.received());
        }
        // An overrun ends the reception, also one that the callback has just started.
        if (has_overrun) {
            uart->ErrorCode |= HAL_UART_ERROR_ORE;
            HAL_UART_AbortReceive(uart);
            HAL_UART_ErrorCallback(uart);
        }
    }
    const bool is_by_dma = usart.is_receiving(Way::dma);
    if (usart.ends_at_idle && (is_by_dma || usart.is_receiving(Way::interrupt)) &&
        take_flag(UART_FLAG_IDLE)) {
        if (is_by_dma) uart->RxXferCount = uart->hdmarx->smartlcd_counter;
        if (usart.received() > 0) {
            if (!is_by_dma || uart->hdmarx->Init.Mode != DMA_CIRCULAR) uart->RxState = HAL_UART_STATE_READY;
            usart.report_received(HAL_UART_RXEVENT_IDLE, usart.received());
        }
    }
    if (take_flag(UART_FLAG_TC)) {
        uart->gState = HAL_UART_STATE_READY;
        HAL_UART_TxCpltCallback(uart);
    }
}

int smartlcd_uart_flag(UART_HandleTypeDef* uart, uint32_t flag) {
    kit::poll(kit::Poll::question);
    const kit::Uart& wire = kit::uart(static_cast<int>(uart->Instance - smartlcd_usart));
    const uint32_t flags = (usart_of(uart).flags & ~UART_FLAG_TC) | (wire.has_input() ? UART_FLAG_RXNE : 0) |
                           (wire.unsent() == 0 ? UART_FLAG_TC : 0) | (wire.unsent() < 2 ? UART_FLAG_TXE : 0);
    return (flags & flag) == flag ? 1 : 0;
}

void smartlcd_uart_clear(UART_HandleTypeDef* uart, uint32_t flags) {
    usart_of(uart).flags &= ~(flags & ~UART_FLAG_TC);
    if ((flags & UART_FLAG_RXNE) != 0)
        kit::uart(static_cast<int>(uart->Instance - smartlcd_usart)).discard_input();
}

int smartlcd_uart_is_enabled(UART_HandleTypeDef* uart, uint32_t which) {
    return (usart_of(uart).enabled & which) != 0 ? 1 : 0;
}

void smartlcd_uart_enable(UART_HandleTypeDef* uart, uint32_t which, int is_on) {
    Usart& usart = usart_of(uart);
    kit::expect_interrupts();
    usart.enabled = is_on != 0 ? usart.enabled | which : usart.enabled & ~which;
}

[[gnu::weak]] void HAL_UART_MspInit(UART_HandleTypeDef* /*uart*/) {}
[[gnu::weak]] void HAL_UART_TxCpltCallback(UART_HandleTypeDef* /*uart*/) {}
[[gnu::weak]] void HAL_UART_RxCpltCallback(UART_HandleTypeDef* /*uart*/) {}
[[gnu::weak]] void HAL_UART_RxHalfCpltCallback(UART_HandleTypeDef* /*uart*/) {}
[[gnu::weak]] void HAL_UART_ErrorCallback(UART_HandleTypeDef* /*uart*/) {}
[[gnu::weak]] void HAL_UARTEx_RxEventCallback(UART_HandleTypeDef* /*uart*/, uint16_t /*size*/) {}
