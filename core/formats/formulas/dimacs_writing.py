"""Writing DIMACS formulas that other programs can read and that come back here unchanged."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from core import limits
from core.errors import InputError
from core.formats.text.dimacs import name_notes, note
from core.formats.text.numbers import amount_texts, number_text
from core.formula import Formula

_ROWS_AT_ONCE = 65_536


def cnf(formula: Formula) -> Iterator[str]:
    if formula.kind != "cnf":
        raise InputError(f"a {formula.kind.upper()} cannot be written as 'cnf'")
    yield from _notes(formula)
    yield f"p cnf {formula.n} {formula.m}"
    yield from _rows(formula)


def dnf(formula: Formula) -> Iterator[str]:
    if formula.kind != "dnf":
        raise InputError(f"a {formula.kind.upper()} cannot be written as 'dnf'")
    yield from _notes(formula)
    yield f"p dnf {formula.n} {formula.m}"
    for variable, probability in formula.probabilities:
        yield f"w {variable} {number_text(probability)}"
    yield from _rows(formula)


def wcnf(formula: Formula) -> Iterator[str]:
    if formula.kind == "dnf":
        raise InputError("a DNF cannot be written as 'wcnf'")
    weights = amount_texts(formula.weights) if formula.weights else ["1"] * formula.m
    top = str(math.floor(formula.weights.total if formula.weights else formula.m) + 1)
    has_top = len(top) <= limits.DIGITS.most
    if formula.hard is not None:
        for index in np.flatnonzero(formula.hard):
            weights[index] = top if has_top else "h"
    yield from _notes(formula)
    yield f"p wcnf {formula.n} {formula.m}" + f" {top}" * has_top
    for weight, row in zip(weights, _rows(formula), strict=True):
        yield f"{weight} {row}"


def _notes(formula: Formula) -> list[str]:
    return name_notes(formula.names) + [note("helpers", formula.helpers)] * bool(formula.helpers)


def _rows(formula: Formula) -> Iterator[str]:
    for first in range(0, formula.m, _ROWS_AT_ONCE):
        starts = formula.starts[first : first + _ROWS_AT_ONCE + 1]
        literals = list(map(str, formula.literals[starts[0] : starts[-1]].tolist()))
        for begin, end in pairwise((starts - starts[0]).tolist()):
            yield " ".join([*literals[begin:end], "0"])
