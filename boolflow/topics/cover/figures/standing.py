"""What all the runs on one graph know together."""

import math
from dataclasses import dataclass
from fractions import Fraction

from boolflow.state.outcome import Outcome
from core.cover import CoverResult
from core.cover.reduction import CUT
from core.exact import Exact
from core.graph import Graph
from core.guard import guard

CoverOutcome = Outcome[Graph, CoverResult]


@dataclass(frozen=True)
class Standing:
    """A standing is the best that is known of the optimum, over all the runs.

    `best` is the lightest chosen method's result, and `bounded` the one with the best `bound`.
    The optimum lies between `least` and `most`.
    """

    best: CoverResult
    bounded: CoverResult
    least: Exact
    most: Exact
    bound: Exact
    warnings: tuple[str, ...]

    @classmethod
    def of(cls, outcome: CoverOutcome) -> "Standing":
        known: list[CoverResult] = [*outcome.results.values(), *outcome.references.values()]
        bounded = max(
            known, key=lambda run: (run.details.labels is not None, run.details.cut_bound)
        )
        simple = bounded.details.simple
        weights = (result.weight for result in known if result.verified)
        most = min(weights, default=outcome.instance.weights.total)
        claims = (claim for result in known for claim in result.details.claims)
        guarded = guard(claims, Fraction(most) / simple.unit)
        return cls(
            min(outcome.results.values(), key=lambda run: (not run.verified, run.weight)),
            bounded,
            simple.value(math.ceil(guarded.cost)),
            most,
            0 if CUT in guarded.refuted else bounded.details.cut_bound,
            guarded.warnings,
        )

    @property
    def optimum(self) -> Exact | None:
        return self.most if self.least == self.most else None
