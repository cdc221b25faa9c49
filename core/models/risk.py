"""What fault trees and networks share: the chance that all events of some cut set occur."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from core.counting import PROBLEM, CountResult
from core.exact import Exact, rounded_text
from core.formula import Formula
from core.models.model import Decoded, Details, Model
from core.reduction import OutOfTime
from core.run import finish

_LIKELIEST = 10


class CutSet(NamedTuple):
    events: tuple[str, ...]
    probability: Exact


@dataclass(frozen=True, kw_only=True)
class RiskResult(Decoded):
    """`probability`, `exact`, `guaranteed` and `samples` are as in a `CountResult`.

    `cut_sets` is the number of minimal cut sets, and `likeliest` has the first ten. If time ran out
    before they were all found, `cut_sets` is a lower bound and `likeliest` is empty.
    """

    probability: Exact | None
    exact: bool
    guaranteed: bool
    samples: int
    cut_sets: int
    likeliest: tuple[CutSet, ...]


def cut_set(formula: Formula, term: int) -> CutSet:
    """The formula has a probability for every variable, in order."""
    row = formula.row(term)
    chance = math.prod(formula.probabilities[variable - 1][1] for variable in row)
    return CutSet(tuple(map(formula.name, row)), chance)


def likeliest(formula: Formula) -> tuple[CutSet, ...]:
    return tuple(cut_set(formula, term) for term in range(min(formula.m, _LIKELIEST)))


def _decode(_: Any, formula: Formula, solved: CountResult) -> dict[str, Any]:
    same = ("probability", "exact", "guaranteed", "samples")
    sets = {"cut_sets": formula.m, "likeliest": likeliest(formula)}
    return {name: getattr(solved, name) for name in same} | sets


def _report(result: RiskResult) -> dict[str, Any]:
    counted = PROBLEM.report(result.details.solved)
    sets = [{"events": events, "probability": rounded_text(p)} for events, p in result.likeliest]
    counted.pop("count")
    return counted | {"cut_sets": result.cut_sets, "likeliest": sets}


def risk_model(**own: Any) -> Model[RiskResult]:
    return Model.on(
        PROBLEM,
        without=["assignments"],
        answer_label="Probability",
        decode=_decode,
        result=RiskResult,
        report=_report,
        **own,
    )


def assess(model: Model[RiskResult], subject: Any, method: str, **options: Any) -> RiskResult:
    """Run a method to its end, and return what is known even if the cut sets are not."""
    try:
        return finish(model.start(subject, method, **options))
    except OutOfTime as end:
        return RiskResult(
            method=method,
            timed_out=True,
            warnings=(*subject.warnings, f"{end.what.capitalize()}."),
            details=Details(subject, None, None),
            probability=None,
            exact=False,
            guaranteed=False,
            samples=0,
            cut_sets=end.found,
            likeliest=(),
        )
