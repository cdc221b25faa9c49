"""The best assignment that a run found."""

from boolflow.export.answers import assignment_answer
from boolflow.state.answer import Answer, Solution
from boolflow.topics.maxsat.output import OUTPUT
from boolflow.words import text
from core.formula import Formula
from core.maxsat import MaxSatResult


def answers(formula: Formula, result: MaxSatResult) -> list[Answer]:
    weight = result.satisfied_weight
    if result.assignment is None or weight is None or not result.verified:
        return []
    solution = Solution("Competition format", "sol", lambda: OUTPUT.solution_lines(formula, result))
    summary = f"satisfies {text.stated(weight)}" + ", optimal" * result.optimal
    return [assignment_answer(formula, result.assignment, summary, solution, -weight)]
