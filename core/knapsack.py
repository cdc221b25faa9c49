"""A knapsack, and its text: `capacity 20` and `weights 3 5 8 13`, with `#` comments."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar

from core.errors import InputError
from core.exact import MACHINE_SUM, Amounts, Exact, exact_text, simplified
from core.instance import Instance
from core.limits import Limit

# Dyer's table has n³ entries.
ITEMS = Limit(200, "items in a knapsack")

_NUMBER = re.compile(r"([0-9]{1,18}(\.[0-9]{0,18})?|\.[0-9]{1,18})|[0-9]{1,18}/[1-9][0-9]{0,17}")


@dataclass(frozen=True, eq=False, repr=False)
class Knapsack(Instance):
    """A *filling* is a set of items whose weights add up to at most the capacity."""

    kind: ClassVar[str] = "knapsack"
    # There is one constraint.
    m: ClassVar[int] = 1

    weights: Amounts
    capacity: Exact

    def __post_init__(self) -> None:
        ITEMS.check(self.n)
        if not self.weights.fits_machine:
            raise InputError(
                f"the weights, as whole numbers, must add up to less than {MACHINE_SUM:,}"
            )

    @classmethod
    def of(cls, weights: Iterable[Any], capacity: Any) -> "Knapsack":
        if not isinstance(weights, Iterable):
            raise InputError("the weights must be a list of numbers")
        return cls(Amounts.of(_number(str(one)) for one in weights), _number(str(capacity)))

    @property
    def n(self) -> int:
        return len(self.weights)

    @property
    def room(self) -> int:
        """Return the capacity in the weights' units, as far as they can use it."""
        return int(min(self.capacity, self.weights.total) * self.weights.scale)

    def __repr__(self) -> str:
        return f"Knapsack(n={self.n})"

    def __str__(self) -> str:
        """Return the text that `parse_knapsack` reads."""
        weights = " ".join(exact_text(self.weights[item]) for item in range(self.n))
        return f"capacity {exact_text(self.capacity)}\nweights {weights}\n"


def _number(word: str, line: int | None = None) -> Exact:
    if not _NUMBER.fullmatch(word):
        raise InputError(
            f"found {word[:30]!r}, expected a number of up to 18 digits that is not negative",
            line=line,
        )
    return simplified(Fraction(word))


def parse_knapsack(text: str) -> Knapsack:
    """Read a knapsack's capacity and weights from text.

    >>> knapsack = parse_knapsack("capacity 10\\nweights 3, 4.5, 8")
    >>> knapsack, knapsack.room, parse_knapsack(str(knapsack)) == knapsack
    (Knapsack(n=3), 20, True)
    """
    weights: list[Exact] = []
    capacity: Exact | None = None
    capacity_line = None
    for line, content in enumerate(text.splitlines(), 1):
        code = content.partition("#")[0]
        if ambiguous := re.search(r"[0-9],[0-9]{3}(?![0-9])", code):
            raise InputError(
                f"found {ambiguous[0]!r}: use no commas in a number, and a space after a comma",
                line=line,
            )
        for match in re.finditer(r"[^\s,;:=\[\]]+", code):
            word = match[0].lower()
            if word == "capacity" and capacity_line is not None:
                raise InputError("found a second capacity, expected only one", line=line)
            if word == "capacity":
                capacity_line = line
            elif capacity_line is not None and capacity is None:
                capacity = _number(match[0], line)
            elif word not in ("weight", "weights"):
                weights.append(_number(match[0], line))
                ITEMS.check(len(weights), line)
    if capacity is None:
        raise InputError("expected a capacity, as in: capacity 20", line=capacity_line)
    return Knapsack(Amounts.of(weights), capacity)


def as_knapsack(given: Any) -> Knapsack:
    if isinstance(given, Knapsack):
        return given
    if isinstance(given, str):
        return parse_knapsack(given)
    if isinstance(given, tuple | list) and len(given) == 2:
        return Knapsack.of(*given)
    raise InputError("expected a knapsack, such as ([3, 4, 8], 10): the weights and the capacity")
