"""Errors that point at a place in the text, and the words that messages share."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, AnyStr

from core.errors import InputError

_MOST_SHOWN = 160
_BLOCK = 2**22


def quoted(found: str | bytes) -> str:
    """Users' text, short enough to stand in a message."""
    text = found[:200].decode(errors="replace") if isinstance(found, bytes) else found
    return repr(text if len(text) <= 40 else text[:39] + "…")


def described(value: object) -> str:
    """Text as it is, and any other Python object by its type."""
    return quoted(value) if isinstance(value, str) else f"an object of type {type(value).__name__}"


def miscount(things: str, declared: int, found: int) -> str:
    return f"The header gives the number of {things} as {declared:,}, but the file has {found:,}."


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the filled lines with their numbers."""
    return ((number, line) for number, line in enumerate(io.StringIO(text), 1) if line.strip())


def blocks_of(text: AnyStr, newline: AnyStr) -> Iterator[AnyStr]:
    start = 0
    while start < len(text):
        yield text[start : (start := text.find(newline, start + _BLOCK) + 1 or len(text))]


def line_number(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def error_at(text: str | bytes, offset: int, message: str) -> InputError:
    """Return an error that points at this character or byte and shows the text around it."""
    offset = len(text[:offset].encode()) if isinstance(text, str) else int(offset)
    text = text.encode() if isinstance(text, str) else text
    start = text.rfind(b"\n", 0, offset) + 1
    shown_from = max(start, offset - _MOST_SHOWN)
    before = "…" * (shown_from > start) + text[shown_from:offset].decode(errors="ignore")
    after = text[offset : offset + _MOST_SHOWN].partition(b"\n")[0].decode(errors="ignore")
    return InputError(
        message, line=line_number(text, offset), column=len(before) + 1, source_line=before + after
    )


def error_in_line(number: int, line: str, index: int, message: str) -> InputError:
    """Return an error at a character of a line that is already at hand."""
    placed = error_at(line, index, message)
    return InputError(message, line=number, column=placed.column, source_line=placed.source_line)


@contextmanager
def blaming(error: Callable[..., InputError], *place: Any) -> Iterator[None]:
    """Give any error from inside a place, by raising `error(*place, its message)` instead."""
    try:
        yield
    except InputError as failure:
        raise error(*place, failure.what) from None
