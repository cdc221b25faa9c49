"""Weights and capacities, read and written exactly, also with decimal commas and grouping."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Rational, Real
from operator import itemgetter, mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts, Exact, exact_text
from core.formats.text.places import described, quoted

# A non-negative number as (numerator, denominator), not reduced: Fractions are slow in bulk.
Ratio = tuple[int, int]
INFINITE: Ratio = (1, 0)
ONE: Ratio = (1, 1)

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?:(?P<top>[0-9]+)/(?P<bottom>[0-9]+)"
    r"|(?=\.?[0-9])(?P<whole>[0-9]*)(?:\.(?P<places>[0-9]*))?(?:[eE](?P<exponent>[-+]?[0-9]+))?)"
)
_INFINITY = re.compile(r"\+?(?:inf|infinity|∞)", re.IGNORECASE)
_TOO_MANY_DIGITS = 10**limits.DIGITS.most
_MISSING = re.compile(r"(?i)-?nan|n/?a|null|none|-inf(?:inity)?")
_unjudged: ContextVar[str] = ContextVar("unjudged", default="")
_GROUPED = {
    point: re.compile(
        rf"[-+]?[1-9][0-9]{{,2}}([{marks} '’])[0-9]{{3}}(?:\1[0-9]{{3}})*(?:[{point}][0-9]*)?"
    )
    for point, marks in ((".", ","), (",", "."))
}
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{,2}[.,][0-9]{3}")
_SHORT = re.compile(r"([0-9]{1,18})(?:\.([0-9]{1,2}))?")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")
_MOST_REMEMBERED = 100_000


class Slashed(tuple[int, int]):
    """A ratio that was written with a slash, and so may be a flow over a capacity."""


@contextmanager
def unjudged(noun: str) -> Iterator[None]:
    """Inside this, a "capacity" or a "weight" that will be thrown away may be negative or NaN."""
    token = _unjudged.set(noun)
    try:
        yield
    finally:
        _unjudged.reset(token)


def is_judged(noun: str) -> bool:
    return _unjudged.get() != noun


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text) or _INFINITY.fullmatch(text))


def read_ratio(text: str, noun: str) -> Ratio:
    """Read a decimal or a fraction. Only a capacity may be infinite.

    >>> read_ratio("2.50", "weight"), read_ratio("1e3", "weight"), read_ratio("inf", "capacity")
    ((250, 100), (1000, 1), (1, 0))
    """
    match = _NUMBER.fullmatch(text)
    if match is None:
        if noun == "capacity" and _INFINITY.fullmatch(text):
            return INFINITE
        if not is_judged(noun) and _MISSING.fullmatch(text):
            return 0, 1
        raise InputError(f"found {quoted(text)}, expected a {noun} such as 3, 2.5 or 1/3")
    sign, top, bottom, whole, places, exponent = match.groups("")
    if top:
        limits.DIGITS.check(max(len(top), len(bottom)))
        ratio: Ratio = Slashed((int(top), int(bottom)))
    else:
        limits.DIGITS.check(max(len(whole.lstrip("0") + places), len(whole), len(exponent)))
        shift = int(exponent or 0) - len(places)
        limits.DIGITS.check(max(-shift, len(whole + places) + shift))
        ratio = int(whole + places) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    if ratio[1] == 0:
        raise InputError(f"found {quoted(text)}, expected a {noun} that does not divide by 0")
    if sign == "-" and ratio[0] and is_judged(noun):
        raise InputError(f"found {quoted(text)}, but a {noun} cannot be negative")
    return ratio


def ratio_of(value: Any, noun: str) -> Ratio:
    """Convert a Python or NumPy number. A float means its shortest decimal."""
    if isinstance(value, Rational):
        if value < 0 and is_judged(noun):
            raise InputError(f"a {noun} cannot be negative")
        ratio = abs(int(value.numerator)), int(value.denominator)
        if max(ratio) >= _TOO_MANY_DIGITS:
            limits.DIGITS.check(math.inf)
        return ratio
    if isinstance(value, np.bool_):
        return int(value), 1
    if isinstance(value, Real | Decimal | str):
        return read_ratio(str(value).strip(), noun)
    raise InputError(f"found {described(value)}, expected a {noun}")


def amounts_of(ratios: Sequence[Ratio]) -> tuple[Amounts, NDArray[np.bool_]]:
    """Return the numbers over their least common denominator, and which are infinite."""
    scale = 1
    tops, each_bottom = (list(map(itemgetter(part), ratios)) for part in (0, 1))
    bottoms = set(each_bottom)
    for bottom in bottoms - {0}:
        scale = math.lcm(scale, bottom)
        if scale > _TOO_MANY_DIGITS:
            limits.DIGITS.check(math.inf)
    factors = {bottom: scale // bottom if bottom else 0 for bottom in bottoms}
    units = tops if bottoms == {1} else list(map(mul, tops, map(factors.__getitem__, each_bottom)))
    infinite = np.zeros(len(units), np.bool_)
    if 0 in bottoms:
        infinite[:] = [bottom == 0 for bottom in each_bottom]
    dtype = np.int64 if max(units, default=0) < 2**63 else object
    return in_lowest_terms(np.array(units, dtype=dtype), scale), infinite


def in_lowest_terms(units: NDArray[Any], scale: int) -> Amounts:
    """Equal numbers must give equal instances, however they were written."""
    if scale == 1:
        return Amounts(units)
    if not units.any():
        return Amounts(units, 1)
    common = math.gcd(scale, int(np.gcd.reduce(units)))
    return Amounts(units // common, scale // common)


def number_text(value: Exact) -> str:
    """Return a decimal where that ends and stays within the limit on digits, else a fraction."""
    text = exact_text(value)
    if len(text) > limits.DIGITS.most and value.denominator > 1:
        return f"{value.numerator}/{value.denominator}"
    return text


def amount_texts(amounts: Amounts, infinite: NDArray[np.bool_] | None = None) -> list[str]:
    units = amounts.units.tolist()
    if amounts.scale == 1:
        texts = list(map(str, units))
    else:
        known = {unit: number_text(Fraction(unit, amounts.scale)) for unit in set(units)}
        texts = [known[unit] for unit in units]
    if infinite is not None:
        for index in np.flatnonzero(infinite):
            texts[index] = "inf"
    return texts


def all_ones(amounts: Amounts) -> bool:
    return amounts.scale == 1 and bool((amounts.units == 1).all())


class SpelledNumbers:
    """Reads the numbers of one file, which together show what 1,234 means in it.

    >>> SpelledNumbers(["2,5", "1.234,5"]).read("1,234", "capacity")
    (1234, 1000)
    """

    def __init__(self, sample: list[str], usual_point: str | None = None) -> None:
        """`usual_point` is the decimal mark to assume, if one goes with this kind of file."""
        shown = {_decimal_point(text) for text in sample} - {None}
        self._shown = shown.pop() if len(shown) == 1 else None
        self._usual = usual_point
        self.warnings: list[str] = []
        self.read = lru_cache(_MOST_REMEMBERED)(self._read)

    def _read(self, text: str, noun: str) -> Ratio:
        if short := _SHORT.fullmatch(text):
            places = short[2] or ""
            return int(short[1] + places), 10 ** len(places)
        plain = self._plain(text)
        try:
            return read_ratio(plain, noun)
        except InputError as failure:
            raise InputError(str(failure).replace(quoted(plain), quoted(text))) from None

    def _plain(self, text: str) -> str:
        text = text.translate(_FULL_WIDTH)
        point = _decimal_point(text) or "."
        if _EITHER_WAY.fullmatch(text):
            point = self._settled_point(text)
        if grouped := _GROUPED[point].fullmatch(text):
            text = text.replace(grouped[1], "")
        return text.replace(point, ".")

    def _settled_point(self, text: str) -> str:
        """Return the decimal mark of a number such as 1,234 or 1.234."""
        mark = text[-4]
        if mark == self._shown or (self._shown is None and mark == (self._usual or ".")):
            return mark
        if self._shown is None and mark == "," and self._usual is None:
            choices = f"{text.replace(',', '')} or {text.replace(',', '.')}"
            raise InputError(f"found {quoted(text)}, which can be read two ways; write {choices}")
        point = self._shown or "."
        if not self.warnings:
            meaning = "the decimal point" if point == mark else "a separator of thousands"
            self.warnings.append(f"In numbers such as {text}, '{mark}' was read as {meaning}.")
        return point


def _decimal_point(text: str) -> str | None:
    """Return the decimal mark that this number shows beyond doubt, if it does."""
    if _EITHER_WAY.fullmatch(text):
        return None
    for point, grouped in _GROUPED.items():
        if (match := grouped.fullmatch(text)) and (point in text or match[1] in ".,"):
            return point
    match = re.fullmatch(r"[-+]?[0-9]*([.,])[0-9]+(?:[eE][-+]?[0-9]+)?", text)
    return match[1] if match else None
