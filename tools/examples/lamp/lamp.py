#!/usr/bin/env python3
"""The lamp on a Linux board, whose display is always on /dev/ttyLCD0 with BUSY on CTS."""
import itertools
import struct
import time

import serial  # type: ignore[import]

TAIL = b"\xcc\x33\xc3\x3c"


def send(port: serial.Serial, command: int, address: int, data: bytes) -> None:
    while not port.cts:
        time.sleep(0.001)
    port.write(struct.pack(">BBI", 0xAA, command, address) + data + TAIL)


with serial.Serial("/dev/ttyLCD0", 38400) as display:
    for presses in itertools.count():
        send(display, 0x42, 0x000080, b"On\0" if presses % 2 else b"Off\0")
        send(display, 0x3D, 0x080000, struct.pack(">h", presses))
        while b"\xaa\x78" not in display.read_until(TAIL):
            pass
