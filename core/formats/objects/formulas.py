"""Python objects as formulas."""

import operator
import os
from typing import Any

import numpy as np

from core.errors import InputError
from core.formats.graphs.structures import is_sequence
from core.formats.objects.expressions import class_in, from_expression
from core.formats.reading import parse, read
from core.formats.request import LISTS_AS_DNF, Form
from core.formats.text.numbers import amounts_of, ratio_of
from core.formats.text.places import described
from core.formula import Formula
from core.graph import Graph


def as_formula(given: Any, form: Form | None) -> Formula:
    """Convert text, a path, lists of literals, or a PySAT or SymPy object to a formula.

    `form` is how to read text and lists, which do not say what they are; lists default to a DNF.

    >>> as_formula([[1, -2], [2, 3]], "cnf")
    Formula(cnf, n=3, m=2)
    """
    if isinstance(given, str | bytes):
        given = parse(given, form=form)
    elif isinstance(given, os.PathLike):
        given = read(given, form=form)
    if isinstance(given, Formula):
        return given
    if isinstance(given, Graph) or hasattr(given, "is_directed"):
        raise InputError("this is a graph, but a formula is needed")
    if getattr(given, "atmosts", None) or getattr(given, "atms", None):
        raise InputError("cardinality constraints cannot be read; encode them as clauses first")
    if hasattr(given, "soft") and hasattr(given, "hard"):
        return _from_pysat_wcnf(given)
    if class_in(given, "pysat", "sympy") not in (None, "CNF", "CNFPlus"):
        return from_expression(given, form)
    if hasattr(given, "clauses"):
        rows = _rows(given.clauses)
        return Formula.from_rows("cnf", rows, _variables(given, rows))
    warnings = () if form else (LISTS_AS_DNF,)
    return Formula.from_rows(form or "dnf", _rows(given), warnings=warnings)


def _rows(given: Any) -> list[list[int]]:
    return [list(map(_literal, _items(row))) for row in _items(given)]


def _items(given: Any) -> Any:
    if not is_sequence(given) or class_in(given, "scipy") or getattr(given, "ndim", 1) == 0:
        raise _unexpected(given)
    return given.to_numpy() if class_in(given, "pandas") else given


def _literal(given: Any) -> int:
    if isinstance(given, bool | np.bool_):
        raise _unexpected(given)
    try:
        return operator.index(given)
    except TypeError:
        raise _unexpected(given) from None


def _unexpected(given: Any) -> InputError:
    expected = "a formula, or lists of integers such as [[1, -2], [3]]"
    return InputError(f"found {described(given)}, expected {expected}")


def _variables(given: Any, rows: list[list[int]]) -> int:
    return max(getattr(given, "nv", 0), max((abs(x) for row in rows for x in row), default=0))


def _from_pysat_wcnf(given: Any) -> Formula:
    rows = _rows([*given.hard, *given.soft])
    weights = [(0, 1)] * len(given.hard) + [ratio_of(weight, "weight") for weight in given.wght]
    if len(weights) != len(rows):
        raise InputError("expected one weight for each soft clause")
    hard = np.arange(len(rows)) < len(given.hard)
    return Formula.from_rows(
        "wcnf", rows, _variables(given, rows), weights=amounts_of(weights)[0], hard=hard
    )
