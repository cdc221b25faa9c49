"""Python objects as formulas. PySAT and SymPy are not imported."""

import math
import operator
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from core import limits
from core.errors import InputError
from core.formats.formulas.normal_forms import Gate, Node, formula_of
from core.formats.formulas.operators import applied
from core.formats.graphs.structures import is_sequence
from core.formats.reading import parse, read
from core.formats.request import LISTS_AS_DNF, Form
from core.formats.text.numbers import amounts_of, ratio_of
from core.formats.text.places import described, quoted
from core.formula import Formula
from core.graph import Graph

_OPERATORS = {
    **{name: name.upper() for name in ("And", "Or", "Not", "Nand", "Nor", "Xor", "Xnor", "XOr")},
    "Neg": "NOT",
    "Implies": "IMPLIES",
    "Equals": "IFF",
    "Equivalent": "IFF",
    "ITE": "ITE",
}
_PYSAT_PARTS = ("subformula", "left", "right", "cond", "cons1", "cons2")


def as_formula(given: Any, form: Form | None, time_limit: float = math.inf) -> Formula:
    """Convert text, a path, lists of literals, or a PySAT or SymPy object to a formula.

    `form` is how to read text and lists, which do not say what they are; lists default to a DNF.

    >>> as_formula([[1, -2], [2, 3]], "cnf")
    Formula(cnf, n=3, m=2)
    """
    if isinstance(given, str | bytes):
        given = parse(given, form=form, time_limit=time_limit)
    elif isinstance(given, os.PathLike):
        given = read(given, form=form, time_limit=time_limit)
    if isinstance(given, Formula):
        return given
    if isinstance(given, Graph) or hasattr(given, "is_directed"):
        raise InputError("this is a graph, but a formula is needed")
    if getattr(given, "atmosts", None) or getattr(given, "atms", None):
        raise InputError("cardinality constraints cannot be read; encode them as clauses first")
    if hasattr(given, "soft") and hasattr(given, "hard"):
        return _from_pysat_wcnf(given)
    if class_in(given, "pysat", "sympy") not in (None, "CNF", "CNFPlus"):
        return _from_expression(given, form)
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


def class_in(given: Any, *packages: str) -> str | None:
    """Return the name of the object's nearest class from one of these packages."""
    classes = (each for each in type(given).__mro__ if each.__module__.split(".")[0] in packages)
    return next((each.__name__ for each in classes), None)


def _from_expression(given: Any, form: Form | None) -> Formula:
    variables: dict[Any, int] = {}
    nodes: dict[int, Node] = {}
    # Each part's size once written out: a shared part counts wherever it is used.
    sizes: dict[int, int] = {}
    # No recursion: a chain built with & in a loop is as deep as it is long.
    waiting = [given]
    while waiting:
        part = waiting[-1]
        operator = _OPERATORS.get(class_in(part, "pysat", "sympy") or "")
        inner = _parts(part) if operator else ()
        if missing := [each for each in inner if id(each) not in nodes]:
            waiting += reversed(missing)
            continue
        waiting.pop()
        made = [nodes[id(each)] for each in inner]
        nodes[id(part)] = applied(operator, made) if operator else _leaf(part, variables)
        sizes[id(part)] = sum(sizes[id(each)] for each in inner) or 1
        limits.LITERALS.check(sizes[id(part)])
    names = [f"x{each}" if isinstance(each, int) else str(each) for each in variables]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f"two different variables are both written {quoted(twice)}")
    # PySAT's numbered atoms keep their numbers, as in its clauses.
    highest = max(variables, default=0) if all(isinstance(each, int) for each in variables) else 0
    limits.VARIABLES.check(highest)
    declared = [f"x{number}" for number in range(1, highest + 1)]
    return formula_of(nodes[id(given)], names, form, declared)


def _parts(part: Any) -> Sequence[Any]:
    if class_in(part, "sympy"):
        return part.args
    if hasattr(part, "subformulas"):
        return part.subformulas
    return [getattr(part, name) for name in _PYSAT_PARTS if hasattr(part, name)]


def _leaf(part: Any, variables: dict[Any, int]) -> Node:
    def literal(variable: Any, sign: int = 1) -> int:
        return sign * variables.setdefault(variable, len(variables) + 1)

    kind = class_in(part, "pysat", "sympy")
    value = part.object if kind == "Atom" else part
    if kind in ("BooleanTrue", "BooleanFalse") or (kind == "Atom" and isinstance(value, bool)):
        return Gate("and" if value else "or", ())
    if kind in ("Atom", "Symbol", "Dummy"):
        return literal(value)
    if kind == "CNF":
        rows = ([literal(abs(x), 1 if x > 0 else -1) for x in row] for row in part.clauses)
        return Gate("and", tuple(Gate("or", tuple(row)) for row in rows))
    raise InputError(
        f"found {described(part)} in the formula, expected a Boolean operator or a variable"
    )
