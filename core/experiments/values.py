"""The list of values that a generator's parameter takes in a sweep."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from core.errors import InputError
from core.limits import Limit
from core.parameters import Parameter

VALUES = Limit(1_000, "values of one parameter")
# As in 10-50, 10..50 and 10 to 50; not 1e-3, nor the list 1 -2.
_MISTAKEN_RANGE = re.compile(r"[0-9.]{0,20}[0-9](-|\s?(- |–|…|\.\.+|to))\s?[0-9.]{0,20}[0-9]")


def values_of(parameter: Parameter, given: Any) -> tuple[Any, ...]:
    """Return the checked, distinct values in one value, a list, or text with commas and ranges.

    >>> values_of(Parameter("p", "Chance", float, 0.5, low=0, high=1), "0, 0.1:0.3:0.1, 1")
    (0.0, 0.1, 0.2, 0.3, 1.0)
    """
    if isinstance(given, str):
        if mistaken := _MISTAKEN_RANGE.search(given):
            raise InputError(
                f"found {mistaken[0]!r}, expected a number or a range start:end:step, "
                "such as 10:50:5",
                subject=f"{parameter.name}:",
            )
        words = re.split(r"[,;\s]+", re.sub(r"\s*:\s*", ":", given))
        listed: list[Any] = []
        for word in filter(None, words):
            listed += _range(parameter, word) if ":" in word else [word]
            VALUES.check(len(listed))
    else:
        listed = list(given) if isinstance(given, list | tuple) else [given]
        VALUES.check(len(listed))
    if not listed:
        raise InputError("needs at least one value", subject=parameter.name)
    values = tuple(dict.fromkeys(map(parameter.check, listed)))
    if None in values and len(values) > 1:
        raise InputError("cannot be unset in only some of the runs", subject=parameter.name)
    return values


def _range(parameter: Parameter, word: str) -> list[str]:
    """Decimals keep 0.1:0.3:0.1 from ending at 0.30000000000000004."""
    try:
        first, last, step = map(Decimal, (word if word.count(":") > 1 else word + ":1").split(":"))
        if not (step > 0 and first <= last):
            raise ValueError(word)
        steps = (last - first) / step
    except (ValueError, ArithmeticError):
        raise InputError(
            f"found {word[:40]!r}, expected a rising range start:end:step",
            subject=f"{parameter.name}:",
        ) from None
    VALUES.check(float(steps) // 1 + 1 if steps < VALUES.most else VALUES.most + 1)
    return [str(first + index * step) for index in range(int(steps) + 1)]


def value_text(value: Any) -> str:
    """Text that `Parameter.check` reads back as the same value. Unset is empty.

    >>> value_text(4.0), value_text(4.25), value_text(True), value_text(None)
    ('4', '4.25', 'true', '')
    """
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def values_text(values: Iterable[Any], separator: str = ",") -> str:
    return separator.join(map(value_text, values))
