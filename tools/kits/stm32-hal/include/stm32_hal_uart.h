/* A part of stm32_hal.h: the UARTs and their DMA. */
#pragma once

enum { DMA_NORMAL, DMA_CIRCULAR };
enum { DMA_PERIPH_TO_MEMORY, DMA_MEMORY_TO_PERIPH };
enum { DMA_PINC_DISABLE, DMA_MINC_ENABLE, DMA_PDATAALIGN_BYTE, DMA_MDATAALIGN_BYTE, DMA_FIFOMODE_DISABLE };
enum { DMA_PRIORITY_LOW, DMA_PRIORITY_MEDIUM, DMA_PRIORITY_HIGH, DMA_PRIORITY_VERY_HIGH };
enum { DMA_IT_TC = 1, DMA_IT_HT = 2, DMA_IT_TE = 4 };
typedef struct {
    void* Instance;
    struct {
        uint32_t Channel, Request, Direction, PeriphInc, MemInc, PeriphDataAlignment, MemDataAlignment, Mode,
            Priority, FIFOMode;
    } Init;
    void* Parent;
    uint32_t smartlcd_counter, smartlcd_interrupts;
} DMA_HandleTypeDef;

HAL_StatusTypeDef HAL_DMA_Init(DMA_HandleTypeDef* dma);
uint32_t smartlcd_dma_counter(const DMA_HandleTypeDef* dma);
#define HAL_DMA_IRQHandler(dma) ((void)(dma))
#define __HAL_DMA_GET_COUNTER smartlcd_dma_counter
#define __HAL_DMA_DISABLE_IT(dma, which) ((dma)->smartlcd_interrupts &= ~(uint32_t)(which))
#define __HAL_DMA_ENABLE_IT(dma, which) ((dma)->smartlcd_interrupts |= (which))
#define __HAL_LINKDMA(handle, field, dma) ((handle)->field = &(dma), (dma).Parent = (handle))
#define __HAL_RCC_DMA1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_DMA2_CLK_ENABLE() ((void)0)

typedef struct {
    char no_registers;
} USART_TypeDef;
extern USART_TypeDef smartlcd_usart[9];
#define __HAL_RCC_USART1_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART2_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART3_CLK_ENABLE() ((void)0)
#define __HAL_RCC_UART4_CLK_ENABLE() ((void)0)
#define __HAL_RCC_UART5_CLK_ENABLE() ((void)0)
#define __HAL_RCC_USART6_CLK_ENABLE() ((void)0)
#define LPUART1 (&smartlcd_usart[0])
#define USART1 (&smartlcd_usart[1])
#define USART2 (&smartlcd_usart[2])
#define USART3 (&smartlcd_usart[3])
#define UART4 (&smartlcd_usart[4])
#define USART4 (&smartlcd_usart[4])
#define UART5 (&smartlcd_usart[5])
#define USART5 (&smartlcd_usart[5])
#define USART6 (&smartlcd_usart[6])
#define UART7 (&smartlcd_usart[7])
#define UART8 (&smartlcd_usart[8])

enum { UART_WORDLENGTH_8B, UART_WORDLENGTH_9B, UART_WORDLENGTH_7B };
enum { UART_STOPBITS_1, UART_STOPBITS_1_5, UART_STOPBITS_2 };
enum { UART_PARITY_NONE, UART_PARITY_EVEN, UART_PARITY_ODD };
enum { UART_MODE_RX = 4, UART_MODE_TX = 8, UART_MODE_TX_RX = 12 };
enum { UART_HWCONTROL_NONE, UART_HWCONTROL_RTS, UART_HWCONTROL_CTS, UART_HWCONTROL_RTS_CTS };
enum { UART_OVERSAMPLING_16, UART_OVERSAMPLING_8 };
enum { UART_ONE_BIT_SAMPLE_DISABLE, UART_PRESCALER_DIV1 = 0, UART_ADVFEATURE_NO_INIT = 0 };
enum {
    UART_FLAG_PE = 1,
    UART_FLAG_FE = 2,
    UART_FLAG_NE = 4,
    UART_FLAG_ORE = 8,
    UART_FLAG_IDLE = 16,
    UART_FLAG_RXNE = 32,
    UART_FLAG_TC = 64,
    UART_FLAG_TXE = 128
};
enum { UART_IT_ERR = 1, UART_IT_IDLE = 16, UART_IT_RXNE = 32 };
enum {
    HAL_UART_ERROR_NONE,
    HAL_UART_ERROR_PE,
    HAL_UART_ERROR_NE,
    HAL_UART_ERROR_FE = 4,
    HAL_UART_ERROR_ORE = 8,
    HAL_UART_ERROR_DMA = 16
};
enum { HAL_UART_RXEVENT_TC, HAL_UART_RXEVENT_HT, HAL_UART_RXEVENT_IDLE };
typedef enum {
    HAL_UART_STATE_RESET,
    HAL_UART_STATE_READY = 0x20,
    HAL_UART_STATE_BUSY_TX,
    HAL_UART_STATE_BUSY_RX,
    HAL_UART_STATE_BUSY_TX_RX,
    HAL_UART_STATE_BUSY
} HAL_UART_StateTypeDef;

