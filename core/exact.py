"""Exact numbers: arrays of them for kernels, and decimal text for people."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError

Exact = int | Fraction

# Sums below this leave a kernel room to double them without overflow.
MACHINE_SUM = 2**62

# Which way to round. A shown upper bound goes UP and a lower one DOWN; 0 is to the nearest.
UP, DOWN = 1, -1

# Beyond this size an exact comparison is slow, and a near tie is taken for the wrong side.
_MOST_COMPARED_DIGITS = 10_000
_UNROUNDED = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)


def frozen(values: Any, dtype: Any = None) -> NDArray[Any]:
    """Return a contiguous read-only view. Numba compiles separately for writable arrays."""
    array = np.ascontiguousarray(values, dtype=dtype).view()
    array.flags.writeable = False
    return array


def simplified(value: Exact) -> Exact:
    return value.numerator if value.denominator == 1 else value


def _exact_sum(units: NDArray[Any]) -> int:
    if units.dtype == object:
        return int(units.sum())
    return (int((units >> 32).sum()) << 32) + int((units & 0xFFFFFFFF).sum())


def _ratio(value: Exact | float) -> tuple[int, int]:
    if not isinstance(value, float | np.floating):
        return int(value.numerator), int(value.denominator)
    if not math.isfinite(value):
        raise InputError(f"a weight or capacity must be a finite number, not {value}")
    return Decimal(str(value)).as_integer_ratio()


@dataclass(frozen=True, eq=False)
class Amounts:
    """Non-negative weights or capacities: value i is `units[i] / scale`.

    `units` is int64 while its sum is below MACHINE_SUM, and holds Python integers otherwise.

    >>> amounts = Amounts.of([Fraction(1, 4), 3])
    >>> amounts.units.tolist(), amounts.scale, amounts.total
    ([1, 12], 4, Fraction(13, 4))
    """

    units: NDArray[Any]
    scale: int = 1

    def __post_init__(self) -> None:
        units = (
            self.units if self.units.dtype == object else self.units.astype(np.int64, copy=False)
        )
        # Python integers are slow to add, and most of a cut network's are zeros.
        held = units[units.astype(np.bool_)] if units.dtype == object else units
        if held.min(initial=0) < 0:
            raise InputError("a weight or capacity must not be negative")
        total = _exact_sum(held)
        object.__setattr__(
            self, "units", frozen(units, np.int64 if total < MACHINE_SUM else object)
        )
        self.__dict__["total"] = self.value(total)

    @classmethod
    def of(cls, values: Iterable[Exact | float]) -> "Amounts":
        """Put numbers over one denominator. A float stands for its shortest text."""
        ratios = list(map(_ratio, values))
        scale = math.lcm(*{bottom for _, bottom in ratios})
        return cls(np.array([top * (scale // bottom) for top, bottom in ratios], object), scale)

    @classmethod
    def ones(cls, count: int) -> "Amounts":
        return cls(np.ones(count, dtype=np.int64))

    @property
    def fits_machine(self) -> bool:
        return self.units.dtype != object

    @cached_property
    def total(self) -> Exact:
        return self.value(_exact_sum(self.units))

    def value(self, units: int) -> Exact:
        """Convert units to the amount that they stand for."""
        return simplified(Fraction(int(units), self.scale))

    def __len__(self) -> int:
        return len(self.units)

    def __getitem__(self, index: int) -> Exact:
        return self.value(self.units[index])


def _to_decimal(value: int) -> Decimal:
    """Convert by halves: Decimal(int) is quadratic, and a count can have millions of digits."""
    if value.bit_length() <= 8192:
        return Decimal(value)
    half = value.bit_length() // 2
    high, low = _to_decimal(value >> half), _to_decimal(value & ((1 << half) - 1))
    return _UNROUNDED.fma(high, _UNROUNDED.power(2, half), low)


def exact_text(value: Exact) -> str:
    """Write every digit of a number, or `p/q` where its decimal expansion does not end.

    >>> exact_text(Fraction(7, 5)), exact_text(Fraction(2, 3)), len(exact_text(2**15000))
    ('1.4', '2/3', 4516)
    """
    top, bottom = int(value.numerator), int(value.denominator)
    places = bottom.bit_length() - 1
    shifted, remainder = divmod(top * 10**places, bottom)
    if remainder:
        return f"{_to_decimal(top):f}/{_to_decimal(bottom):f}"
    return f"{_to_decimal(shifted).scaleb(-places, _UNROUNDED).normalize(_UNROUNDED):f}"


def rounded(value: Exact | float, digits: int = 15, towards: int = 0) -> Decimal:
    """Round a number of any size to significant digits. A float stands for its shortest text.

    >>> [str(rounded(Fraction(2, 3), 2, way)) for way in (DOWN, 0, UP)], str(rounded(0.05, 2, UP))
    (['0.66', '0.67', '0.67'], '0.05')
    """
    exact = Fraction(str(value) if isinstance(value, float) and towards else value)
    top, bottom = int(exact.numerator), int(exact.denominator)
    kept_bits = 4 * digits + 128
    top_shift, bottom_shift = (max(0, part.bit_length() - kept_bits) for part in (top, bottom))
    wide = Context(prec=digits + 30, Emax=MAX_EMAX, Emin=MIN_EMIN)
    ratio = wide.divide(Decimal(top >> top_shift), Decimal(bottom >> bottom_shift))
    scaled = wide.multiply(ratio, wide.power(2, top_shift - bottom_shift))
    narrow = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    nearest = scaled.normalize(narrow)
    if not towards:
        return nearest
    if abs(nearest.adjusted()) < _MOST_COMPARED_DIGITS:
        is_outward = towards * (Fraction(nearest) - exact) >= 0
    else:
        lead = wide.subtract(wide.divide(nearest, scaled), 1)
        is_outward = towards * (1 if top > 0 else -1) * float(lead) > 10.0 ** -(digits + 20)
    step = narrow.next_plus if towards == UP else narrow.next_minus
    return nearest if is_outward else step(nearest).normalize(narrow)


def rounded_text(value: Exact | float, digits: int = 15, towards: int = 0) -> str:
    """Write an estimate, with an exponent when it is very large or very small.

    >>> rounded_text(Fraction(16, 9), 5), rounded_text(900), rounded_text(2**15000, 3)
    ('1.7778', '900', '2.82e+4515')
    """
    number = rounded(value, digits, towards)
    return f"{number:f}" if -6 <= number.adjusted() < digits else f"{number:e}"


def log10(value: Exact | float) -> float:
    """Return the logarithm of a number that may not fit a float; minus infinity for 0."""
    if value == 0:
        return -math.inf
    top, bottom = value.as_integer_ratio()
    return math.log10(top) - math.log10(bottom)
