"""The assignment that a walk found."""

from boolflow.export.answers import assignment_answer
from boolflow.export.competition import verdict_lines
from boolflow.state.answer import Answer, Solution
from core.formula import Formula
from core.walk import WalkResult


def answers(formula: Formula, result: WalkResult) -> list[Answer]:
    if result.assignment is None or not result.verified:
        return []
    solution = Solution("Competition format", "sol", lambda: verdict_lines(True, result.assignment))
    summary = "a satisfying assignment"
    return [assignment_answer(formula, result.assignment, summary, solution, result.flips)]
