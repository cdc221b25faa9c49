"""Named settings of methods and generators.

One description serves the library, the command line, the sidebar, sweeps and links, so each
checks a value in the same way.
"""

import math
import numbers
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from core.errors import InputError

_TRUTH_WORDS = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)


@dataclass(frozen=True)
class Parameter:
    """A default of None makes the parameter optional. A `str` one lists `choices` with labels.

    >>> Parameter("n", "Variables", int, 20, low=1, high=10**6).check("1e3")
    1000
    """

    name: str
    label: str
    type: type
    default: Any
    low: float = -math.inf
    high: float = math.inf
    step: float | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    help: str = ""

    def check(self, given: Any) -> Any:
        """Return the value that a number or its text stands for."""
        if given is None and self.default is None:
            return None
        try:
            value = self._convert(given)
        except (ValueError, TypeError, KeyError, ArithmeticError):
            raise InputError(
                f"must be {self._expected}, not {_short(given)}", subject=self.name
            ) from None
        if self.type in (int, float) and not self.low <= value <= self.high:
            raise InputError(
                f"= {_short(given)} is past its limit: it must be {self._expected}",
                subject=self.name,
            )
        return value if self.type is not int else int(value)

    def _convert(self, given: Any) -> Any:
        if self.type is bool:
            return _TRUTH_WORDS[str(given).lower()]
        if self.type is str:
            if given not in self.choices:
                raise KeyError(given)
            return given
        if isinstance(given, bool):
            raise TypeError(given)
        if self.type is float:
            return float(given)
        if isinstance(given, numbers.Integral):
            return int(given)
        # A Decimal keeps "1e999999999" small until the range check has refused it.
        number = Decimal(str(given))
        if not number.is_finite() or number != number.to_integral_value():
            raise ValueError(given)
        return number

    @property
    def _expected(self) -> str:
        if self.type is bool:
            return "true or false"
        if self.type is str:
            return "one of " + ", ".join(self.choices)
        kind = "a whole number" if self.type is int else "a number"
        if self.high == math.inf:
            return f"{kind} of at least {self.low:,}"
        return f"{kind} from {self.low:,} to {self.high:,}"


def _short(given: Any) -> str:
    if isinstance(given, int) and given.bit_length() > 128:
        return "a number of over 38 digits"
    text = repr(given)
    return text if len(text) <= 40 else text[:39] + "…"


def check_all(parameters: Iterable[Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Return a value for every parameter: the given one, checked, or its default."""
    known = {parameter.name: parameter for parameter in parameters}
    for name in given:
        if name not in known:
            raise InputError(f"unknown parameter {_short(name)}; use {', '.join(known) or 'none'}")
    return {name: spec.check(given.get(name, spec.default)) for name, spec in known.items()}


# The greatest integer that survives a browser and JSON.
SEED = Parameter(
    "seed", "Seed", int, 0, low=0, high=2**53 - 1, help="The same seed repeats the same run."
)
TIME_LIMIT = Parameter(
    "time_limit",
    "Time limit (s)",
    float,
    60.0,
    low=0.001,
    step=1.0,
    help="Seconds of solving that a method may use.",
)
KEEP_SEARCHING = Parameter(
    "keep_searching",
    "Use the whole time limit",
    bool,
    False,
    help="The method auto goes on until it has a proof or time is up, instead of stopping after a "
    "set amount of work. Its answer then depends on the machine's speed.",
)
WORKERS = Parameter(
    "workers",
    "Threads",
    int,
    1,
    low=1,
    high=64,
    help="Threads that share the work. The result does not depend on their number.",
)
