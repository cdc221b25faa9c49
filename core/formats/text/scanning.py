"""The loop that finds the words and numbers in a text."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

NOT_A_NUMBER = -1
_MOST_DIGITS = 18
# Below this size Python is done before Numba has loaded, let alone compiled.
_COMPILED_FROM_BYTES = 2**19
_VECTORISED_FROM_BYTES = 2**10
_INTEGERS = re.compile(rb"[ \t\n]*+(?:(?:-?[0-9]{1,18}+|h)(?:[ \t\n]++|\Z))*+")
_NEWLINE, _SPACE, _PLUS, _MINUS, _POINT, _ZERO, _NINE = b"\n +-.09"


def _scan(text: Any, offsets: Any, values: Any, places: Any, opens_row: Any) -> None:
    """Fill the arrays, so that word i is the number `values[i]` / 10^`places[i]`."""
    at, word, size, is_new_row = 0, 0, len(text), True
    while at < size:
        byte = text[at]
        if byte <= _SPACE:
            is_new_row |= byte == _NEWLINE
            at += 1
            continue
        offsets[word], opens_row[word], is_new_row = at, is_new_row, False
        sign = 1 - 2 * (byte == _MINUS)
        at += (byte == _MINUS) | (byte == _PLUS)
        value, digits, point, is_number = 0, 0, -1, True
        while at < size:
            byte = text[at]
            if _ZERO <= byte <= _NINE and digits < _MOST_DIGITS:
                value = value * 10 + (byte - _ZERO)
                digits += 1
            elif byte <= _SPACE:
                break
            elif byte == _POINT and point < 0:
                point = digits
            else:
                is_number = False
            at += 1
        if is_number and digits > 0 and point < digits:
            values[word], places[word] = sign * value, 0 if point < 0 else digits - point
        else:
            values[word], places[word] = 0, NOT_A_NUMBER
        word += 1


def _scan_integers(text: bytes, offsets: Any, values: Any, places: Any, opens_row: Any) -> bool:
    """Scan with NumPy, and return False unless all words are whole numbers or a lone h."""
    if not _INTEGERS.fullmatch(text) or len(offsets) == 0:
        return False
    data = np.frombuffer(b" " + text, np.uint8)
    offsets[:] = np.flatnonzero((data[:-1] <= _SPACE) & (data[1:] > _SPACE))
    values[:] = np.fromstring(text.replace(b"h", b"0"), np.int64, sep=" ")
    places[:] = np.where(data[offsets + 1] == ord("h"), NOT_A_NUMBER, 0)
    opens_row[:] = np.diff(np.cumsum(data == _NEWLINE)[offsets], prepend=-1) > 0
    return True


@cache
def _compiled_scan() -> Callable[..., None]:
    from core.jit import kernel

    return kernel(_scan)


def scan(
    text: bytes, count: int
) -> tuple[NDArray[np.int32], NDArray[np.int64], NDArray[np.int8], NDArray[np.bool_]]:
    """Offset, value, decimal places and whether it opens a line, for each of the `count` words."""
    arrays: Any = tuple(np.empty(count, dtype) for dtype in (np.int32, np.int64, np.int8, np.bool_))
    if len(text) >= _COMPILED_FROM_BYTES:
        _compiled_scan()(np.frombuffer(text, np.uint8), *arrays)
    elif len(text) < _VECTORISED_FROM_BYTES or not _scan_integers(text, *arrays):
        _scan(text, *(array.data for array in arrays))
    return arrays
