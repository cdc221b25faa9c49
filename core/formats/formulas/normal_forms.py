"""Turning an expression into the rows of a CNF or a DNF with the same models."""

import math
from collections.abc import Callable, Generator, Mapping
from itertools import chain, combinations
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from core import limits
from core.formats.request import Form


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
_HUGE = 10**100


def negation(node: Node) -> Node:
    return -node if isinstance(node, int) else node._replace(negated=not node.negated)


def is_in_form(node: Node, form: Form) -> bool:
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


def rows_of(node: Node, form: Form, definitions: Mapping[int, Node] | None = None) -> Rows:
    """Return the clauses or terms of an expression, with `definitions` put for their variables.

    An expression already in the form keeps its rows, their order and their repeats.

    >>> rows_of(Gate("or", (Gate("and", (1, 2)), 3)), "cnf")
    [(1, 3), (2, 3)]
    """
    if not definitions and (flat := _flat_rows(node, form)) is not None:
        return flat
    converting = bool(definitions) or not is_in_form(node, form)
    return evaluated(_Converter(form, converting, definitions or {}).rows, node, False)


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


def _choices(gate: Gate, negated: bool, form: Form) -> list[tuple[int, bool, bool]]:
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


class Size(NamedTuple):
    """Upper bounds on the number of a normal form's rows, and on the literals in one."""

    rows: int
    width: int

    def fits(self) -> bool:
        is_short = self.rows * self.width <= limits.LITERALS.most // 10
        return self.rows <= limits.CONVERTED_CLAUSES.most and is_short

    def in_words(self) -> str:
        if self.rows >= _HUGE:
            return "10^100 terms or more, before any cancel"
        return f"up to {self.rows:{',' if self.rows < 10**15 else '.2g'}} terms"


class Sizes:
    """Tells how large `rows_of` would be, without making the rows."""

    def __init__(self, form: Form, definitions: Mapping[int, Node]) -> None:
        self._form, self._definitions = form, definitions
        # A gate is kept with its size, so that no other can take its id.
        self._known: dict[tuple[int, bool], tuple[Size, Gate]] = {}

    def of(self, node: Node) -> Size:
        return evaluated(self._size, node, False)

    def _size(self, node: Node, negated: bool) -> Generator[tuple[Node, bool], Size, Size]:
        if isinstance(node, int):
            if abs(node) not in self._definitions:
                return Size(1, 1)
            return (yield self._definitions[abs(node)], negated != (node < 0))
        if (key := (id(node), negated)) not in self._known:
            size = yield from self._gate_size(node, negated ^ node.negated)
            self._known[key] = Size(min(size.rows, _HUGE), min(size.width, _HUGE)), node
        return self._known[key][0]

    def _gate_size(self, gate: Gate, negated: bool) -> Generator[tuple[Node, bool], Size, Size]:
        n, outer = len(gate.parts), "and" if self._form == "cnf" else "or"
        if gate.operator in ("and", "or"):
            choices = [(n if (gate.operator == outer) == negated else 1, negated, False)]
        else:
            # An exclusive or says that exactly one of its two parts is true.
            counting = Gate("exactly", gate.parts, least=1) if gate.operator == "xor" else gate
            choices = _choices(counting, negated, self._form)
        total = Size(0, 0)
        for picked, sign, holds_rest in choices:
            parts = []
            for part in gate.parts:
                size = yield part, sign
                other = (yield part, not sign) if holds_rest else size
                parts.append(Size(*map(max, size, other)))
            held = n if holds_rest else picked
            rows = sum(part.rows for part in parts)
            if held != 1 or holds_rest:
                rows = _ways(n, picked)
                for factor in sorted((part.rows for part in parts), reverse=True)[:held]:
                    rows = min(rows * factor, _HUGE)
            width = sum(sorted((part.width for part in parts), reverse=True)[:held])
            total = Size(total.rows + rows, max(total.width, width))
        return total


def _ways(n: int, picked: int) -> int:
    return _HUGE if min(picked, n - picked) > 400 else min(math.comb(n, picked), _HUGE)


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

    def _counting_rows(self, gate: Gate, negated: bool) -> Generator[tuple[Node, bool], Rows, Rows]:
        rows: Rows = []
        n = len(gate.parts)
        for picked, sign, holds_rest in _choices(gate, negated, self._form):
            limits.CONVERTED_CLAUSES.check(_ways(n, picked))
            limits.LITERALS.check(_ways(n, picked) * (n if holds_rest else picked))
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