typedef struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling, OneBitSampling,
        ClockPrescaler;
} UART_InitTypeDef;

typedef struct __UART_HandleTypeDef {
    USART_TypeDef* Instance;
    UART_InitTypeDef Init;
    struct {
        uint32_t AdvFeatureInit;
    } AdvancedInit;
    uint8_t* pRxBuffPtr;
    uint16_t RxXferSize;
    uint16_t RxXferCount;
    uint32_t RxEventType;
    DMA_HandleTypeDef* hdmatx;
    DMA_HandleTypeDef* hdmarx;
    HAL_UART_StateTypeDef gState;
    HAL_UART_StateTypeDef RxState;
    uint32_t ErrorCode;
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef* uart);
HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef* uart);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size);
HAL_StatusTypeDef HAL_UART_Transmit_DMA(UART_HandleTypeDef* uart, const uint8_t* bytes, uint16_t size);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size);
HAL_StatusTypeDef HAL_UART_Receive_DMA(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size);
HAL_StatusTypeDef HAL_UARTEx_ReceiveToIdle(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size,
                                           uint16_t* count, uint32_t timeout);
HAL_StatusTypeDef HAL_UARTEx_ReceiveToIdle_IT(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size);
HAL_StatusTypeDef HAL_UARTEx_ReceiveToIdle_DMA(UART_HandleTypeDef* uart, uint8_t* buffer, uint16_t size);
HAL_StatusTypeDef HAL_UART_Abort(UART_HandleTypeDef* uart);
HAL_StatusTypeDef HAL_UART_AbortTransmit(UART_HandleTypeDef* uart);
HAL_StatusTypeDef HAL_UART_AbortReceive(UART_HandleTypeDef* uart);
HAL_StatusTypeDef HAL_UART_DMAStop(UART_HandleTypeDef* uart);
HAL_UART_StateTypeDef HAL_UART_GetState(const UART_HandleTypeDef* uart);
void HAL_UART_IRQHandler(UART_HandleTypeDef* uart);
#define HAL_UART_AbortReceive_IT HAL_UART_AbortReceive
#define HAL_UARTEx_DisableFifoMode(uart) HAL_OK
#define HAL_UARTEx_SetTxFifoThreshold(uart, threshold) HAL_OK
#define HAL_UARTEx_SetRxFifoThreshold(uart, threshold) HAL_OK
#define HAL_UART_GetError(uart) ((uart)->ErrorCode)
#define HAL_UARTEx_GetRxEventType(uart) ((uart)->RxEventType)

/* The firmware may define these. */
void HAL_UART_MspInit(UART_HandleTypeDef* uart);
void HAL_UART_TxCpltCallback(UART_HandleTypeDef* uart);
void HAL_UART_RxCpltCallback(UART_HandleTypeDef* uart);
void HAL_UART_RxHalfCpltCallback(UART_HandleTypeDef* uart);
void HAL_UART_ErrorCallback(UART_HandleTypeDef* uart);
void HAL_UARTEx_RxEventCallback(UART_HandleTypeDef* uart, uint16_t size);

int smartlcd_uart_flag(UART_HandleTypeDef* uart, uint32_t flag);
void smartlcd_uart_clear(UART_HandleTypeDef* uart, uint32_t flags);
void smartlcd_uart_enable(UART_HandleTypeDef* uart, uint32_t which, int is_on);
int smartlcd_uart_is_enabled(UART_HandleTypeDef* uart, uint32_t which);
#define __HAL_UART_GET_IT_SOURCE smartlcd_uart_is_enabled
#define __HAL_UART_GET_FLAG smartlcd_uart_flag
#define __HAL_UART_CLEAR_FLAG smartlcd_uart_clear
#define __HAL_UART_CLEAR_IDLEFLAG(uart) smartlcd_uart_clear(uart, UART_FLAG_IDLE)
#define __HAL_UART_CLEAR_OREFLAG(uart) smartlcd_uart_clear(uart, UART_FLAG_ORE)
#define __HAL_UART_FLUSH_DRREGISTER(uart) smartlcd_uart_clear(uart, UART_FLAG_RXNE)
#define __HAL_UART_ENABLE_IT(uart, which) smartlcd_uart_enable(uart, which, 1)
#define __HAL_UART_DISABLE_IT(uart, which) smartlcd_uart_enable(uart, which, 0)
