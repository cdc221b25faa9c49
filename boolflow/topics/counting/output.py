"""The lines of the four counting commands, and the answer that their pages give away."""

from collections.abc import Callable
from typing import Any

from boolflow.export.competition import comment_line, count_lines, verdict_lines, weight_lines
from boolflow.state.answer import Answer, Solution
from boolflow.state.models import some
from boolflow.state.output import OUT_OF_TIME, Output, Rows
from boolflow.words import text
from core.counting import PROBLEM, CountResult, colouring, knapsack, rectangles
from core.counting.result import answer
from core.errors import InputError
from core.exact import Exact
from core.formula import Formula
from core.knapsack import parse_knapsack
from core.models.risk import likeliest
from core.problem import Problem
from core.rectangles import parse_rectangles
from core.tidy import tidy_rows

_MOST_ASSIGNMENTS, _MOST_CUT_SETS = 20, 5


def caveats(result: CountResult) -> list[str]:
    """Return what an estimate does not say by itself."""
    notes = []
    if result.probability is not None and result.probability > 1:
        limit = "probability is above 1" if result.count is None else "count is above 2ⁿ"
        notes.append(
            f"The estimated {limit} because it is a share of |U|, which adds up overlapping "
            "terms. Cutting it off would bias it; Auto does so."
        )
    cap = result.details.cap
    if result.guaranteed and cap is not None and 2 * result.samples > cap:
        notes.append(
            "This run ended near the sample cap. δ bounds the chance of a wrong answer over all "
            "runs; if most runs hit the cap, the ones that do not tend to be too high."
        )
    return notes


def _value(value: Exact | None, exact: bool) -> str:
    if value is None:
        return "unknown"
    return text.exact_number(value, 200) if exact else "≈ " + text.number(value, 5)


def _promise(result: CountResult) -> str:
    details = result.details
    if result.exact:
        return f"exact, by {details.way}"
    if details.factor is not None:
        return f"always within a factor {text.upper(details.factor)}"
    if result.guaranteed:
        return "within 1±ε with probability at least 1−δ"
    if result.rule == "chebyshev" and result.samples == details.demanded:
        return "within 1±ε with probability at least 3/4, which is less than 1−δ"
    if details.demanded is not None and details.demanded > result.samples:
        return f"not reached: the rule asks for {text.number(details.demanded)} samples"
    return "not reached" if result.rule or result.timed_out else "none"


def _sampling_rows(result: CountResult) -> Rows:
    rows = [("guarantee", _promise(result))]
    if result.samples:
        rows.append(("samples", f"{result.samples:,} (rule: {result.rule})"))
    rows += [("note", note) for note in caveats(result)]
    if result.other_seeds:
        others = (_value(answer(other), False) for other in result.other_seeds)
        rows.append(("other seeds", "; ".join(others)))
    return rows


def cut_set_rows(formula: Formula) -> Rows:
    """Return a row for each of the first terms of a DNF that has its likeliest cut sets first."""
    return [
        ("cut set", f"{some(events, joint=' & ')}: {text.number(chance)}")
        for events, chance in likeliest(formula)[:_MOST_CUT_SETS]
    ]


def _describe(formula: Formula, result: CountResult) -> Rows:
    rows = [] if formula.probabilities else [("models", _value(result.count, result.exact))]
    rows += [("probability", _value(result.probability, result.exact)), *_sampling_rows(result)]
    rows += cut_set_rows(formula) if formula.format == "openpsa" else []
    rows += [
        ("model", text.assignment(formula, one)) for one in result.assignments[:_MOST_ASSIGNMENTS]
    ]
    if len(result.assignments) > _MOST_ASSIGNMENTS:
        rows.append(("model", "… (--json lists them all)"))
    return rows


def _admit(formula: Formula) -> None:
    """Refuse another counting task, for whose answer a plain count would pass."""
    if formula.task in ("pmc", "pwmc"):
        raise InputError("this task asks for a projected count, which boolflow does not make")
    if formula.task == "wmc" and formula.kind == "cnf":
        raise InputError("this task asks for a weighted count, which boolflow makes only of a DNF")


def _competition(formula: Formula, result: CountResult) -> tuple[list[str], int]:
    value, status = answer(result), OUT_OF_TIME * result.timed_out
    if value is None:
        return verdict_lines(None), status
    lines = [comment_line(f"guarantee: {_promise(result)}")]
    # An estimate of 0 says nothing about this, but a DNF's terms do.
    lines += verdict_lines(value > 0 if formula.kind == "cnf" else _has_model(formula))
    if formula.task == "wmc":
        # The competition weighs both literals of an unlisted variable 1, where we take ½.
        unlisted = formula.n - len(formula.probabilities) if formula.probabilities else 0
        return lines + weight_lines(value * 2**unlisted, exact=result.exact), status
    write = weight_lines if formula.probabilities else count_lines
    return lines + write(value, exact=result.exact), status


def _has_model(dnf: Formula) -> bool:
    return len(tidy_rows(dnf).origins) > 0


def answers(instance: Any, result: CountResult) -> list[Answer]:
    value = answer(result)
    if value is None:
        return []

    def lines() -> list[str]:
        if isinstance(instance, Formula):
            return _competition(instance, result)[0]
        return count_lines(value, exact=result.exact)

    # In the competition's format, a plain count would pass for the projected one.
    is_projected = isinstance(instance, Formula) and instance.task in ("pmc", "pwmc")
    row = (value, int(result.exact), int(result.guaranteed), result.samples)
    return [
        Answer(
            name="count",
            summary=text.stated(value) if result.exact else f"about {text.number(value)}",
            columns=(
                "probability" if result.count is None else "count",
                "exact",
                "guaranteed",
                "samples",
            ),
            rows=lambda: [row],
            solution=None if is_projected else Solution("Competition format", "sol", lines),
            cost=2 - result.exact - result.guaranteed,
        )
    ]


def _count_of(
    problem: Problem[CountResult], things: str, parse: Callable[[str], Any] | None = None
) -> Output[CountResult]:
    def describe(_instance: Any, result: CountResult) -> Rows:
        return [(things, _value(result.count, result.exact)), *_sampling_rows(result)]

    return Output(problem, describe=describe, parse=parse)


OUTPUT = Output(
    PROBLEM, describe=_describe, reading=("form",), competition=_competition, admit=_admit
)
KNAPSACK = _count_of(knapsack.PROBLEM, "fillings", parse_knapsack)
COLOURING = _count_of(colouring.PROBLEM, "colourings")
RECTANGLES = _count_of(rectangles.PROBLEM, "points", parse_rectangles)
