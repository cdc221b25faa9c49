"""Whole numbers of any size for kernels: each is a row of 32-bit limbs, the lowest first.

The last limb has the sign, and may be wider. So a machine number is a row of one limb, and so is
a Python integer, on which the same functions run uncompiled.
"""

from typing import Any

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

Limbs = NDArray[Any]

BITS = 32
_MASK = (1 << BITS) - 1
# All rows are as long as the longest, so one huge number among many could fill the memory.
_MOST_LIMBS = 2**24
_PACKED_AT_ONCE = 4096

_plain = register_jitable(_nrt=False, forceinline=True)


def split(numbers: NDArray[Any]) -> Limbs:
    """Return rows long enough for the numbers' sum, or Python integers if that takes too much."""
    if numbers.dtype != object:
        return np.column_stack((numbers & _MASK, numbers >> BITS))
    width = int(numbers.sum()).bit_length() // BITS + 1
    if width * len(numbers) > _MOST_LIMBS:
        return numbers.reshape(-1, 1)
    rows = np.empty((len(numbers), width), np.int64)
    for start in range(0, len(numbers), _PACKED_AT_ONCE):
        some = numbers[start : start + _PACKED_AT_ONCE].tolist()
        packed = b"".join([number.to_bytes(4 * width, "little") for number in some])
        rows[start : start + len(some)] = np.frombuffer(packed, "<u4").reshape(-1, width)
    return rows


def joined(rows: Limbs) -> NDArray[Any]:
    """Return the number in each row. None may be negative."""
    if rows.shape[1] == 1:
        return rows[:, 0]
    packed = rows.astype("<u4").view(f"V{4 * rows.shape[1]}").ravel().tolist()
    return np.array([int.from_bytes(row, "little") for row in packed], dtype=object)


def kernel_for(function: Any, rows: Limbs) -> Any:
    """Return the kernel, or its plain Python if the rows hold Python integers."""
    return function.py_func if rows.dtype == object else function


@_plain
def compare(rows: Limbs, u: int, v: int) -> int:
    """Return the sign of row u minus row v."""
    for limb in range(rows.shape[1] - 1, -1, -1):
        if rows[u, limb] != rows[v, limb]:
            return 1 if rows[u, limb] > rows[v, limb] else -1
    return 0


@_plain
def compare_multiples(rows: Limbs, u: int, u_times: int, v: int, v_times: int) -> int:
    """Return the sign of the difference of two rows' multiples, for factors below 2²⁹."""
    lead = 0
    for limb in range(rows.shape[1] - 1, -1, -1):
        lead = (lead << BITS) + rows[u, limb] * int(u_times) - rows[v, limb] * int(v_times)
        # The lower limbs cannot make up for so much.
        if abs(lead) >= max(u_times, v_times):
            break
    return int(lead > 0) - int(lead < 0)


@_plain
def add(rows: Limbs, into: int, other: int, sign: int) -> None:
    """Add one row to another, or subtract it if `sign` is −1."""
    last, carry = rows.shape[1] - 1, 0
    for limb in range(last):
        carry += rows[into, limb] + sign * rows[other, limb]
        rows[into, limb] = carry & _MASK
        carry >>= BITS
    rows[into, last] += carry + sign * rows[other, last]


@_plain
def subtract(rows: Limbs, into: int, u: int, v: int) -> None:
    """Set a third row to row u minus row v."""
    for limb in range(rows.shape[1]):
        rows[into, limb] = rows[u, limb]
    add(rows, into, v, -1)


@_plain
def is_negative(rows: Limbs, row: int) -> bool:
    return rows[row, rows.shape[1] - 1] < 0
