"""Writes this machine's code pages to the file that is named, in the form that base/os/windows/code_pages.cpp reads."""
import ctypes
import pathlib
import sys

# Each is iconv's name, and then others that a file may give, without hyphens.
PAGES = [f"CP{number} IBM{number}" for number in (437, 737, 850, 852, 860, 863, 865, 866)]
PAGES += [f"CP{number} WINDOWS{number}" for number in (874, *range(1250, 1259))]
PAGES += [f"ISO-8859-{number}" for number in (2, 5, 7, 9, 15)]
PAGES += ["ISO-8859-1 LATIN1", "US-ASCII ASCII", "KOI8-R", "CP932 SHIFTJIS SJIS", "GB2312 EUCCN", "GBK CP936 GB18030",
          "EUC-KR", "CP949 KSC56011987", "BIG5 CP950"]

libc = ctypes.CDLL(None)
libc.iconv_open.restype = ctypes.c_void_p
libc.iconv.argtypes = [ctypes.c_void_p] * 5


def convert(converter: int, text: bytes) -> bytes:
    """Empty unless all of it is valid."""
    buffer = ctypes.create_string_buffer(16)
    source, left = ctypes.c_char_p(text), ctypes.c_size_t(len(text))
    target, room = ctypes.c_void_p(ctypes.addressof(buffer)), ctypes.c_size_t(16)
    libc.iconv(converter, ctypes.byref(source), ctypes.byref(left), ctypes.byref(target), ctypes.byref(room))
    libc.iconv(converter, None, None, ctypes.byref(target), ctypes.byref(room))
    return buffer.raw[:16 - room.value] if left.value == 0 else b""


def table(names: str) -> bytes:
    name = names.split()[0].encode()
    decoder, encoder = libc.iconv_open(b"UTF-16BE", name), libc.iconv_open(name, b"UTF-16BE")
    singles = [bytes([byte]) for byte in range(256)]
    # In these two, a letter and an accent make one character.
    leads = [one for one in singles if name in (b"CP1255", b"CP1258") or not convert(decoder, one)]
    entries = []
    for code in sorted(singles + [lead + one for lead in leads for one in singles]):
        character = convert(decoder, code)
        if len(character) == 2:
            is_usual = convert(encoder, character) == code
            entries.append(bytes([len(code) + 0x80 * is_usual]) + code.ljust(2, b"\0") + character)
    return f"{names.replace('-', '')} {len(entries)}\n".encode() + b"".join(entries)


pathlib.Path(sys.argv[1]).write_bytes(b"".join(map(table, PAGES)))
