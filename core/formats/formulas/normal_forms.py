"""Turning an expression into a CNF or a DNF with the same models."""

import math
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from itertools import chain, combinations, count
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from core import limits
from core.formats.request import Form
from core.formats.text import names
from core.formula import Formula, FormulaKind


class Gate(NamedTuple):
    """An operator and its operands. `true` is an "and" of nothing, `false` an "or" of nothing.

    An "xor" has two parts. "atleast" and "exactly" compare their true parts with `least`.
    `rewritten` marks an "or" that was typed as an implication.
    """

    operator: Literal["and", "or", "xor", "atleast", "exactly"]
    parts: "tuple[Node, ...]"
    negated: bool = False
    rewritten: bool = False
    least: int = 0


# An integer is a literal.
Node: TypeAlias = int | Gate
Rows = list[tuple[int, ...]]
T = TypeVar("T")

# Products that simplify away are not kept, but trying them takes time all the same.
_MOST_PRODUCTS_TRIED = 10 * limits.CONVERTED_CLAUSES.most
# Sizes are not followed further than this.
HUGE = 10**100


def negation(node: Node) -> Node:
    return -node if isinstance(node, int) else node._replace(negated=not node.negated)


def is_in_form(node: Node, form: Form) -> bool:
    if _flat_rows(node, form) is not None:
        return True
    outer = "and" if form == "cnf" else "or"
    waiting = [(node, False)]
    while waiting:
        node, inside_row = waiting.pop()
        if isinstance(node, int) or not node.parts:
            continue
        if node.negated or node.rewritten or node.operator not in ("and", "or"):
            return False
        if inside_row and node.operator == outer:
            return False
        is_row = node.operator != outer
        waiting += [(part, is_row) for part in node.parts if not isinstance(part, int)]
    return True


def rows_of(node: Node, form: Form, definitions: Mapping[int, Node]) -> Rows:
    """Return an expression's clauses or terms, with `definitions` put for their variables.

    An expression already in the form keeps its rows, their order and their repeats.

    >>> rows_of(Gate("or", (Gate("and", (1, 2)), 3)), "cnf", {})
    [(1, 3), (2, 3)]
    """
    if not definitions and (flat := _flat_rows(node, form)) is not None:
        return flat
    converting = bool(definitions) or not is_in_form(node, form)
    return evaluated(_Converter(form, converting, definitions).rows, node, False)


def evaluated(function: Callable[..., Generator[Any, T, T]], *arguments: Any) -> T:
    """Run a recursive function without Python's stack, which a deep formula would overflow.

    The function yields the arguments of each call to itself, and is sent the result.
    """
    stack = [function(*arguments)]
    answer: Any = None
    while stack:
        try:
            stack.append(function(*stack[-1].send(answer)))
            answer = None
        except StopIteration as finished:
            stack.pop()
            answer = finished.value
    return answer


def _flat_rows(node: Node, form: Form) -> Rows | None:
    """Return the rows at once, if the formula is plainly a list of them."""
    outer, inner = ("and", "or") if form == "cnf" else ("or", "and")
    if isinstance(node, int) or node != (outer, node.parts, False, False, 0):
        return None
    rows: list[Any] = []
    for part in node.parts:
        if not isinstance(part, int) and part != (inner, part.parts, False, False, 0):
            return None
        rows.append((part,) if isinstance(part, int) else part.parts)
    return rows if set(map(type, chain.from_iterable(rows))) <= {int} else None


