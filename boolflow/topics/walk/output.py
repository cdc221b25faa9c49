"""The lines of `boolflow walk`, and the answers that its page gives away."""

from boolflow.export.answers import assignment_answer
from boolflow.export.competition import comment_line, exit_code, verdict_lines
from boolflow.state.answer import Answer, Solution
from boolflow.state.output import Output, Rows
from boolflow.words import text
from core.formula import Formula
from core.walk import PROBLEM, WalkResult
from core.walk.theory import HOPELESS_MISS


def counts_flips(result: WalkResult) -> bool:
    """Say whether the flips are known. Of a user's function we see only the tries."""
    return PROBLEM.methods[result.method].origin is None


def _describe(formula: Formula, result: WalkResult) -> Rows:
    flips = f"{text.counted(result.flips, 'flip')} in " * counts_flips(result)
    work = ("work", flips + text.counted(result.tries, "try", "tries"))
    if result.assignment is None:
        return [("answer", "not found"), ("guarantee", _promise(result)), work]
    answer = "satisfiable, verified" if result.verified else "the assignment failed its check"
    return [("answer", answer), ("assignment", text.assignment(formula, result.assignment)), work]


def _promise(result: WalkResult) -> str:
    miss = result.miss_probability
    if result.details.has_empty_clause:
        return "no flip can make an empty clause true, so no try was made"
    if miss == 0:
        return "there is no solution: with one literal a clause, a try would have found it"
    if miss is None or miss >= HOPELESS_MISS:
        return "none: a solution may well exist"
    return f"a solution would be missed with probability at most {text.upper(miss)}"


def _competition(formula: Formula, result: WalkResult) -> tuple[list[str], int]:
    """Return the competition's lines.

    A walk proves only satisfiability, so else it says UNKNOWN.
    """
    verdict, assignment = (True, result.assignment) if result.verified else (None, None)
    rows = _describe(formula, result)
    comments = [comment_line(f"{label}: {words}") for label, words in rows if label != "assignment"]
    return [*comments, *verdict_lines(verdict, assignment)], exit_code(verdict)


def answers(formula: Formula, result: WalkResult) -> list[Answer]:
    if result.assignment is None or not result.verified:
        return []
    solution = Solution("Competition format", "sol", lambda: verdict_lines(True, result.assignment))
    summary = "a satisfying assignment"
    return [assignment_answer(formula, result.assignment, summary, solution, result.flips)]


OUTPUT = Output(PROBLEM, describe=_describe, competition=_competition)
