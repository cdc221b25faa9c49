"""A count or an estimate, with what is promised of it."""

from typing import Any

from boolflow.export.competition import count_lines
from boolflow.state.answer import Answer, Solution
from boolflow.topics.counting.output import OUTPUT
from boolflow.words import text
from core.counting import CountResult
from core.counting.result import answer
from core.formula import Formula


def answers(instance: Any, result: CountResult) -> list[Answer]:
    value = answer(result)
    if value is None:
        return []

    def lines() -> list[str]:
        if isinstance(instance, Formula):
            return OUTPUT.solution_lines(instance, result)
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
