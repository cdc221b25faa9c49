"""What a count reports to the command line and to sweeps."""

from fractions import Fraction
from functools import partial
from typing import Any

from core.counting.exact import quick_count
from core.counting.ratios import ratio, relative_error
from core.counting.result import CountResult, answer
from core.counting.rules import OPTIONS
from core.exact import Exact, exact_text, rounded_text
from core.problem import Measure, Problem


def report(result: CountResult) -> dict[str, Any]:
    count, probability = result.count, result.probability
    write = exact_text if result.exact else rounded_text
    keys: dict[str, Any] = {
        "method": result.method,
        "count": None if count is None else write(count),
        "probability": None if probability is None else rounded_text(probability),
        "exact": result.exact,
        "guaranteed": result.guaranteed,
        "samples": result.samples,
        "rule": result.rule,
    }
    if result.assignments:
        keys["assignments"] = [list(assignment) for assignment in result.assignments]
    if result.other_seeds:
        keys["other_seeds"] = [report(other) for other in result.other_seeds]
    return keys


# What the problems of counting have in common.
counting_problem = partial(
    Problem[CountResult], answer_label="Count", options=OPTIONS, report=report
)


def _quick_truth(result: CountResult) -> Exact | None:
    if result.exact:
        return answer(result)
    found = quick_count(result.details.formula) if result.details.formula else None
    return None if found is None else found.value


def _error(result: CountResult) -> float | None:
    estimate = answer(result)
    truth = None if estimate is None else _quick_truth(result)
    return None if estimate is None or truth is None else relative_error(estimate, truth)


def _expansion(result: CountResult) -> float | Fraction | None:
    """Return ξ: as a fraction if the true count is known and short, and otherwise as a float."""
    if not (universe := result.details.universe):
        return None
    truth = _quick_truth(result)
    if truth and universe < 2**64:
        return Fraction(universe) / truth
    count = truth or answer(result)
    return ratio(universe, count) if count else None


MEASURES: tuple[Measure[CountResult], ...] = (
    Measure("samples", "Samples drawn", lambda result: result.samples, logarithmic=True),
    Measure("relative_error", "Relative error", _error),
    Measure("expansion", "Expansion ξ", _expansion, logarithmic=True),
    Measure("guaranteed", "Share that reached the guarantee", lambda r: float(r.guaranteed)),
)
