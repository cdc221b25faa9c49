"""What all the runs on one graph know together."""

from dataclasses import dataclass

from boolflow.outcome import Outcome
from core.cover import CoverResult
from core.exact import Exact
from core.graph import Graph

CoverOutcome = Outcome[Graph, CoverResult]


@dataclass(frozen=True)
class Standing:
    """`best` is the lightest chosen method's result, and `bounded` the one with the best `bound`.

    The optimum lies between `least` and `most`.
    """

    best: CoverResult
    bounded: CoverResult
    least: Exact
    most: Exact

    @classmethod
    def of(cls, outcome: CoverOutcome) -> "Standing":
        known: list[CoverResult] = [*outcome.results.values(), *outcome.references.values()]
        return cls(
            min(outcome.results.values(), key=lambda result: result.weight),
            max(
                known,
                key=lambda result: (result.details.labels is not None, result.details.cut_bound),
            ),
            max(result.weight if result.optimal else result.lower_bound for result in known),
            min(result.weight for result in known),
        )

    @property
    def bound(self) -> Exact:
        return self.bounded.details.cut_bound

    @property
    def optimum(self) -> Exact | None:
        return self.most if self.least == self.most else None
