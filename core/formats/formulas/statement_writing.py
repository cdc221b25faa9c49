"""Writing a typed formula with its statements: definitions, probabilities and weights."""

import re
from collections.abc import Iterator
from contextlib import suppress

from core.errors import InputError
from core.formats.formulas import compiling
from core.formats.formulas.headings import without_line_numbers
from core.formats.formulas.writing import TYPED, declaration, lines_of
from core.formats.request import Request
from core.formats.text.numbers import amount_texts, number_text
from core.formula import Formula


def typed(formula: Formula) -> Iterator[str]:
    if text := _own_statements(formula):
        yield _unnumbered(text)
        return
    if formula.helpers:
        raise InputError(f"this format has no place for helpers; write it as '{formula.kind}'")
    yield from declaration(formula, TYPED)
    if formula.kind == "wcnf":
        yield _unnumbered("\n".join(_constraints(formula)))
        return
    for variable, chance in formula.probabilities:
        yield f"P({TYPED.literal(formula, variable)}) = {number_text(chance)}"
    lines = lines_of(formula, TYPED, "" if formula.probabilities else f"{formula.kind.upper()} =")
    yield next(lines).lstrip()
    yield from lines


def _unnumbered(text: str) -> str:
    """Write the first weight as 1.0 if the weights 1, 2, 3 would pass for line numbers."""
    is_clear = without_line_numbers(text) == text
    return text if is_clear else re.sub(r"(?m)^(\s*1):", r"\1.0:", text, count=1)


def _own_statements(formula: Formula) -> str | None:
    """Return the statements that the formula was read from, if they still give this formula."""
    text = formula.statements.strip("\n")
    if not text:
        return None
    own = (TYPED.literal(formula, variable + 1) for variable in range(formula.own_n))
    listed = f"# variables: {' '.join(own)}\n"
    form = f"# form: {formula.kind}\n" * (formula.kind != "wcnf")
    bare = re.sub(r"(?m)^# form: [cd]nf\n", "", text)
    for written in (text, form + bare, form + listed + bare):
        with suppress(InputError):
            if compiling.read(written, Request("formula")) == formula:
                return written
    return None


def _constraints(formula: Formula) -> Iterator[str]:
    assert formula.weights is not None and formula.hard is not None
    labels = [
        "hard" if hard else weight
        for hard, weight in zip(formula.hard, amount_texts(formula.weights), strict=True)
    ]
    for index, label in enumerate(labels):
        row = TYPED.row(formula, index)
        yield f"{label}: {row[1:-1] if row[0] == '(' else row}"
    if not labels:
        yield "hard: ¬false"
