/* A case prints "passed" once all its checks have held, and else the first that has not. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) ((condition) ? (void)0 : (printf("line %d: %s\n", __LINE__, #condition), abort()))
#define RUN(name) (strcmp(getenv("CASE"), #name) == 0 ? (name(), (void)puts("passed")) : (void)0)

static const unsigned char handshake[] = {0xAA, 0x30, 0xCC, 0x33, 0xC3, 0x3C};
/* Of "AA 30 'Topway HMT Ready' 00" and the tail, and of one byte at 115200 baud. */
enum { REPLY_SIZE = 23, BYTE_MICROSECONDS = 87 };
