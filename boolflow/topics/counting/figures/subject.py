"""What the counting figures need to know about the problem they are drawing."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from boolflow.drawing.style import Look, look
from boolflow.state.outcome import Outcome
from core.counting import colouring, dnf, knapsack, rectangles
from core.counting.colouring import exact_colourings
from core.counting.exact import QUICK_LITERALS, ExactCount, quick_count
from core.counting.method import CountMethod
from core.counting.result import CountResult, answer
from core.counting.sampling import Sampler
from core.exact import Exact
from core.problem import Problem

Counted = Outcome[Any, CountResult]

_QUICK_EDGES = 10_000


class Universe(NamedTuple):
    """A universe is a set to sample from, and `method` is one method that does."""

    method: str
    label: str
    size: Exact


@dataclass(frozen=True)
class Subject:
    """A subject is a counting problem with what its figures need to know of it.

    `find_truth` gives the exact value where neither a method nor a side run has found it.
    `rarity` says how rare the counted things are, with a place for the odds.
    """

    problem: Problem[CountResult]
    methods: Mapping[str, CountMethod]
    noun: str
    find_truth: Callable[[Counted], ExactCount | None]
    rarity: str = ""

    def sampler(self, instance: Any, method: str, options: Mapping[str, Any]) -> Sampler:
        return self.methods[method].sampler_for(instance, options)

    def label(self, method: str) -> str:
        return self.methods[method].label

    def look(self, method: str) -> Look:
        return look(self.methods, method)

    def universes(self, outcome: Counted) -> list[Universe]:
        return [
            Universe(
                name,
                method.universe.removesuffix(", 2ⁿ") if is_weighted(outcome) else method.universe,
                method.sampler_for(outcome.instance, outcome.options).size,
            )
            for name, method in self.methods.items()
            if method.universe
        ]

    def quantity(self, outcome: Counted) -> str:
        return "Probability" if is_weighted(outcome) else self.noun

    def truth(self, outcome: Counted) -> ExactCount | None:
        for result in outcome.results.values():
            if result.exact:
                return ExactCount(answer(result) or 0, result.details.way)
        return outcome.references.get("exact") or self.find_truth(outcome)

    def best_value(self, outcome: Counted) -> Exact:
        """Return the true value, or else the best estimate of it."""
        truth = self.truth(outcome)
        return truth.value if truth else answer(outcome.results[leading(outcome)]) or 0


def is_weighted(outcome: Counted) -> bool:
    return bool(getattr(outcome.instance, "probabilities", ()))


def sampled(outcome: Counted) -> dict[str, CountResult]:
    return {name: result for name, result in outcome.results.items() if result.samples}


def leading(outcome: Counted) -> str:
    """Return the method to headline, preferring one that kept its promise with few samples."""

    def merit(name: str) -> tuple[Any, ...]:
        result = outcome.results[name]
        hits = result.samples * float(result.details.course.means[-1]) if result.samples else 0
        return (
            result.guaranteed,
            bool(answer(result)),
            result.samples > 0,
            -result.samples if result.guaranteed else hits,
        )

    return max(reversed(list(outcome.results)), key=merit)


# Every frame of a page asks again. Only small instances get this far, so the caches stay small.
_quick_count = lru_cache(maxsize=8)(quick_count)
_exact_fillings = lru_cache(maxsize=8)(knapsack.exact_fillings)
_exact_points = lru_cache(maxsize=8)(rectangles.exact_points)
_exact_colourings = lru_cache(maxsize=8)(exact_colourings)


def _dnf_truth(outcome: Counted) -> ExactCount | None:
    formula = outcome.instance
    return _quick_count(formula) if len(formula.literals) + formula.m <= QUICK_LITERALS else None


def _colouring_truth(outcome: Counted) -> ExactCount | None:
    graph = outcome.instance
    small = graph.n + len(graph.tails) <= _QUICK_EDGES
    return _exact_colourings(graph, outcome.options["colours"]) if small else None


DNF = Subject(dnf.PROBLEM, dnf.METHODS, "Models", _dnf_truth, "one assignment in {} is a model")
KNAPSACK = Subject(
    knapsack.PROBLEM,
    knapsack.METHODS,
    "Fillings",
    lambda outcome: _exact_fillings(outcome.instance),
    "one set of items in {} fits",
)
COLOURING = Subject(
    colouring.PROBLEM,
    colouring.METHODS,
    "Proper colourings",
    _colouring_truth,
    "one colouring in {} is proper",
)
RECTANGLES = Subject(
    rectangles.PROBLEM,
    rectangles.METHODS,
    "Points in the union",
    lambda outcome: _exact_points(outcome.instance),
    "one point in {} is covered",
)
SUBJECTS = (DNF, KNAPSACK, COLOURING, RECTANGLES)
