"""The count, or its bracket, and a model."""

from boolflow.export.answers import assignment_answer
from boolflow.export.competition import verdict_lines
from boolflow.state.answer import Answer, Solution
from boolflow.topics.layers.output import OUTPUT
from boolflow.words import text
from core.formula import Formula
from core.layers import LayersResult


def answers(formula: Formula, result: LayersResult) -> list[Answer]:
    bracket = (result.models_lower, result.models_upper)
    count = Answer(
        name="count",
        summary="bounds on the count"
        if result.models is None
        else f"{text.stated(result.models)} model{'s' * (result.models != 1)}",
        columns=("models_at_least", "models_at_most"),
        rows=lambda: [bracket],
        solution=Solution(
            "Competition format", "sol", lambda: OUTPUT.solution_lines(formula, result)
        ),
        cost=bracket[1] - bracket[0],
    )
    if result.assignment is None or not result.verified:
        return [count]
    solution = Solution("Competition format", "sol", lambda: verdict_lines(True, result.assignment))
    return [assignment_answer(formula, result.assignment, "a model", solution), count]
