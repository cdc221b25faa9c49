"""What the MAX-SAT plots and their page read from an outcome: one axis and its landmarks."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolflow import text
from boolflow.figures.style import Look, look
from boolflow.outcome import Outcome
from core.exact import Exact
from core.formula import Formula
from core.maxsat import PROBLEM, MaxSatResult
from core.maxsat.clauses import Clauses
from core.maxsat.relaxation import Relaxation

MaxSatOutcome = Outcome[Formula, MaxSatResult]

_FRACTION_SIGNS = {1: "½", 2: "¾", 3: "⅞"}


def label_of(method: str) -> str:
    return PROBLEM.methods[method].label


def look_of(method: str) -> Look:
    return look(PROBLEM.methods, method)


def promise_of(method: str, clauses: Clauses) -> str:
    """A method's guarantee as a formula, such as "¾ · LP"."""
    if method != "coin":
        return "(1 − 1/e) · LP" if method == "lp" else "¾ · LP"
    width = clauses.least_width
    ratio = _FRACTION_SIGNS.get(width) or f"(1 − 2{text.superscript(-width)})"
    return f"{ratio} · {'non-empty' if clauses.never else 'total'}"


@dataclass(frozen=True)
class Axis:
    """Units as places on a plot: the weight itself, or a percentage if it is of extreme size."""

    clauses: Clauses
    title: str
    units_a_step: Fraction

    @classmethod
    def of(cls, clauses: Clauses, weighted: bool) -> "Axis":
        if clauses.total and not 1e-3 <= clauses.value(clauses.total) < 1e12:
            return cls(clauses, "Satisfied weight (% of the total)", Fraction(clauses.total, 100))
        title = "Satisfied weight" if weighted else "Satisfied clauses"
        return cls(clauses, title, Fraction(clauses.scale))

    def place(self, units: Exact) -> float:
        return float(units / self.units_a_step)

    def places(self, units: NDArray[Any]) -> NDArray[np.float64]:
        total = max(1, self.clauses.total)
        if self.units_a_step == 1:
            return units.astype(np.float64)
        shares = (units.astype(object) if total >= 2**62 else units) / total
        return shares.astype(np.float64) * self.place(self.clauses.total)

    def words(self, units: Exact, digits: int = 4) -> str:
        return text.number(self.clauses.value(units), digits)

    def exact_words(self, units: Exact) -> str:
        return text.exact_number(self.clauses.value(units))


@dataclass(frozen=True)
class Summary:
    """In units, the optimum lies from `found` to `bound`; `bound` is None if there is none."""

    relaxation: Relaxation
    axis: Axis
    found: int | None
    bound: int | None

    @property
    def optimum(self) -> int | None:
        return self.found if self.found == self.bound else None

    @property
    def lp_words(self) -> str:
        """The iteration only brackets the LP's value; the upper end is shown."""
        if self.relaxation.bound is None:
            return "LP has no solution"
        name = "LP bound" if self.relaxation.solver == "iteration" else "LP value"
        return f"{name} {self.axis.words(self.relaxation.bound, 5)}"

    @property
    def optimum_words(self) -> str:
        if self.bound is None:
            return "none"
        if self.found is None:
            return f"at most {self.axis.words(self.bound)}"
        ends = dict.fromkeys(map(self.axis.words, (self.found, self.bound)))
        return " to ".join(ends)


def summarise(outcome: MaxSatOutcome) -> Summary:
    known = [result.details for result in (*outcome.results.values(), *outcome.references.values())]
    bounds = [findings.bound for findings in known if findings.bound is not None]
    relaxation = known[0].relaxation
    return Summary(
        relaxation,
        Axis.of(relaxation.clauses, outcome.instance.kind == "wcnf"),
        max((findings.units for findings in known if findings.units is not None), default=None),
        min(bounds) if len(bounds) == len(known) else None,
    )
