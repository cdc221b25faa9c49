"""Collecting a graph from named vertices and edges, one at a time."""

import math
import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError, Note
from core.exact import Amounts
from core.formats.text.account import Account
from core.formats.text.names import lookalike_warnings
from core.formats.text.numbers import ONE, Ratio, Slashed, amounts_of
from core.formats.text.places import blocks_of, quoted
from core.graph import Graph

_MOST_SUSPECTS = 100
# Room for words that stand where a name would, such as `vertex` or `Source`.
_KEYWORDS_AND_HEADINGS = 50
PAIR = re.compile(r"[(\[][0-9.]++, ?[0-9.]++[)\]]")
_READ_AS = "Numbers such as {}/{} were read as {}."


def numbers_in_order(names: Sequence[str]) -> tuple[str, ...] | None:
    """Return the names sorted by size, if all are plain whole numbers."""
    if all(re.fullmatch("0|[1-9][0-9]{,17}", name) for name in names):
        return tuple(sorted(names, key=int))
    return None


def only_edges(graph: Graph, kept: NDArray[Any]) -> Graph:
    """Return the graph with only these of its edges, given as indices or as a mask."""
    names = ("tails", "heads", "infinite", "undirected")
    arrays = {name: getattr(graph, name)[kept] for name in names}
    capacities = Amounts(graph.capacities.units[kept], graph.capacities.scale)
    return replace(graph, capacities=capacities, **arrays)


def check_vertex_count(text: bytes, plain_line: bytes) -> None:
    """Refuse too many names long before a builder would get to the last of them.

    The pattern's two groups are the ends of an edge on a line that needs no care. Names are
    counted by their hashes, and other lines not at all, so the count is never too high.
    """
    if 2 * text.count(b"\n") < limits.VERTICES.most:
        return
    pattern, hashes = re.compile(plain_line, re.MULTILINE), []
    for block in blocks_of(text, b"\n"):
        names = chain.from_iterable(pattern.findall(block))
        hashes.append(_distinct(np.fromiter(map(hash, names), np.int64)))
    limits.VERTICES.check(len(_distinct(np.concatenate(hashes))) - _KEYWORDS_AND_HEADINGS)


def _distinct(values: NDArray[np.int64]) -> NDArray[np.int64]:
    values.sort()
    return values[np.diff(values, prepend=values[:1] - 1) != 0]


