"""Telling beforehand how large an expression gets when it is multiplied out."""

from collections.abc import Generator, Mapping
from typing import NamedTuple

from core import limits
from core.formats.formulas.normal_forms import HUGE, Gate, Node, evaluated, row_choices, ways
from core.formats.request import Form


class Size(NamedTuple):
    """Upper bounds on the number of a normal form's rows, and on the literals in one."""

    rows: int
    width: int

    def fits(self) -> bool:
        is_short = self.rows * self.width <= limits.LITERALS.most // 10
        return self.rows <= limits.CONVERTED_CLAUSES.most and is_short

    def in_words(self) -> str:
        if self.rows >= HUGE:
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
            self._known[key] = Size(min(size.rows, HUGE), min(size.width, HUGE)), node
        return self._known[key][0]

    def _gate_size(self, gate: Gate, negated: bool) -> Generator[tuple[Node, bool], Size, Size]:
        n, outer = len(gate.parts), "and" if self._form == "cnf" else "or"
        if gate.operator in ("and", "or"):
            choices = [(n if (gate.operator == outer) == negated else 1, negated, False)]
        else:
            # An exclusive or says that exactly one of its two parts is true.
            counting = Gate("exactly", gate.parts, least=1) if gate.operator == "xor" else gate
            choices = row_choices(counting, negated, self._form)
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
                rows = ways(n, picked)
                for factor in sorted((part.rows for part in parts), reverse=True)[:held]:
                    rows = min(rows * factor, HUGE)
            width = sum(sorted((part.width for part in parts), reverse=True)[:held])
            total = Size(total.rows + rows, max(total.width, width))
        return total
