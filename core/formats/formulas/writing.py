"""Writing formulas as people type them and as LaTeX."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from core.errors import InputError
from core.formats.formulas import compiling
from core.formats.formulas.headings import without_line_numbers
from core.formats.formulas.products import verdict_on
from core.formats.formulas.symbols import KINDS, Lexer
from core.formats.request import Request
from core.formats.text import names
from core.formats.text.numbers import amount_texts, number_text
from core.formula import Formula

_LINE_LENGTH = 80


class Notation(NamedTuple):
    name: Callable[[str], str]
    comment: str
    negation: str
    conjunction: str
    disjunction: str
    true: str
    false: str

    def literal(self, formula: Formula, literal: int) -> str:
        return self.negation * (literal < 0) + self.name(formula.name(abs(literal)))

    def row(self, formula: Formula, index: int, most_literals: int | None = None) -> str:
        """Return a clause or term in brackets."""
        literals = formula.literals[formula.starts[index] : formula.starts[index + 1]]
        inner = self.conjunction if formula.kind == "dnf" else self.disjunction
        shown = [self.literal(formula, literal) for literal in literals[:most_literals].tolist()]
        shown += ["…"] * (len(shown) < len(literals))
        empty = self.true if formula.kind == "dnf" else self.false
        return "(" + f" {inner} ".join(shown) + ")" if shown else empty

    def between_rows(self, formula: Formula) -> str:
        return self.disjunction if formula.kind == "dnf" else self.conjunction

    def without_rows(self, formula: Formula) -> str:
        return self.false if formula.kind == "dnf" else self.true


def _typed_name(name: str) -> str:
    is_plain = name.isidentifier() and names.without_overbar(name) == (name, False)
    is_reserved = name.lower() in KINDS or not KINDS.keys().isdisjoint(name)
    # x_1 would come back as x1, and x1y_2 as two variables.
    is_whole = not re.match(r"[^\W\d_](?:_?[0-9]+[A-Za-z])?_[0-9]", name)
    return name if is_plain and is_whole and not is_reserved else names.quoted_name(name)


def _latex_name(name: str) -> str:
    r"""Return a variable's name in LaTeX.

    >>> print(_latex_name("x12"), _latex_name("α"), _latex_name("wet_grass"))
    x_{12} \alpha \textit{wet\_grass}
    """
    commands = {letter: "\\" + command for command, letter in names.GREEK.items()}
    match = re.fullmatch(
        rf"([A-Za-z{''.join(commands)}])([0-9]{{1,40}}(?:,[0-9]{{1,9}}){{,3}})?", name
    )
    if match is None:
        return rf"\textit{{{names.latex_text(name)}}}"
    return commands.get(match[1], match[1]) + (f"_{{{match[2]}}}" if match[2] else "")


TYPED = Notation(_typed_name, "#", "¬", "∧", "∨", "true", "false")
LATEX = Notation(_latex_name, "%", r"\neg ", r"\land", r"\lor", r"\top", r"\bot")


def typed(formula: Formula) -> Iterator[str]:
    if text := _own_statements(formula):
        yield _unnumbered(text)
        return
    if formula.helpers:
        raise InputError(f"this format has no place for helpers; write it as '{formula.kind}'")
    yield from _declaration(formula, TYPED)
    if formula.kind == "wcnf":
        yield _unnumbered("\n".join(_constraints(formula)))
        return
    for variable, chance in formula.probabilities:
        yield f"P({TYPED.literal(formula, variable)}) = {number_text(chance)}"
    lines = _lines(formula, TYPED, "" if formula.probabilities else f"{formula.kind.upper()} =")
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
    declaration = f"# variables: {' '.join(own)}\n"
    form = f"# form: {formula.kind}\n" * (formula.kind != "wcnf")
    bare = re.sub(r"(?m)^# form: [cd]nf\n", "", text)
    for written in (text, form + bare, form + declaration + bare):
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


def latex(formula: Formula) -> Iterator[str]:
    if formula.kind == "wcnf" or formula.probabilities or formula.helpers:
        raise InputError("this format has no place for weights or helpers; write it as 'formula'")
    yield from _declaration(formula, LATEX)
    yield "$$"
    yield from _lines(formula, LATEX, rf"\mathrm{{{formula.kind.upper()}}} =")
    yield "$$"


def _declaration(formula: Formula, notation: Notation) -> Iterator[str]:
    """List the variables, unless the formula alone gives all of them in the right order."""
    used, first_places = np.unique(np.abs(formula.literals), return_index=True)
    as_met = [formula.name(variable) for variable in used[np.argsort(first_places)].tolist()]
    everyone = [formula.name(variable) for variable in range(1, formula.n + 1)]
    # Lines of probabilities name variables too, and a missing one would draw a warning.
    chances = [formula.name(variable) for variable, _ in formula.probabilities]
    is_unclear = names.in_natural_order(as_met) != everyone or chances not in ([], everyone)
    if is_unclear or _looks_like_products(formula, notation):
        yield f"{notation.comment} variables: {' '.join(map(notation.name, everyone))}"


def _looks_like_products(formula: Formula, notation: Notation) -> bool:
    """Return whether undeclared names such as ab could be taken for runs of letters."""
    if formula.names is None or notation is LATEX:
        return False
    opening = "\n".join(islice(_lines(formula, notation, ""), 100))
    return verdict_on(Lexer(opening), ())[1] is not None


def _lines(formula: Formula, notation: Notation, line: str) -> Iterator[str]:
    if formula.m == 0:
        line += " " + notation.without_rows(formula)
    for index in range(formula.m):
        row = notation.row(formula, index)
        if index:
            line += " " + notation.between_rows(formula)
        if index and len(line) + len(row) >= _LINE_LENGTH:
            yield line
            line = " "
        line += " " + row
    yield line