class GraphBuilder:
    """Vertices are numbered as they appear; or by size, if all are numbers met only in edges.

    >>> builder = GraphBuilder()
    >>> builder.add_edge("a", "b", (5, 2), undirected=True)
    >>> builder.graph().capacity(0)
    Fraction(5, 2)
    """

    def __init__(self, account: Account | None = None) -> None:
        self.account = account or Account()
        self._numbers: dict[str, int] = defaultdict(count().__next__)
        self._ends = array("i")
        self._capacities: list[Ratio | None] = []
        self._without_capacity: list[tuple[str, str, int | None]] = []
        self._undirected = array("b")
        self._weights: dict[int, Ratio] = {}
        self._terminals: dict[str, str] = {}

    def add_vertex(self, name: str, weight: Ratio | None = None) -> int:
        vertex = self._number(name)
        self._weights[vertex] = weight or self._weights.get(vertex, ONE)
        return vertex

    def _number(self, name: str) -> int:
        vertex = self._numbers.get(name)
        if vertex is None:
            vertex = self._numbers[name]
            limits.VERTICES.check(vertex + 1)
        return vertex

    def add_edge(
        self,
        tail: str,
        head: str,
        capacity: Ratio | None,
        *,
        undirected: bool,
        line: int | None = None,
    ) -> None:
        """Add an edge, of capacity 1 if it has none. `line` is for the warning on that."""
        if capacity is None and len(self._without_capacity) < _MOST_SUSPECTS:
            self._without_capacity.append((tail, head, line))
        self._ends.append(self._number(tail))
        self._ends.append(self._number(head))
        self._capacities.append(capacity)
        self._undirected.append(undirected)
        limits.EDGES.check(len(self._capacities))

    def add_arcs(
        self, tails: list[str], heads: list[str], capacities: Iterable[Ratio | None]
    ) -> None:
        """Many at once, which is faster. Either all have a capacity, or none in the graph has."""
        ends = tails + heads
        ends[0::2], ends[1::2] = tails, heads
        self._ends.extend(map(self._numbers.__getitem__, ends))
        limits.VERTICES.check(len(self._numbers))
        self._capacities.extend(capacities)
        self._undirected.frombytes(bytes(len(tails)))
        limits.EDGES.check(len(self._capacities))

    def join_opposites(self) -> None:
        """Lists of neighbours that have each arc both ways describe an undirected graph."""
        arcs = list(zip(self._ends[0::2], self._ends[1::2], self._capacities, strict=True))
        if not any(self._undirected) and Counter(arcs) == Counter(
            (head, tail, capacity) for tail, head, capacity in arcs
        ):
            kept = [arc for arc in arcs if arc[0] <= arc[1]]
            self._ends = array("i", (end for arc in kept for end in arc[:2]))
            self._capacities = [arc[2] for arc in kept]
            self._undirected = array("b", [True] * len(kept))

    def set_terminal(self, role: str, name: str) -> None:
        """Make this vertex the "source" or the "sink"."""
        if self._terminals.setdefault(role, name) != name:
            raise InputError(f"found a second {role}, {quoted(name)}, expected one")
        if len(set(self._terminals.values())) < len(self._terminals):
            raise InputError("the source and the sink must be different vertices")

    def _missing_note(self, count: int) -> Note:
        """Name the first edge without a capacity, or one that ends in a known name and a number."""
        tail, head, line, advice = *self._without_capacity[0], ""
        for edge in reversed(self._without_capacity):
            for at in range(1, min(len(name := edge[1]), 60)):
                if name[:at] in self._numbers and re.fullmatch(r"[0-9]+(\.[0-9]+)?", name[at:]):
                    advice = f"; for a capacity, put a space before it: '{name[:at]} {name[at:]}'"
                    tail, head, line = edge
        return missing_note(f"edge from {quoted(tail)} to {quoted(head)}", count, line, advice)

    def graph(self, *warnings: str) -> Graph:
        for role, name in self._terminals.items():
            if name not in self._numbers:
                raise InputError(f"the {role}, {quoted(name)}, is not one of the graph's vertices")
        names, ends = tuple(self._numbers), np.array(self._ends, np.int32)
        if not self._weights and (by_size := numbers_in_order(names)):
            places = {name: place for place, name in enumerate(by_size)}
            names, ends = by_size, np.array([places[name] for name in names], np.int32)[ends]
        terminals: dict[str, Any] = {role: names.index(v) for role, v in self._terminals.items()}
        n = len(names)
        missing = self._capacities.count(None)
        ratios, notes = settled(self._capacities)
        if 0 < missing < len(ratios):
            notes.append(self._missing_note(missing))
        capacities, infinite = amounts_of(ratios)
        weights = [self._weights.get(vertex, ONE) for vertex in range(n if self._weights else 0)]
        return Graph.from_arrays(
            n,
            ends[0::2],
            ends[1::2],
            capacities,
            infinite=infinite,
            undirected=np.array(self._undirected, np.bool_),
            weights=amounts_of(weights)[0] if weights else None,
            capacities_assumed=0 < missing == len(ratios),
            names=None if all(name == str(i) for i, name in enumerate(names, 1)) else names,
            warnings=(*self.account.warnings(), *warnings, *notes, *lookalike_warnings(names)),
            **terminals,
        )


def settled(given: list[Ratio | None]) -> tuple[list[Ratio], list[str]]:
    """Return each edge's capacity, and warnings. On a textbook's figure, `11/16` means 16."""
    ratios = [ratio or ONE for ratio in given]
    if Slashed not in set(map(type, ratios)):
        return ratios, []
    slashed = [ratio for ratio in ratios if isinstance(ratio, Slashed)]
    # Such a figure may show only the capacity where nothing flows.
    are_whole = all(ratio[1] == 1 for ratio in ratios if not isinstance(ratio, Slashed))
    if not are_whole or 2 * len(slashed) < len(ratios) or any(f > c for f, c in slashed):
        return ratios, []
    if telling := next(((f, c) for f, c in slashed if math.gcd(f, c) > 1 or c == 1), None):
        taken = [(ratio[1], 1) if isinstance(ratio, Slashed) else ratio for ratio in ratios]
        how = "flow/capacity, and the capacity taken; write decimals if they are fractions"
        return taken, [Note(_READ_AS.format(*telling, how))]
    how = "fractions; if they are flow/capacity, write the capacity alone"
    return ratios, [Note(_READ_AS.format(*slashed[0], how))] * (len(slashed) > 1)


def name_pair(written: str, account: Account) -> None:
    """Report an amount such as `(0,7)`, which textbooks also write for two bounds."""
    if PAIR.fullmatch(written):
        account.take("number", written, "a decimal; for a pair of bounds, write the upper alone")


def missing_note(edge: str, count: int, line: int | None, advice: str = "") -> Note:
    """Warn of edges without a capacity, where others have one.

    Such an edge is often a slip in a name, so this concerns jobs that ignore capacities too.
    """
    what = f"{f'Line {line}: the' if line else 'The'} {edge} has no capacity, though others do"
    more = f" The same goes for {count - 1:,} more." * (count > 1)
    return Note(f"{what}, so a flow counts it as 1{advice}.{more}", line=line)
