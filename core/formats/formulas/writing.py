"""Writing formulas as people type them, as LaTeX and as DIMACS."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from core import limits
from core.errors import InputError
from core.formats.formulas.products import verdict_on
from core.formats.formulas.symbols import KINDS, Lexer
from core.formats.text import names
from core.formats.text.dimacs import name_notes, note
from core.formats.text.numbers import amount_texts, number_text
from core.formula import Formula

_LINE_LENGTH = 80
_ROWS_AT_ONCE = 65_536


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


def typed_name(name: str) -> str:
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


TYPED = Notation(typed_name, "#", "¬", "∧", "∨", "true", "false")
LATEX = Notation(_latex_name, "%", r"\neg ", r"\land", r"\lor", r"\top", r"\bot")


def latex(formula: Formula) -> Iterator[str]:
    if formula.kind == "wcnf" or formula.probabilities or formula.helpers:
        raise InputError("this format has no place for weights or helpers; write it as 'formula'")
    yield from declaration(formula, LATEX)
    yield "$$"
    yield from lines_of(formula, LATEX, rf"\mathrm{{{formula.kind.upper()}}} =")
    yield "$$"


def declaration(formula: Formula, notation: Notation) -> Iterator[str]:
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
    opening = "\n".join(islice(lines_of(formula, notation, ""), 100))
    return verdict_on(Lexer(opening), ())[1] is not None


def lines_of(formula: Formula, notation: Notation, line: str) -> Iterator[str]:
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


def dimacs(formula: Formula, format: str) -> Iterator[str]:
    """Write DIMACS that other programs can read, with notes for what it has no place for."""
    if formula.kind != format and (formula.kind, format) != ("cnf", "wcnf"):
        raise InputError(f"a {formula.kind.upper()} cannot be written as '{format}'")
    yield from name_notes(formula.names)
    if formula.helpers:
        yield f"c The variables above {formula.own_n} are helpers, whose values the others fix."
        yield note("helpers", formula.helpers)
    if format != "wcnf":
        yield f"p {format} {formula.n} {formula.m}"
        yield from (f"w {v} {number_text(chance)}" for v, chance in formula.probabilities)
        yield from _rows(formula)
        return
    weights = amount_texts(formula.weights) if formula.weights else ["1"] * formula.m
    top = str(math.floor(formula.weights.total if formula.weights else formula.m) + 1)
    has_top = len(top) <= limits.DIGITS.most
    if formula.hard is not None:
        for index in np.flatnonzero(formula.hard):
            weights[index] = top if has_top else "h"
    yield f"p wcnf {formula.n} {formula.m}" + f" {top}" * has_top
    for weight, row in zip(weights, _rows(formula), strict=True):
        yield f"{weight} {row}"


def _rows(formula: Formula) -> Iterator[str]:
    for first in range(0, formula.m, _ROWS_AT_ONCE):
        starts = formula.starts[first : first + _ROWS_AT_ONCE + 1]
        literals = list(map(str, formula.literals[starts[0] : starts[-1]].tolist()))
        for begin, end in pairwise((starts - starts[0]).tolist()):
            yield " ".join([*literals[begin:end], "0"])
