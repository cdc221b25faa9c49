"""Small formulas and graphs as tuples, which are cheap to edit, compare and remember.

A *part* is a clause, a term or an edge. A form's `numbers` are whole: the weights of a `wcnf`'s
clauses, the capacities of a `flow`'s arcs, or the weights of a `graph`'s vertices. Other kinds have
none. Vertices count from 0, and a flow goes from vertex 0 to vertex 1.
"""

from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple, cast

import numpy as np

from core.exact import Amounts
from core.formats import write
from core.formula import Formula, FormulaKind
from core.graph import Graph

Part = tuple[int, ...]

_LETTERS = "abcdefghijklmnopqr"


class Form(NamedTuple):
    """
    >>> Form("dnf", 3, ((1,), (1, -2))).words
    'x1 | x1 & ~x2, with n = 3'
    >>> Form("flow", 3, ((0, 2), (2, 1)), (5, 1)).words
    's -> a 5, a -> t 1'
    """

    kind: str
    n: int
    parts: tuple[Part, ...]
    numbers: tuple[int, ...] = ()

    @property
    def is_graph(self) -> bool:
        return self.kind in ("flow", "graph")

    @property
    def numbers_parts(self) -> bool:
        """Say whether each part has a number."""
        return self.kind in ("flow", "wcnf")

    @property
    def oddities(self) -> int:
        """Count the empty rows, repeated variables, loops, parallel edges and zeros."""
        if self.is_graph:
            pairs = {part if self.kind == "flow" else frozenset(part) for part in self.parts}
            odd = len(self.parts) - len(pairs) + sum(u == v for u, v in self.parts)
        else:
            odd = sum(len(row) - len(set(map(abs, row))) + (not row) for row in self.parts)
        return odd + self.numbers.count(0)

    @property
    def size(self) -> tuple[int, ...]:
        """Return the key by which a smaller or plainer form sorts first."""
        entries = [entry for part in self.parts for entry in part]
        negated = sum(entry < 0 for entry in entries)
        return (
            self.n + len(self.parts),
            len(entries),
            sum(self.numbers),
            negated,
            *map(abs, entries),
        )

    def with_part(self, index: int, part: Part) -> "Form":
        return self._replace(parts=replaced(self.parts, index, part))

    def with_number(self, index: int, number: int) -> "Form":
        return self._replace(numbers=replaced(self.numbers, index, number))

    def without_part(self, index: int) -> "Form":
        numbers = replaced(self.numbers, index) if self.numbers_parts else self.numbers
        return self._replace(parts=replaced(self.parts, index), numbers=numbers)

    def instance(self) -> Formula | Graph:
        amounts = Amounts(np.array(self.numbers, np.int64))
        if not self.is_graph:
            weights = amounts if self.kind == "wcnf" else None
            kind = cast(FormulaKind, self.kind)
            return Formula.from_rows(kind, self.parts, self.n, weights=weights)
        ends = [u for u, _ in self.parts], [v for _, v in self.parts]
        if self.kind == "flow":
            return Graph.from_arrays(self.n, *ends, amounts, names=self._names, source=0, sink=1)
        return Graph.from_arrays(self.n, *ends, undirected=True, weights=amounts, names=self._names)

    @property
    def text(self) -> str:
        """Return a text that `core.parse` reads as this instance."""
        return write(self.instance(), "edgelist" if self.is_graph and self.parts else None)

    @property
    def words(self) -> str:
        """Return the instance in one line, for a sentence."""
        return self._graph_words() if self.is_graph else self._formula_words()

    @property
    def _names(self) -> tuple[str, ...]:
        ends = ("s", "t") if self.kind == "flow" else ()
        numbered = (f"v{vertex}" for vertex in range(len(_LETTERS) + 1, self.n + 1))
        return (*ends, *_LETTERS, *numbered)[: self.n]

    def _graph_words(self) -> str:
        names = self._names
        if self.kind == "flow":
            arcs = zip(self.parts, self.numbers, strict=True)
            return ", ".join(f"{names[u]} -> {names[v]} {c}" for (u, v), c in arcs) or "no arcs"
        edges = ", ".join(f"{names[u]} - {names[v]}" for u, v in map(sorted, self.parts))
        edges = edges or "no edges"
        if set(self.numbers) <= {1} and len({v for edge in self.parts for v in edge}) == self.n:
            return edges
        weights = ", ".join(map("{} = {}".format, names, self.numbers))
        return f"{edges}, with weights {weights}"

    def _formula_words(self) -> str:
        def row_words(row: Part) -> str:
            literals = [f"{'~' * (literal < 0)}x{abs(literal)}" for literal in row]
            if self.kind == "dnf":
                return " & ".join(literals) or "true"
            return f"({' | '.join(literals)})" if len(row) > 1 else "".join(literals) or "false"

        between, nothing = (" | ", "no terms") if self.kind == "dnf" else (" & ", "no clauses")
        greatest = max((abs(literal) for row in self.parts for literal in row), default=0)
        further = [f"n = {self.n}"] * (greatest < self.n)
        further += [f"weights {', '.join(map(str, self.numbers))}"] * bool({*self.numbers} - {1})
        rows = between.join(map(row_words, self.parts)) or nothing
        return f"{rows}, with {' and '.join(further)}" if further else rows


