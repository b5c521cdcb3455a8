"""stand_in.py MODULE LINK KIND: a module that differs in a known way from the one behind it."""
import os
import re
import select
import sys
import tty

TAIL = b"\xCC\x33\xC3\x3C"
SHORT = b"\x10\x00\x01" + TAIL
module_path, link, kind = sys.argv[1:]
module = os.open(module_path, os.O_RDWR | os.O_NOCTTY)
host, held = os.openpty()
tty.setraw(held)
os.symlink(os.ttyname(held), link)
lacking = 0


def to_module(data):
    global lacking
    if kind in ("waits", "hangs") and not lacking and SHORT in data:
        lacking = 60 if kind == "waits" else 10**9
        return b""
    swallowed = min(lacking, len(data))
    lacking -= swallowed
    return data[swallowed:]


def to_host(data):
    if kind == "newer":
        return data.replace(b"1.06", b"2.11")
    if kind == "acks-first":
        return re.sub(b"(\xAA.*?" + TAIL + b"):>", b":>\\1", data, flags=re.S)
    if kind == "xon-xoff":
        return data.replace(b"\x11", b"")
    if kind == "tells":
        return data.replace(b"\xAA\x4312", b"SECRET words\xAA\x43SECRET")
    return data


while True:
    for source in select.select([host, module], [], [])[0]:
        data = os.read(source, 4096)
        os.write(*((module, to_module(data)) if source == host else (host, to_host(data))))
