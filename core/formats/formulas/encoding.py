"""Clauses for trees that are too large to multiply out, with helper variables.

Each helper is equivalent to the gate that it stands for (Tseitin's encoding, in both directions).
The user's variables therefore fix all helpers, and the number of models stays the same.
"""

from collections.abc import Generator, Iterator, Mapping, Sequence

from core import limits
from core.errors import InputError
from core.formats.formulas.normal_forms import Gate, Node, Rows, evaluated, negation, rows_of
from core.formats.formulas.sizes import Sizes

HELPERS = limits.Limit(500_000, "helper variables")
# A constraint that needs no more clauses and literals than this gets no helpers.
_MOST_PLAIN_CLAUSES, _MOST_PLAIN_LITERALS = 1_000, 30_000
# Up to this bound a counter is used, which suits model counters. Above it, sorting is smaller.
_WIDEST_COUNTER = 64


class Encoder:
    """Numbers its helpers from `n + 1`, and keeps the clauses that define them in `clauses`."""

    def __init__(self, n: int, definitions: Mapping[int, Node]) -> None:
        self.n, self._own_n = n, n
        self.clauses: Rows = []
        self._definitions = definitions
        self._sizes = Sizes("cnf", definitions)
        self._literals: dict[int, int] = {}
        self._outputs: dict[tuple[int, ...], int] = {}
        # Nodes are known by their identity, so none that was seen may be freed.
        self._seen: list[Node] = []

    def required(self, tree: Node) -> Rows:
        """Return clauses that, together with `clauses`, hold just when the tree does."""
        rows: Rows = []
        waiting, opened = [tree], set()
        while waiting:
            node = waiting.pop()
            if (plain := self._plain_rows(node)) is not None:
                rows += plain
            elif isinstance(node, int):
                if node not in opened:
                    opened.add(node)
                    defined = self._definitions[abs(node)]
                    waiting.append(defined if node > 0 else negation(defined))
            elif node.operator not in ("and", "or"):
                rows.append((self.literal(node),))
            else:
                parts = [*map(negation, node.parts)] if node.negated else node.parts
                if (node.operator == "and") != node.negated:
                    waiting += reversed(parts)
                else:
                    rows.append(tuple(map(self.literal, parts)))
        return rows

    def clause(self, tree: Node) -> tuple[int, ...]:
        """Return one clause that is true just when the tree is, so that a weight counts once."""
        if self._sizes.of(tree).rows <= 1 and len(rows := self._plain_rows(tree) or []) == 1:
            return rows[0]
        if isinstance(tree, Gate) and tree.operator == "or" and not tree.negated:
            return tuple(map(self.literal, tree.parts))
        return (self.literal(tree),)

    def _plain_rows(self, tree: Node) -> Rows | None:
        rows, width = self._sizes.of(tree)
        is_small = rows <= _MOST_PLAIN_CLAUSES and rows * width <= _MOST_PLAIN_LITERALS
        return rows_of(tree, "cnf", self._definitions) if is_small else None

    def literal(self, tree: Node) -> int:
        """Return a literal that is equivalent to the tree."""
        self._seen.append(tree)
        return evaluated(self._literal, tree)

    def _literal(self, node: Node) -> Generator[tuple[Node], int, int]:
        if isinstance(node, int):
            if abs(node) not in self._definitions:
                return node
            return (yield (self._definitions[abs(node)],)) * (1 if node > 0 else -1)
        if id(node) not in self._literals:
            inputs = []
            for part in node.parts:
                inputs.append((yield (part,)))
            self._literals[id(node)] = self._gate(node, inputs) * (-1 if node.negated else 1)
        return self._literals[id(node)]

    def _gate(self, gate: Gate, inputs: list[int]) -> int:
        match gate.operator:
            case "and":
                return self._and(*inputs)
            case "or":
                return self._or(*inputs)
            case "xor":
                (a, b), out = inputs, self._helper()
                self.clauses += [(-a, -b, -out), (a, b, -out), (a, -b, out), (-a, b, out)]
                return out
            case "atleast":
                return self._at_least(gate.least, inputs)
        more = self._at_least(gate.least + 1, inputs)
        return self._and(self._at_least(gate.least, inputs), -more)

    def _helper(self) -> int:
        self.n += 1
        HELPERS.check(self.n - self._own_n)
        return self.n

    def _and(self, *inputs: int) -> int:
        if len(inputs) == 1:
            return inputs[0]
        if inputs not in self._outputs:
            out = self._outputs[inputs] = self._helper()
            self.clauses += [(-out, each) for each in inputs]
            self.clauses.append((out, *(-each for each in inputs)))
        return self._outputs[inputs]

    def _or(self, *inputs: int) -> int:
        return -self._and(*(-each for each in inputs))

    def _at_least(self, least: int, inputs: list[int]) -> int:
        n = len(inputs)
        if not 0 < least <= n:
            return self._and() if least <= 0 else self._or()
        if 2 * least > n + 1:
            return -self._at_least(n - least + 1, [-each for each in inputs])
        if least == 1:
            return self._or(*inputs)
        levels = (n - 1).bit_length()
        is_counted = least <= _WIDEST_COUNTER
        needed = 2 * n * least if is_counted else n * levels * (levels + 1) // 2
        if needed > HELPERS.most:
            raise InputError(
                f"counting {n:,} variables up to {least:,} takes about {needed:,} helper "
                f"variables, above the limit of {HELPERS.most:,}"
            )
        return (self._counted(least, inputs) if is_counted else self._sorted(inputs))[least - 1]

    def _counted(self, most: int, inputs: Sequence[int]) -> list[int]:
        """Return a sequential counter's literals for "at least 1" to "at least `most`"."""
        reached: list[int] = []
        for each in inputs:
            raised = [each, *(self._and(each, before) for before in reached[: most - 1])]
            reached = [*map(self._or, reached, raised), *raised[len(reached) :]]
        return reached

    def _sorted(self, inputs: Sequence[int]) -> list[int]:
        """Return the outputs of a sorting network, the true ones first."""
        wires = list(inputs)
        for i, j in _merge_exchanges(len(wires)):
            wires[i], wires[j] = self._or(wires[i], wires[j]), self._and(wires[i], wires[j])
        return wires


def _merge_exchanges(n: int) -> Iterator[tuple[int, int]]:
    """Yield the comparators of Batcher's merge exchange sort, for any n from 2 up."""
    top = 1 << (n - 1).bit_length() - 1
    bit = top
    while bit:
        span, wanted, distance = top, 0, bit
        while distance:
            yield from ((i, i + distance) for i in range(n - distance) if i & bit == wanted)
            span, wanted, distance = span // 2, bit, span - bit
        bit //= 2