def replaced(items: tuple[Any, ...], index: int, *new: Any) -> tuple[Any, ...]:
    """Return the tuple with the new items, or none, in place of one."""
    return (*items[:index], *new, *items[index + 1 :])


@dataclass(frozen=True)
class Space:
    """The forms of one kind with `n` variables or vertices and at most `m` parts.

    Numbers go up to `top`, and rows have at most `width` literals. Only an `odd` space has
    oddities. A network needs n ≥ 2, and so does a graph that is not odd.
    """

    kind: str
    n: int
    m: int
    top: int = 1024
    width: int = 3
    odd: bool = False

    @property
    def is_graph(self) -> bool:
        return self.kind in ("flow", "graph")

    def random(self, rng: Random) -> Form:
        """Return a form with m parts, or fewer where that would take parallel edges."""
        weights = [self._number(rng) for _ in range(self.n * (self.kind == "graph"))]
        form = Form(self.kind, self.n, (), tuple(weights))
        for _ in range(self.m):
            grown = self._grown(form, rng)
            form = grown if self.odd or not grown.oddities else form
        return form

    def mutate(self, form: Form, rng: Random) -> Form:
        """Return the form after one small change, or as it is if none can be found."""
        for _ in range(50):
            changed = self._changed(form, rng)
            oddities = 0 if self.odd else changed.oddities
            if changed != form and (not oddities or oddities <= form.oddities):
                return changed
        return form

    def _changed(self, form: Form, rng: Random) -> Form:
        move = rng.choice(("number", "number", "number", "add", "drop", "edit", "edit", "order"))
        if move == "number" and form.numbers:
            index = rng.randrange(len(form.numbers))
            old, other = form.numbers[index], rng.choice(form.numbers)
            new = rng.choice((old - 1, old + 1, old // 2, 2 * old, other + 1, self._number(rng)))
            return form.with_number(index, min(max(new, 0), self.top))
        if move == "add" and len(form.parts) < self.m:
            return self._grown(form, rng)
        if move in ("number", "add") or not form.parts:
            return form
        index = rng.randrange(len(form.parts))
        if move == "drop":
            return form.without_part(index)
        if move == "edit":
            return form.with_part(index, self._edited(form.parts[index], rng))
        numbers = form.numbers[index : index + 1] * form.numbers_parts
        return _inserted(form.without_part(index), form.parts[index], numbers, rng)

    def _edited(self, part: Part, rng: Random) -> Part:
        if not part or rng.random() < 0.2:
            return self._part(rng)
        at = rng.randrange(len(part))
        if self.is_graph:
            return rng.choice((part[::-1], replaced(part, at, rng.randrange(self.n))))
        literal = rng.choice((1, -1)) * rng.randint(1, self.n)
        changes = ((), (-part[at],), (literal,), (part[at], literal))
        return replaced(part, at, *rng.choice(changes))[: self.width]

    def _grown(self, form: Form, rng: Random) -> Form:
        return _inserted(form, self._part(rng), (self._number(rng),) * form.numbers_parts, rng)

    def _part(self, rng: Random) -> Part:
        pick = rng.choices if self.odd and rng.random() < 0.3 else rng.sample
        if self.is_graph:
            return tuple(pick(range(self.n), k=2)) if self.n > 1 else (0, 0)
        width = 0 if self.odd and rng.random() < 0.04 else rng.randint(1, min(self.width, self.n))
        return tuple(rng.choice((v, -v)) for v in pick(range(1, self.n + 1), k=width))

    def _number(self, rng: Random) -> int:
        """Draw on a log scale, so that ties and great differences are both common."""
        if self.odd and rng.random() < 0.15:
            return 0
        return min(int((self.top + 1) ** rng.random()), self.top)


def _inserted(form: Form, part: Part, numbers: tuple[int, ...], rng: Random) -> Form:
    at = rng.randint(0, len(form.parts))
    return form._replace(
        parts=(*form.parts[:at], part, *form.parts[at:]),
        numbers=(*form.numbers[:at], *numbers, *form.numbers[at:]),
    )
