"""From whatever was saved or typed to clean text: UTF-8 bytes with LF line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

from core import limits
from core.errors import InputError
from core.formats.text.places import line_number

_BLOCK = 2**22
_MOST_LAYERS = 4
_PACKINGS: dict[bytes, tuple[str, Callable[[IO[bytes]], Any]]] = {
    rb"\x1f\x8b": ("gzip", gzip.open),
    rb"BZh[1-9](1AY&SY|\x17rE8P)": ("bzip2", bz2.open),
    rb"\xfd7zXZ\x00": ("xz", lzma.open),
    rb"\x5d\x00\x00": ("lzma", lzma.open),
}
_AS_CSV = "save the sheet as CSV or .xlsx and use that"
_AS_TEXT = "copy the formula or the edges and save them as plain text (.txt) or CSV"
_NOT_TEXT = {
    rb"%PDF-": f"a PDF; {_AS_TEXT}",
    rb"PK\x03\x04.*(xl/|opendocument\.spreadsheet|Index/Tables)": f"a spreadsheet; {_AS_CSV}",
    rb"PK\x03\x04.*(word/|ppt/|opendocument)": f"an office document; {_AS_TEXT}",
    rb"PK\x03\x04|PK\x05\x06": f"a zip archive; unpack it, or if it is a spreadsheet, {_AS_CSV}",
    rb"\xd0\xcf\x11\xe0": f"an Excel spreadsheet or Word document; {_AS_CSV}, or save plain text",
    rb"\{\\rtf": f"a rich text document; {_AS_TEXT}",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture; type the formula or the edges instead",
    rb".{257}ustar[\x00 ][0 ][0\x00]": "a tar archive; unpack it and use one of its files",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|\x1f\x9d": "packed in a way that cannot be read here; "
    "unpack it, or pack it with gzip, bzip2 or xz",
}
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKALIKES = {
    **dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " "),
    **dict.fromkeys("\u0085\u2028\u2029", "\n"),
    **dict.fromkeys("\ufeff\u200b\u2060\u200e\u200f", ""),
    "\u2212": "-",
}
_XML_ENCODING = re.compile(rb"""\s*+<\?xml[^>]{,100}?encoding\s*=\s*["']([\w.-]{1,40})["']""")
# What comes along when text is copied from a terminal, a chat or a README.
_TERMINAL_COLOUR = re.compile(rb"\x1b\[[0-9;]*+m")
_CODE_FENCE = re.compile(rb"(?m)^```\w*+[ \t]*+$")


def read_within_limit(file: IO[Any]) -> bytes:
    """Read all of an open file, stopping as soon as it passes the limit."""
    content = io.BytesIO()
    while block := file.read(_BLOCK):
        limits.FILE_BYTES.check(content.tell() + len(block))
        content.write(block.encode(errors="replace") if isinstance(block, str) else block)
    return content.getvalue()


def clean_text(content: str | bytes) -> tuple[bytes, tuple[str, ...]]:
    """Return the text, and a warning if its encoding had to be guessed."""
    limits.FILE_BYTES.check(len(content))
    warnings: tuple[str, ...] = ()
    if isinstance(content, str):
        text = content.encode(errors="replace")
    else:
        text, warnings = _as_text(_unpacked(bytes(content)))
    if not text.isascii():
        for lookalike, plain in _LOOKALIKES.items():
            text = text.replace(lookalike.encode(), plain.encode())
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # DOS editors end a file with Ctrl-Z, and some transfers pad it with zero bytes.
    text = text.rstrip(b"\x1a\x00")
    if b"\x00" in text:
        message = "found a zero byte, as in a binary file; save the instance as plain text or CSV"
        raise InputError(message, line=line_number(text, text.index(b"\x00")))
    if b"\x1b" in text:
        text = _TERMINAL_COLOUR.sub(b"", text)
    return _CODE_FENCE.sub(b"", text) if b"`" in text else text, warnings


def survives_cleaning(character: str) -> bool:
    """Tell whether a character inside a name comes back from `clean_text` as itself."""
    return character.isprintable() and character not in _LOOKALIKES


def _unpacked(content: bytes) -> bytes:
    for _ in range(_MOST_LAYERS + 1):
        packing = next((p for magic, p in _PACKINGS.items() if re.match(magic, content)), None)
        if packing is None:
            return content
        label, open_packed = packing
        try:
            with open_packed(io.BytesIO(content)) as file:
                content = read_within_limit(file)
        except (OSError, EOFError, zlib.error, lzma.LZMAError, MemoryError) as failure:
            raise InputError(f"this {label} file is damaged or cut short") from failure
    raise InputError(f"this file is packed more than {_MOST_LAYERS} times over; unpack it first")


def _as_text(content: bytes) -> tuple[bytes, tuple[str, ...]]:
    if content.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in content:
        # Its library takes longer to import than a small file takes to solve.
        from core.formats.text.workbooks import sheet_as_text

        return sheet_as_text(content)
    for magic, description in _NOT_TEXT.items():
        if re.match(magic, content[:65536], re.DOTALL):
            raise InputError(f"this is {description}")
    if wide := _wide_encoding(content):
        try:
            return content.decode(wide).encode(), ()
        except UnicodeError as failure:
            raise InputError("this is a binary or damaged file; save it as UTF-8 text") from failure
    if content.isascii() or b"\x00" in content.rstrip(b"\x00") or _is_utf8(content):
        return content, ()
    if declared := _XML_ENCODING.match(content):
        with suppress(LookupError, ValueError):
            return content.decode(declared[1].decode()).encode(), ()
    # Imported here so that ordinary files do not pay for it.
    from core.formats.text.code_pages import decode_legacy

    return decode_legacy(content)


def _is_utf8(content: bytes) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(content), _BLOCK):
            decoder.decode(content[start : start + _BLOCK], final=start + _BLOCK >= len(content))
    except UnicodeDecodeError:
        return False
    return True


def _wide_encoding(content: bytes) -> str | None:
    """UTF-16 without a mark shows in its zero bytes: spaces and digits have one, on one side."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4096]
    if len(content) % 2 or b"\x00\x00\x00" in head:
        return None
    high_first, high_second = head[0::2].count(0), head[1::2].count(0)
    if max(high_first, high_second) <= max(
        2 * min(high_first, high_second), len(head) // 40, len(head) > 2
    ):
        return None
    return "utf-16-be" if high_first > high_second else "utf-16-le"
