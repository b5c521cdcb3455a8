/* For libmd, in place of what its configure script writes. */
#include <stdint.h>
#include <sys/param.h>
