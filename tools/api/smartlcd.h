/* A virtual Smart LCD module inside your own process, for unit tests of firmware. It needs no port and no
 * display, and its time passes only when you say so. Modules are independent; use each from one thread at a
 * time. */
#ifndef SMARTLCD_H
#define SMARTLCD_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct smartlcd_module smartlcd_module;

typedef enum smartlcd_result {
    SMARTLCD_OK = 0,
    SMARTLCD_FAILED = 1, /* a check or an action failed */
    SMARTLCD_USAGE = 2   /* an argument is wrong */
} smartlcd_result;

typedef enum smartlcd_phase { SMARTLCD_PRESS = 0, SMARTLCD_MOVE = 1, SMARTLCD_RELEASE = 2 } smartlcd_phase;

/* `project` is a path, or NULL for the model's demo. `setup` is NULL, or a scenario's set-up lines, such as
 * "model HMT040ATA-D\nack off". Gives NULL on failure. */
smartlcd_module* smartlcd_open(const char* project, const char* setup);
void smartlcd_close(smartlcd_module* module);

/* Why this thread's last call failed; "" if it did not. */
const char* smartlcd_error(void);

/* Bytes from the firmware to the module. */
smartlcd_result smartlcd_feed(smartlcd_module* module, const void* bytes, size_t size);
/* Bytes from the module to the firmware. Gives how many it copied. At least the last megabyte is kept. */
size_t smartlcd_take(smartlcd_module* module, void* buffer, size_t capacity);

/* In panel pixels. */
smartlcd_result smartlcd_touch(smartlcd_module* module, smartlcd_phase phase, int x, int y);
smartlcd_result smartlcd_advance(smartlcd_module* module, uint32_t milliseconds);

/* Runs one step, such as "expect-text 21.5". */
smartlcd_result smartlcd_step(smartlcd_module* module, const char* step);
/* The last step's answer, as JSON. Valid until the next step. */
const char* smartlcd_reply(const smartlcd_module* module);

smartlcd_result smartlcd_save_png(smartlcd_module* module, const char* path);
/* The diagnostics so far, one to a line. Valid until the next call with this module. */
const char* smartlcd_diagnostics(const smartlcd_module* module);

const char* smartlcd_version(void);

#ifdef __cplusplus
}
#endif

#endif
