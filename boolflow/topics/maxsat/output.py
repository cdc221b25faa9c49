"""The lines of `boolflow maxsat`, and the answers that its page gives away."""

from dataclasses import replace

from boolflow.export.answers import assignment_answer
from boolflow.state.answer import Answer, Solution
from boolflow.state.output import Output, Rows
from boolflow.words import text
from core.exact import DOWN, UP, exact_text
from core.formula import Formula
from core.maxsat import METHODS, PROBLEM, MaxSatResult
from core.maxsat.result import final_result


def _describe(formula: Formula, result: MaxSatResult) -> Rows:
    if result.unsatisfiable:
        return [("answer", "the hard clauses cannot all be satisfied")]
    rows = [] if result.assignment is not None else [("answer", _why_none(result))]
    if result.satisfied_weight is not None and result.cost is not None:
        notes = ["optimal"] * result.optimal + ["verified" if result.verified else "NOT verified"]
        rows.append(("satisfied", f"{exact_text(result.satisfied_weight)} ({', '.join(notes)})"))
        rows.append(("cost", exact_text(result.cost)))
    if result.upper_bound is not None and not result.optimal:
        rows.append(("at most", exact_text(result.upper_bound)))
    relaxation = result.details.relaxation
    promise = METHODS[result.method].promise if result.guarantee is not None else None
    is_short = promise and promise.lp_share and not relaxation.is_solved
    figures = (
        ("LP bound", relaxation.bound, UP),
        ("value of x̂", relaxation.value if is_short else None, DOWN),
        ("expected", result.details.expected, 0),
        ("guarantee", result.details.guarantee, DOWN),
    )
    rows += [
        (label, text.number(relaxation.clauses.value(units), 8, towards))
        for label, units, towards in figures
        if units is not None
    ]
    if is_short:
        rows[-1] = ("guarantee", f"{rows[-1][1]}, from the value of x̂ and not the LP bound")
    if result.details.relaxation.clauses.has_hard and not result.optimal:
        rows.append(("guarantee", "none, as there are hard clauses"))
    if result.assignment:
        rows.append(("assignment", text.assignment(formula, result.assignment)))
    return rows


def _why_none(result: MaxSatResult) -> str:
    if result.timed_out:
        return "no assignment that keeps the hard clauses was found in time"
    return "every try broke a hard clause; --method auto repairs that"


def _competition(_: Formula, result: MaxSatResult) -> tuple[list[str], int]:
    """Return the MaxSAT Evaluation's lines, whose `v` line has one digit for each variable."""
    if result.assignment is None or result.cost is None or not result.verified:
        return (["s UNSATISFIABLE"], 20) if result.unsatisfiable else (["s UNKNOWN"], 0)
    verdict, status = ("OPTIMUM FOUND", 30) if result.optimal else ("SATISFIABLE", 10)
    digits = "".join("1" if literal > 0 else "0" for literal in result.assignment)
    return [f"o {exact_text(result.cost)}", f"s {verdict}", f"v {digits}"], status


def _complete(formula: Formula, result: MaxSatResult) -> MaxSatResult:
    if result.assignment is not None:
        return result
    final = final_result(result.method, result.details, formula)
    return replace(final, seconds=result.seconds, warnings=result.warnings)


def answers(formula: Formula, result: MaxSatResult) -> list[Answer]:
    weight = result.satisfied_weight
    if result.assignment is None or weight is None or not result.verified:
        return []
    solution = Solution("Competition format", "sol", lambda: _competition(formula, result)[0])
    summary = f"satisfies {text.stated(weight)}" + ", optimal" * result.optimal
    return [assignment_answer(formula, result.assignment, summary, solution, -weight)]


OUTPUT = Output(PROBLEM, describe=_describe, competition=_competition, complete=_complete)
