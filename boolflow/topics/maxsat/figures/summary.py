"""What the MAX-SAT plots and their page read from an outcome: one axis and its landmarks."""

from dataclasses import dataclass, replace
from fractions import Fraction

from boolflow.drawing.style import Look, look
from boolflow.state.outcome import Outcome
from boolflow.words import text
from core.exact import DOWN, UP, Exact
from core.formula import Formula
from core.maxsat import METHODS, MaxSatResult
from core.maxsat.clauses import Clauses
from core.maxsat.relaxation import Relaxation
from core.maxsat.result import Findings

MaxSatOutcome = Outcome[Formula, MaxSatResult]

_FRACTION_SIGNS = {1: "½", 2: "¾", 3: "⅞"}


def label_of(method: str) -> str:
    return METHODS[method].label


def look_of(method: str) -> Look:
    return look(METHODS, method)


def value_name(relaxation: Relaxation) -> str:
    """Name what the guarantees refer to, which is the LP's value only if x̂ is optimal."""
    return "LP" if relaxation.is_solved else "value of x̂"


def promise_of(method: str, relaxation: Relaxation) -> str:
    """Write a method's guarantee as a formula, such as "¾ · LP"."""
    promise = METHODS[method].promise
    assert promise is not None
    if promise.lp_share:
        return f"{promise.lp_share} · {value_name(relaxation)}"
    clauses = relaxation.clauses
    width = clauses.least_width
    ratio = _FRACTION_SIGNS.get(width) or f"(1 − 2{text.superscript(-width)})"
    return f"{ratio} · {'non-empty' if clauses.never else 'total'}"


@dataclass(frozen=True)
class Axis:
    """An axis plots integer units as weights, or as percentages if those are of extreme size."""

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

    def words(self, units: Exact, digits: int = 4, towards: int = 0) -> str:
        return text.number(self.clauses.value(units), digits, towards)

    def lower(self, units: Exact, digits: int = 4) -> str:
        return self.words(units, digits, DOWN)

    def upper(self, units: Exact, digits: int = 4) -> str:
        return self.words(units, digits, UP)

    def guarantee_words(self, result: MaxSatResult, digits: int = 4) -> str:
        """Write the guarantee with its value, such as "¾ · LP = 33.75"."""
        findings = result.details
        assert findings.guarantee is not None
        floor = self.lower(findings.guarantee, digits)
        return f"{promise_of(result.method, findings.relaxation)} = {floor}"

    def exact_words(self, units: Exact) -> str:
        return text.exact_number(self.clauses.value(units))


@dataclass(frozen=True)
class Summary:
    """The optimum lies from `found` to `bound`, in units. `bound` is None without a solution."""

    relaxation: Relaxation
    axis: Axis
    found: int | None
    bound: int | None
    warnings: tuple[str, ...]

    @property
    def optimum(self) -> int | None:
        return self.found if self.found == self.bound else None

    @property
    def lp_words(self) -> str:
        """Write the LP's value, or its upper bound if the iteration has only bracketed it."""
        if self.relaxation.bound is None:
            return "LP has no solution"
        name = "LP value" if self.relaxation.is_solved else "LP bound"
        return f"{name} {self.axis.upper(self.relaxation.bound, 5)}"


def summarise(outcome: MaxSatOutcome) -> Summary:
    results = (*outcome.results.values(), *outcome.references.values())
    # A finished answer that failed its check says nothing about the optimum.
    known = Findings.pooled(
        [
            replace(each.details, units=None)
            if each.assignment and not each.verified
            else each.details
            for each in results
        ]
    )
    axis = Axis.of(known.relaxation.clauses, outcome.instance.kind == "wcnf")
    return Summary(known.relaxation, axis, known.units, known.bound, known.guarded.warnings)
