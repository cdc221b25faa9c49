"""PySAT's `Formula` objects and SymPy's expressions as trees of gates. Neither is imported."""

from collections.abc import Sequence
from typing import Any

from core import limits
from core.errors import InputError
from core.formats.formulas.building import formula_of
from core.formats.formulas.normal_forms import Gate, Node
from core.formats.formulas.operators import applied
from core.formats.request import Form
from core.formats.text.places import described, quoted
from core.formula import Formula

_OPERATORS = {
    **{name: name.upper() for name in ("And", "Or", "Not", "Nand", "Nor", "Xor", "Xnor", "XOr")},
    "Neg": "NOT",
    "Implies": "IMPLIES",
    "Equals": "IFF",
    "Equivalent": "IFF",
    "ITE": "ITE",
}
_PYSAT_PARTS = ("subformula", "left", "right", "cond", "cons1", "cons2")


def class_in(given: Any, *packages: str) -> str | None:
    """Return the name of the object's nearest class from one of these packages."""
    classes = (each for each in type(given).__mro__ if each.__module__.split(".")[0] in packages)
    return next((each.__name__ for each in classes), None)


def from_expression(given: Any, form: Form | None) -> Formula:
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
    if kind in ("BooleanTrue", "BooleanFalse") or (
        kind == "Atom" and isinstance(part.object, bool)
    ):
        return Gate("and" if (part.object if kind == "Atom" else part) else "or", ())
    if kind == "Atom":
        return literal(part.object)
    if kind in ("Symbol", "Dummy"):
        return literal(part)
    if kind == "CNF":
        rows = ([literal(abs(x), 1 if x > 0 else -1) for x in row] for row in part.clauses)
        return Gate("and", tuple(Gate("or", tuple(row)) for row in rows))
    raise InputError(
        f"found {described(part)} in the formula, expected a Boolean operator or a variable"
    )
