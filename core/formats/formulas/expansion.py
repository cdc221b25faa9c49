"""Multiplying out definitions and counting gates, and telling beforehand how large that gets."""

import math
from collections.abc import Generator, Mapping
from itertools import combinations
from typing import NamedTuple

from core import limits
from core.formats.formulas.normal_forms import Converter, Gate, Node, Rows, evaluated, is_in_form
from core.formats.request import Form

# Sizes are not followed further than this.
_HUGE = 10**100


def expanded(node: Node, form: Form, definitions: Mapping[int, Node]) -> Rows:
    """Return an expression's clauses or terms, with `definitions` put for their variables."""
    converting = bool(definitions) or not is_in_form(node, form)
    return evaluated(_Expander(form, converting, definitions).rows, node, False)


class _Expander(Converter):
    def rows(self, node: Node, negated: bool) -> Generator[tuple[Node, bool], Rows, Rows]:
        if isinstance(node, int) or node.operator not in ("atleast", "exactly"):
            return super().rows(node, negated)
        return self._counting_rows(node, negated ^ node.negated)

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


def _ways(n: int, picked: int) -> int:
    return _HUGE if min(picked, n - picked) > 400 else min(math.comb(n, picked), _HUGE)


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
