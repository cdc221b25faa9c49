"""What theory predicts or promises for a measure, to be drawn over a sweep.

A method or a problem offers a curve only where its theorem's assumptions hold.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

# The generator's parameters, with `n` and `m` as the generated instances have them.
Point = Mapping[str, Any]


@dataclass(frozen=True)
class Curve:
    """A `floor` is a bound from below. Curves with the same label are drawn once."""

    label: str
    formula: Callable[[Point], float | Fraction | None]
    floor: bool = False

    def at(self, point: Point) -> float | None:
        try:
            value = self.formula(point)
            return float(value) if value is not None and math.isfinite(value) else None
        except ArithmeticError:
            return None


class Chart(NamedTuple):
    """A description of one plot of a sweep.

    `family` is the generator, or "" for files, and `parameters` holds the values that each of its
    parameters takes.
    """

    measure: str
    family: str
    parameters: Mapping[str, tuple[Any, ...]]
    options: Mapping[str, Any]

    def provided(self, condition: str) -> str:
        """Return the end of a label that states a theorem's condition, which files may not meet."""
        return "" if self.family else f", {condition}"


Curves = Callable[[Chart], Iterable[Curve]]


def no_curves(_: Chart) -> Iterable[Curve]:
    return ()


def bound_curve(worst_cases: Mapping[str, Curve], chart: Chart) -> Iterator[Curve]:
    """Yield the proved bound on the chart's measure, if there is one."""
    if curve := worst_cases.get(chart.measure):
        yield replace(curve, label=f"bound {curve.label}")


def first_moment(chart: Chart) -> Iterator[Curve]:
    """Bound the chance that a random CNF has a model by its expected number of models."""

    def bound(at: Point) -> float:
        return 2 ** min(0.0, at["n"] + at["m"] * math.log2(1 - 0.5 ** at["k"]))

    if chart.family == "uniform-cnf":
        yield Curve("bound 2ⁿ(1 − 2⁻ᵏ)ᵐ", bound)
