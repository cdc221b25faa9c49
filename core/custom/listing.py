"""Running a random function once for every way its random choices can fall.

That gives its exact expectation, so a bias of one part in a million shows at once. The function
gets a stand-in for `random.Random`. Its `random()` gives a number that is not yet decided: each
comparison narrows the interval that it lies in, and is a choice between two branches.
"""

import math
from collections.abc import Callable, Iterator
from numbers import Real
from random import Random
from typing import Any, NoReturn, TypeVar

from core.custom.calling import Interruption

T = TypeVar("T")

# A branch that is less likely than this is only a float's rounding error.
_NEGLIGIBLE = 1e-12


class Unlistable(Interruption):
    """There are too many ways, or the function needs a real random number."""


def _refuse(*_: Any, **__: Any) -> NoReturn:
    raise Unlistable


class Choices(Random):
    """It follows `path`, which holds [branch taken, branches] for each choice, and extends it."""

    def __init__(self, most: int) -> None:
        self.path: list[list[int]] = []
        self.gave_reals = False
        self.gauss_next = None
        self._most = most
        self._rewind()

    def _rewind(self) -> None:
        self.chance, self._depth, self._breadth = 1.0, 0, 1

    def ways(self, call: Callable[[Random], T]) -> Iterator[tuple[T, float]]:
        """Yield the value of each way with its probability.

        >>> list(Choices(9).ways(lambda rng: rng.random() < 0.25 or rng.choice("ab")))
        [(True, 0.25), ('a', 0.375), ('b', 0.375)]
        """
        for _ in range(self._most):
            self._rewind()
            value = call(self)
            if self._depth != len(self.path):
                raise Unlistable
            yield value, self.chance
            while self.path and self.path[-1][0] + 1 == self.path[-1][1]:
                self.path.pop()
            if not self.path:
                return
            self.path[-1][0] += 1
        raise Unlistable

    def branch(self, branches: int) -> int:
        if self._depth == len(self.path):
            self.path.append([0, branches])
        taken, expected = self.path[self._depth]
        self._depth, self._breadth = self._depth + 1, self._breadth * branches
        # One path with so many choices foretells too many ways.
        if expected != branches or self._breadth > 4 * self._most:
            raise Unlistable
        return taken

    def _randbelow(self, n: int) -> int:
        """`randrange`, `choice`, `shuffle` and `sample` all come here."""
        if n == 1:
            return 0
        taken = self.branch(n if n > 1 else _refuse())
        self.chance /= n
        return taken

    def getrandbits(self, k: int) -> int:
        return self._randbelow(1 << k)

    def random(self) -> Any:
        self.gave_reals = True
        return _Undecided(self, [0.0, 1.0], 1.0, 0.0)

    seed = getstate = setstate = __reduce__ = _refuse


def _real(value: Any) -> float:
    return float(value) if type(value) in (float, int) or isinstance(value, Real) else _refuse()


class _Undecided:
    """The number slope·u + offset, where u is uniform in the `interval`, which copies share."""

    __slots__ = ("_choices", "_interval", "_offset", "_slope")

    def __init__(
        self, choices: Choices, interval: list[float], slope: float, offset: float
    ) -> None:
        self._choices, self._interval, self._slope, self._offset = choices, interval, slope, offset

    def __lt__(self, other: Any) -> bool:
        (low, high), choices = self._interval, self._choices
        split = (_real(other) - self._offset) / self._slope
        share = (split - low) / (high - low)
        is_below = share > 0.5
        if math.isnan(share):
            raise Unlistable
        if _NEGLIGIBLE < share < 1 - _NEGLIGIBLE:
            is_below = choices.branch(2) == 0
            choices.chance *= share if is_below else 1 - share
            self._interval[is_below] = split
        return is_below == (self._slope > 0)

    def __gt__(self, other: Any) -> bool:
        return not self < other

    # Equality has probability 0.
    __le__, __ge__ = __lt__, __gt__

    def __add__(self, other: Any) -> "_Undecided":
        return _Undecided(self._choices, self._interval, self._slope, self._offset + _real(other))

    def __mul__(self, other: Any) -> Any:
        factor = _real(other)
        scaled = self._slope * factor, self._offset * factor
        return _Undecided(self._choices, self._interval, *scaled) if factor else 0.0

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> "_Undecided":
        return self + -_real(other)

    def __rsub__(self, other: Any) -> Any:
        return self * -1 + other

    def __truediv__(self, other: Any) -> Any:
        return self * (1 / _real(other))

    def __floor__(self) -> int:
        low, high = sorted(math.floor(self._slope * end + self._offset) for end in self._interval)
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (low, middle - 1) if self < middle else (middle, high)
        return low

    def __int__(self) -> int:
        whole = math.floor(self)
        return whole + (whole < 0)

    def __round__(self) -> int:
        return math.floor(self + 0.5)

    __float__ = __str__ = __repr__ = __format__ = __hash__ = _refuse