class _Converter:
    def __init__(self, form: Form, converting: bool, definitions: Mapping[int, Node]) -> None:
        self._form, self._outer = form, "and" if form == "cnf" else "or"
        self._converting, self._definitions = converting, definitions
        self._products_tried = self._literals_made = 0
        self._shared: dict[tuple[int, bool], Rows] = {}

    def rows(self, node: Node, negated: bool) -> Generator[tuple[Node, bool], Rows, Rows]:
        """Return a node's rows, as a function that `evaluated` runs."""
        if isinstance(node, int):
            if abs(node) not in self._definitions:
                return [(-node if negated else node,)]
            defined = self._definitions[abs(node)]
            return (yield from self._shared_rows(defined, negated != (node < 0)))
        negated ^= node.negated
        if node.operator == "xor":
            return (yield from self._xor_rows(node, negated))
        if node.operator in ("atleast", "exactly"):
            return (yield from self._counting_rows(node, negated))
        parts: list[Rows] = []
        for part in node.parts:
            if isinstance(part, int) and abs(part) not in self._definitions:
                parts.append([(-part if negated else part,)])
            else:
                parts.append((yield part, negated))
        if (node.operator == self._outer) == negated:
            return self._distributed(parts)
        if self._converting:
            limits.CONVERTED_CLAUSES.check(sum(map(len, parts)))
        return list(chain.from_iterable(parts))

    def _shared_rows(self, node: Node, negated: bool) -> Generator[tuple[Node, bool], Rows, Rows]:
        """Return the rows of a node that may be needed again."""
        if (key := (id(node), negated)) not in self._shared:
            rows = yield node, negated
            self._shared[key] = list(dict.fromkeys(rows)) if self._definitions else rows
        return self._shared[key]

    def _xor_rows(self, gate: Gate, negated: bool) -> Generator[tuple[Node, bool], Rows, Rows]:
        """Expand a ⊕ b as (a ∨ b) ∧ (¬a ∨ ¬b), or as (a ∧ ¬b) ∨ (¬a ∧ b)."""
        opposite = negated == (self._outer == "and")
        rows: Rows = []
        for sign in (False, True):
            sides = []
            for part, part_sign in zip(gate.parts, (sign, sign ^ opposite), strict=True):
                sides.append((yield from self._shared_rows(part, part_sign)))
            rows += self._distributed(sides)
        limits.CONVERTED_CLAUSES.check(len(rows))
        return rows

    def _counting_rows(self, gate: Gate, negated: bool) -> Generator[tuple[Node, bool], Rows, Rows]:
        rows: Rows = []
        n = len(gate.parts)
        for picked, sign, holds_rest in row_choices(gate, negated, self._form):
            limits.CONVERTED_CLAUSES.check(ways(n, picked))
            limits.LITERALS.check(ways(n, picked) * (n if holds_rest else picked))
            parts, rest = [], []
            for part in gate.parts:
                parts.append((yield from self._shared_rows(part, sign)))
                if holds_rest:
                    rest.append((yield from self._shared_rows(part, not sign)))
            for chosen in combinations(range(n), min(picked, n + 1)):
                held = dict(enumerate(rest)) | {at: parts[at] for at in chosen}
                rows += self._distributed(list(held.values()))
                limits.CONVERTED_CLAUSES.check(len(rows))
        return rows

    def _distributed(self, parts: list[Rows]) -> Rows:
        """Return one row for each way to choose a row from every part."""
        if not all(parts):
            return []
        if all(len(part) == 1 for part in parts):
            row = tuple(chain.from_iterable(part[0] for part in parts))
            if not self._converting:
                return [row]
            self._literals_made += len(row)
            limits.LITERALS.check(self._literals_made)
            distinct = dict.fromkeys(row)
            return [] if any(-literal in distinct for literal in row) else [tuple(distinct)]
        rows = self._distributed([part for part in parts if len(part) == 1])
        for part in parts:
            if len(part) > 1:
                rows = self._product(rows, part)
        return [tuple(sorted(row, key=abs)) for row in rows]

    def _product(self, left: Rows, right: Rows) -> Rows:
        """Join each pair of rows, leaving out repeats and rows with a variable in both signs."""
        self._products_tried += len(left) * len(right)
        if self._products_tried > _MOST_PRODUCTS_TRIED:
            limits.CONVERTED_CLAUSES.check(math.inf)
        self._literals_made += len(left) * sum(map(len, right)) + len(right) * sum(map(len, left))
        limits.LITERALS.check(self._literals_made)
        made: dict[tuple[int, ...], None] = {}
        for first in left:
            present, opposites = set(first), {-literal for literal in first}
            for second in right:
                if opposites.isdisjoint(second):
                    made[tuple(sorted(present.union(second)))] = None
            limits.CONVERTED_CLAUSES.check(len(made))
        return list(made)


def row_choices(gate: Gate, negated: bool, form: Form) -> list[tuple[int, bool, bool]]:
    """Describe the rows of a counting gate: each picks so many parts, negated or not.

    The last flag says that a row also holds all other parts, with the opposite sign.
    """
    # The clauses of a formula are the negated terms of its negation.
    is_cnf = form == "cnf"
    is_true, too_few = negated == is_cnf, max(0, len(gate.parts) - gate.least + 1)
    if is_true:
        return [(gate.least, is_cnf, gate.operator == "exactly")]
    too_many = [(gate.least + 1, is_cnf, False)] * (gate.operator == "exactly")
    return [(too_few, not is_cnf, False), *too_many]


def ways(n: int, picked: int) -> int:
    return HUGE if min(picked, n - picked) > 400 else min(math.comb(n, picked), HUGE)


def formula_of(
    tree: Node,
    met: Sequence[str],
    form: Form | None,
    declared: Sequence[str] = (),
    warnings: Iterable[str] = (),
) -> Formula:
    """Convert a tree, whose literal i is `met[i - 1]`, with the `declared` variables first."""
    if form is None:
        form = "cnf" if is_in_form(tree, "cnf") and not is_in_form(tree, "dnf") else "dnf"
    return formula_from_rows(form, rows_of(tree, form, {}), met, declared, warnings)


def formula_from_rows(
    kind: FormulaKind,
    rows: Rows,
    met: Sequence[str | None],
    declared: Sequence[str],
    warnings: Iterable[str],
    helpers: Sequence[str] = (),
) -> Formula:
    """Renumber rows over the variables `met` and then the `helpers`; a None is skipped."""
    first = dict.fromkeys(declared)
    others = [name for name in met if name is not None and name not in first]
    ordered = [*first, *names.in_natural_order(others)]
    as_met = Formula.from_rows(kind, rows)
    numbers: dict[str | None, int] = dict(zip((*ordered, *helpers), count(1)))
    renumbered = np.array([0, *(numbers.get(name, 0) for name in (*met, *helpers))], np.int32)
    is_default = all(name == f"x{number}" for name, number in numbers.items())
    return Formula(
        kind,
        len(numbers),
        np.sign(as_met.literals) * renumbered[np.abs(as_met.literals)],
        as_met.starts,
        None if is_default else (*ordered, *helpers),
        helpers=len(helpers),
        warnings=(*warnings, *names.lookalike_warnings(ordered)),
    )
