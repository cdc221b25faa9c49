"""What a search asks: how bad one measure of one method gets on the instances up to a size."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from core.curves import Curve
from core.custom.contracts import Refutation
from core.errors import InputError
from core.exact import Exact, simplified
from core.experiments.rows import measures_of
from core.experiments.summary import SHARES
from core.experiments.sweep import sweep_options
from core.parameters import SEED, TIME_LIMIT, Parameter, check_all
from core.problem import Measure, Method, Problem
from core.registry import problem_named
from core.run import finish
from core.search.forms import Space

# An int or a Fraction is exact. A float may be rounded, so it never meets a bound.
Value = Exact | float

RUN_SECONDS = 10.0
_MOST_PARTS = 400
SIZES = (
    Parameter("n", "Variables or vertices", int, 6, low=2, high=40),
    Parameter("m", "Clauses, terms or edges", int, None, low=1, high=_MOST_PARTS),
    Parameter("top", "Greatest weight or capacity", int, 1024, low=1, high=10**12),
    Parameter("width", "Most literals in a clause or term", int, None, low=1, high=40),
)


class _Shape(NamedTuple):
    """The instances of one problem: their kind, and m and the width where none is given."""

    kind: str
    parts: Callable[[int], int]
    width: int | None = None
    # A search for models must give up where there are none, which says nothing of its speed.
    satisfiable: bool = False


_SHAPES = {
    "count": _Shape("dnf", lambda n: n),
    "layers": _Shape("cnf", lambda n: n),
    "maxsat": _Shape("wcnf", lambda n: 2 * n),
    "walk": _Shape("cnf", lambda n: 4 * n, width=3, satisfiable=True),
    "flow": _Shape("flow", lambda n: n * (n - 1)),
    "cover": _Shape("graph", lambda n: n * (n - 1) // 2),
}


class OutOfTimeError(InputError):
    """One run did not end in its time, so it has no value."""


@dataclass(frozen=True)
class Question:
    """`lowest` says that less is worse. `proved` is the bound that no instance can pass."""

    problem: Problem[Any]
    method: Method[Any]
    measure: Measure[Any]
    space: Space
    options: Mapping[str, Any]
    lowest: bool
    proved: Curve | None

    @property
    def bound(self) -> Value | None:
        sizes = {"n": self.space.n, "m": self.space.m, "k": self.space.width}
        return _plain(self.proved and self.proved.formula({**self.options, **sizes}))

    def value(self, instance: Any, seconds: float = RUN_SECONDS) -> Value | None:
        """Run the method and return its measure, or None if the instance has none."""
        run = self.problem.start(instance, self.method.name, **self.options, time_limit=seconds)
        result = finish(run)
        for warning in result.warnings:
            if isinstance(warning, Refutation):
                raise InputError(str(warning))
        if result.timed_out:
            raise OutOfTimeError(f"{self.method.label} ran out of time")
        if _SHAPES[self.problem.name].satisfiable and not result.found:
            listing = problem_named("layers").start(instance, "brute-force", time_limit=seconds)
            if not finish(listing).satisfiable:
                return None
        return _plain(self.measure.read(result))

    def is_worse(self, value: Value, other: Value) -> bool:
        return value < other if self.lowest else value > other

    def is_tight(self, value: Value) -> bool:
        """Say whether an exact value equals an exact bound, so that neither can be improved."""
        bound = self.bound
        return not isinstance(value, float) and not isinstance(bound, float) and value == bound

    def random_value(self, seed: int = 0, draws: int = 15) -> Value | None:
        """Return the median value of some random instances of the full size."""
        rng = Random(seed)
        drawn = (self.value(self.space.random(rng).instance()) for _ in range(draws))
        values = sorted(value for value in drawn if value is not None)
        return values[len(values) // 2] if values else None


def _plain(value: Any) -> Value | None:
    return simplified(value) if isinstance(value, Fraction) else value


def ask(problem: str, method: str | None, measure: str, seed: int = 0, **settings: Any) -> Question:
    """Return a checked question. The settings are those of `SIZES` and the problem's options.

    >>> ask("flow", "fifo", "greatest_height", n=8).bound
    15
    """
    family = problem_named(problem)
    record, measures, shape = family.method(method), measures_of(family), _SHAPES[problem]
    if measure not in measures:
        raise InputError(f"unknown measure {measure!r}; use {', '.join(measures)}")
    if record.origin is not None and measure in record.origin.unseen:
        raise InputError(f"nothing counts {measure} inside your function; choose another measure")
    allowed = (each for each in sweep_options(family) if each.name != TIME_LIMIT.name)
    options = check_all((*SIZES, *allowed), settings)
    n, m, top, width = (options.pop(each.name) for each in SIZES)
    if any(option.name == SEED.name for option in family.options):
        options[SEED.name] = SEED.check(seed)
    # A graph has no room for more edges than this, since none is repeated.
    usual = min(shape.parts(n), _MOST_PARTS)
    m = min(m or usual, usual) if shape.kind in ("flow", "graph") else m or usual
    space = Space(shape.kind, n, m, top, min(width or shape.width or n, n))
    lowest = measures[measure].more_is_better or measure in SHARES
    proved = record.worst_cases.get(measure)
    return Question(family, record, measures[measure], space, options, lowest, proved)
