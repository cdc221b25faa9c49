"""The lines of `boolflow layers`, and the answers that its page gives away."""

from boolflow.export.answers import assignment_answer
from boolflow.export.competition import comment_line, count_lines, verdict_lines
from boolflow.state.answer import Answer, Solution
from boolflow.state.output import OUT_OF_TIME, Output, Rows
from boolflow.words import text
from core.exact import DOWN, UP, exact_text
from core.formula import Formula
from core.layers import METHODS, PROBLEM, LayersResult, Work

_VERDICTS = {True: "satisfiable", False: "unsatisfiable", None: "unknown"}


def _describe(formula: Formula, result: LayersResult) -> Rows:
    rows = [("verdict", _VERDICTS[result.satisfiable])]
    if result.models is not None:
        rows.append(("models", text.exact_number(result.models)))
    else:
        lower = text.exact_number(result.models_lower, towards=DOWN)
        upper = text.exact_number(result.models_upper, towards=UP)
        rows.append(("models", f"from {lower} to {upper}"))
    everything = f"2{text.superscript(formula.n)}"
    method = METHODS[result.method]
    last = ("guarantee", method.summary)
    if method.work is Work.ASSIGNMENTS:
        last = ("work", f"{text.number(result.assignments_tried)} of the {everything} assignments")
    elif method.work is Work.SETS:
        rows += _layer_rows(result)
        sets = text.counted(sum(result.layer_sizes), "set")
        last = ("work", f"{sets}; brute force tries {everything} assignments")
    if result.assignment:
        fault = "" if result.verified else " (it fails the check)"
        rows.append(("assignment", text.assignment(formula, result.assignment) + fault))
    return [*rows, last]


def _layer_rows(result: LayersResult) -> Rows:
    sizes = "  ".join(map(str, result.layer_sizes)) or "none"
    sums = "  ".join(map(text.exact_number, result.partial_sums)) or "none"
    rows = [("layers" if result.complete else "finished layers", sizes), ("partial sums", sums)]
    forecast = result.details.forecast
    if not result.complete and forecast.sizes:
        about = "over" if forecast.cut_off else "about"
        rows.append(("forecast", f"{about} {text.number(float(f'{forecast.sets:.2g}'))} sets"))
    return rows


def _competition(formula: Formula, result: LayersResult) -> tuple[list[str], int]:
    lines = verdict_lines(result.satisfiable, result.assignment if result.verified else None)
    if formula.task != "mc":
        lines.append(comment_line(f"no count: the task is {formula.task}, and layers answers mc"))
    elif result.models is not None:
        lines += count_lines(result.models, exact=True)
    else:
        lower, upper = exact_text(result.models_lower), exact_text(result.models_upper)
        lines.append(comment_line(f"time ran out; the count is from {lower} to {upper}"))
    return lines, OUT_OF_TIME if result.timed_out else 0


def answers(formula: Formula, result: LayersResult) -> list[Answer]:
    bracket = (result.models_lower, result.models_upper)
    count = Answer(
        name="count",
        summary="bounds on the count"
        if result.models is None
        else f"{text.stated(result.models)} model{'s' * (result.models != 1)}",
        columns=("models_at_least", "models_at_most"),
        rows=lambda: [bracket],
        solution=Solution("Competition format", "sol", lambda: _competition(formula, result)[0]),
        cost=bracket[1] - bracket[0],
    )
    if result.assignment is None or not result.verified:
        return [count]
    solution = Solution("Competition format", "sol", lambda: verdict_lines(True, result.assignment))
    return [assignment_answer(formula, result.assignment, "a model", solution), count]


OUTPUT = Output(PROBLEM, describe=_describe, competition=_competition)
