#!/usr/bin/env python3
"""The FES4335 manual's three steps to a still picture: convert, upload, show.

Usage: show_picture.py SMARTLCD PICTURE PORT. The layouts are those of smartlcd's built-in command table.
"""
import struct
import subprocess
import sys
import tempfile

import serial  # type: ignore[import]

BLOCK_MARK = b"\x55\xaa"


def convert(smartlcd: str, picture: str) -> tuple[bytes, int, int]:
    with tempfile.NamedTemporaryFile() as image:
        listing = subprocess.check_output([smartlcd, "flash-image", picture, "-o", image.name], text=True)
        fields = dict(word.split("=") for word in listing.split()[:3])
        with open(image.name, "rb") as written:
            return written.read(), int(fields["width"]), int(fields["height"])


def transmit(port: serial.Serial, code: bytes, rest: bytes) -> None:
    """Sends a command or a block until the module confirms it."""
    stream = code + rest
    port.write(stream + bytes([sum(stream) % 256]))
    while True:
        first = port.read(1)
        if first == b"P":  # a touch
            port.read(4)
        elif first in (b"X", b"T", b"W", b"S"):
            port.read(len(code))
            if first in (b"X", b"T"):
                port.write(stream + bytes([sum(stream) % 256]))
        else:
            port.read(len(code) - 1)
            return


def main() -> None:
    smartlcd, picture, path = sys.argv[1:]
    image, width, height = convert(smartlcd, picture)
    address = (0x010000).to_bytes(3, "big")
    with serial.Serial(path, 115200) as port:
        transmit(port, b"\x21", address + len(image).to_bytes(3, "big"))
        for start in range(0, len(image), 256):
            data = image[start : start + 256]
            transmit(port, BLOCK_MARK, bytes([len(data) - 1]) + data)
        transmit(port, b"\x22", address + struct.pack(">4H", (320 - width) // 2, (240 - height) // 2, width, height))


if __name__ == "__main__":
    main()
