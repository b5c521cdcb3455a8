#!/usr/bin/env python3
"""A host for the thermostat demo, on pyserial. Usage: thermometer.py [PORT]

PORT is a path, socket://HOST:PORT or rfc2217://HOST:PORT.
"""
import os
import struct
import sys

import serial  # type: ignore[import]

TAIL = b"\xcc\x33\xc3\x3c"
ROOM, SETPOINT = 0x080000, 0x080002


def send(port: serial.Serial, body: bytes) -> None:
    port.write(b"\xaa" + body + TAIL)


def receive(port: serial.Serial) -> bytes:
    """The next packet's code and data."""
    packet: bytes = port.read_until(TAIL)
    return packet[packet.index(b"\xaa") + 1 : -len(TAIL)]


def main() -> None:
    url = sys.argv[1] if len(sys.argv) > 1 else os.environ["SMARTLCD_PORT"]
    with serial.serial_for_url(url, baudrate=115200) as port:
        send(port, b"\x30")
        print(receive(port)[1:-1].decode(), flush=True)
        send(port, struct.pack(">BIh", 0x3D, ROOM, 198))
        while True:
            body = receive(port)
            if body[0] == 0x78:
                print("key {1} on page {0}".format(*struct.unpack(">HB", body[1:])), flush=True)
            elif body[:5] == struct.pack(">BI", 0x77, SETPOINT):
                print("setpoint", struct.unpack(">h", body[5:])[0] / 10, flush=True)


if __name__ == "__main__":
    main()
