"""Answers as text, and the shapes that several topics' answers share."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from boolflow.state.answer import Answer, Cell, Solution
from boolflow.state.outcome import Outcome
from boolflow.state.view import View
from core.exact import Exact, exact_text
from core.formats.text.cells import csv_cell
from core.formula import Formula


def answers_of(view: View, outcome: Outcome[Any, Any]) -> dict[str, Answer]:
    """Return the answers by label, best first. The search for the true value may have the best."""
    found = {view.problem.methods[name].label: each for name, each in outcome.results.items()}
    kind = type(next(iter(found.values())))
    for reference in outcome.references.values():
        if isinstance(reference, kind):
            found["Search for the true value"] = reference
    labelled = (
        (f"{finder}: {answer.summary}", answer)
        for finder, result in found.items()
        for answer in view.answers(outcome.instance, view.judged(outcome, result))
    )
    return dict(sorted(labelled, key=lambda pair: pair[1].cost))


def cell_words(cell: Cell) -> str:
    return (
        cell
        if isinstance(cell, str)
        else str(cell)
        if isinstance(cell, float)
        else exact_text(cell)
    )


def csv_lines(answer: Answer) -> Iterator[str]:
    line = io.StringIO()
    # The writer quotes a line break in a name only if it is one of these.
    writer = csv.writer(line, lineterminator="\r\n")
    yield ",".join(answer.columns)
    for row in answer.rows():
        line.seek(0)
        line.truncate()
        writer.writerow(
            csv_cell(cell) if isinstance(cell, str) else cell_words(cell) for cell in row
        )
        yield line.getvalue().removesuffix("\r\n")


def whole(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def assignment_answer(
    formula: Formula,
    literals: Sequence[int],
    summary: str,
    solution: Solution,
    cost: Exact = 0,
) -> Answer:
    return Answer(
        name="assignment",
        summary=summary,
        columns=("variable", "value"),
        rows=lambda: ((formula.name(abs(literal)), int(literal > 0)) for literal in literals),
        solution=solution,
        cost=cost,
    )
