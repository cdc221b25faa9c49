"""What a function for each problem may ask for, and what its answer must be. All is plain Python.

An answer is first *read*: checked for its shape, and turned into built-in values. It is then
*judged*, by code that shares nothing with our solvers.
"""

import math
import reprlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from numbers import Integral, Real
from typing import Any, NamedTuple

Number = int | Fraction
Arc = tuple[Hashable, Hashable]

# A float that is this near to a whole number of the capacities' units stands for it.
_FLOAT_NOISE = 1e-9


class Malformed(Exception):
    """An answer has the wrong shape. The message follows the word "returned"."""


class Refutation(str):
    """A result's warning that its answer is wrong."""


@dataclass(frozen=True)
class Given:
    """An instance as built-in values. `rows` are terms, clauses or a graph's edges.

    `weights` belong to the clauses or to the `nodes`. Capacities are multiples of 1/`scale`.
    """

    n: int
    rows: Sequence[Sequence[Any]] = ()
    weights: Sequence[Number] = ()
    lp: Sequence[float] = ()
    nodes: Sequence[Hashable] = ()
    capacities: Mapping[Arc, Number] = field(default_factory=dict)
    source: Hashable = None
    sink: Hashable = None
    scale: int = 1

    @cached_property
    def places(self) -> dict[Hashable, int]:
        return {node: place for place, node in enumerate(self.nodes)}


def _rows(given: Given) -> list[list[int]]:
    return list(map(list, given.rows))


def _network(given: Given) -> Any:
    import networkx

    graph = networkx.DiGraph()
    graph.add_nodes_from(given.nodes)
    graph.add_edges_from((u, v, {"capacity": c}) for (u, v), c in given.capacities.items())
    return graph


def _weighted_graph(given: Given) -> Any:
    import networkx

    graph = networkx.Graph()
    graph.add_nodes_from((v, {"weight": given.weights[at]}) for v, at in given.places.items())
    graph.add_edges_from(given.rows)
    return graph


def number_words(value: Number | float) -> str:
    return str(value) if isinstance(value, int) and abs(value) < 10**15 else f"{float(value):.6g}"


def _unexpected(answer: Any, expected: str) -> Malformed:
    return Malformed(f"{reprlib.repr(answer)}, expected {expected}")


def _number(answer: Any, expected: str) -> Number | float:
    if type(answer) is int:
        return answer
    # NumPy's scalars have `item`.
    value = answer.item() if getattr(answer, "shape", None) == () else answer
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Fraction):
        return Fraction(value)
    if isinstance(value, Real | Decimal) and math.isfinite(value):
        return float(value)
    raise _unexpected(answer, expected)


def _items(answer: Any, expected: str) -> list[Any]:
    if isinstance(answer, str | bytes | dict) or not isinstance(answer, Iterable):
        raise _unexpected(answer, expected)
    return list(answer)


def _read_count(given: Given, answer: Any) -> int:
    count = _number(answer, "the number of models")
    if count != int(count) or not 0 <= count <= 1 << given.n:
        raise _unexpected(answer, f"a whole number of models from 0 to 2^{given.n}")
    return int(count)


def read_literals(given: Given, answer: Any) -> frozenset[int]:
    expected = "the true literals, such as [1, -2]"
    listed = _items(answer, expected)
    if not all(type(each) is int for each in listed):
        if not all(isinstance(each, Integral) and type(each) is not bool for each in listed):
            raise _unexpected(listed, expected)
        listed = list(map(int, listed))
    literals = frozenset(listed)
    for literal in literals:
        if not 0 < abs(literal) <= given.n:
            raise Malformed(f"the literal {literal}, but the variables are 1 to {given.n}")
        if -literal in literals:
            raise Malformed(f"both {abs(literal)} and {-abs(literal)}")
    return literals


def _read_assignment(given: Given, answer: Any) -> frozenset[int]:
    """A variable may be left out only if its value makes no difference."""
    literals = read_literals(given, answer)
    for row in filter(literals.isdisjoint, given.rows if len(literals) < given.n else ()):
        for literal in row:
            if -literal not in literals and -literal not in row:
                listed = reprlib.repr(sorted(literals, key=abs))
                raise Malformed(f"{listed}, with neither {abs(literal)} nor {-abs(literal)}")
    return literals


def read_flow(given: Given, answer: Any) -> dict[Arc, Number]:
    """Return the amounts that are not 0."""
    if not isinstance(answer, Mapping):
        raise _unexpected(answer, "a dict of the form {(u, v): amount}")
    flow: dict[Arc, Number] = {}
    for arc, amount in answer.items():
        if not (isinstance(arc, tuple) and len(arc) == 2 and given.places.keys() >= set(arc)):
            raise Malformed(f"the key {reprlib.repr(arc)}, expected a pair (u, v) of vertices")
        value = _number(amount, f"a number for the arc {arc[0]} -> {arc[1]}")
        if isinstance(value, float):
            units = Fraction(value) * given.scale
            if abs(units - round(units)) <= _FLOAT_NOISE + abs(units) / 10**12:
                units = Fraction(round(units))
            value = units.limit_denominator(10**6) / given.scale
        if value:
            flow[given.nodes[given.places[arc[0]]], given.nodes[given.places[arc[1]]]] = value
    return flow


def read_vertices(given: Given, answer: Any) -> frozenset[int]:
    """Return the vertices' places."""
    listed = _items(answer, "a set or list of vertices")
    for vertex in listed:
        if not isinstance(vertex, Hashable) or vertex not in given.places:
            raise Malformed(f"{reprlib.repr(vertex)} in its cover, which is not a vertex")
    return frozenset(given.places[vertex] for vertex in listed)


class Fault(NamedTuple):
    """`kind` is a word or two for what is wrong, and `detail` gives the evidence."""

    kind: str
    detail: str


def _judge_model(given: Given, literals: frozenset[int] | None) -> Fault | None:
    if literals is None:
        return None
    for row in filter(literals.isdisjoint, given.rows):
        if not any(-literal in row for literal in row):
            listed, clause = reprlib.repr(sorted(literals, key=abs)), reprlib.repr(list(row))
            return Fault("not a model", f"{listed} leaves the clause {clause} false")
    return None


def _judge_cover(given: Given, cover: frozenset[int]) -> Fault | None:
    for u, v in given.rows:
        if given.places[u] not in cover and given.places[v] not in cover:
            return Fault("not a cover", f"it takes neither end of the edge {u} - {v}")
    return None


def gains(flow: Mapping[Arc, Number]) -> dict[Hashable, Number]:
    """Return each vertex's inflow less its outflow."""
    gained: dict[Hashable, Number] = defaultdict(int)
    for (u, v), amount in flow.items():
        gained[u] -= amount
        gained[v] += amount
    return gained


def residual_tree(given: Given, flow: Mapping[Arc, Number]) -> dict[Hashable, Hashable]:
    """Map each vertex that the source reaches in the residual graph to the one before it."""
    onward = defaultdict(list)
    for (u, v), capacity in given.capacities.items():
        if flow.get((u, v), 0) < capacity:
            onward[u].append(v)
        if (u, v) in flow:
            onward[v].append(u)
    before, queue = {given.source: given.source}, [given.source]
    for u in queue:
        for v in onward[u]:
            if v not in before:
                before[v] = u
                queue.append(v)
    return before


def _judge_flow(given: Given, flow: Mapping[Arc, Number]) -> Fault | None:
    for (u, v), amount in flow.items():
        if not 0 <= amount <= given.capacities.get((u, v), 0):
            capacity = given.capacities.get((u, v))
            limit = "is no arc" if capacity is None else f"takes 0 to {number_words(capacity)}"
            return Fault(
                "not a flow", f"it puts {number_words(amount)} on {u} -> {v}, which {limit}"
            )
    gained = gains(flow)
    for v, gain in gained.items():
        if gain and v not in (given.source, given.sink):
            side, gap = ("more", gain) if gain > 0 else ("less", -gain)
            return Fault(
                "not a flow", f"vertex {v} takes in {number_words(gap)} {side} than it sends"
            )
    before, path = residual_tree(given, flow), [given.sink]
    if given.sink not in before:
        return None
    while path[-1] != given.source:
        path.append(before[path[-1]])
    steps = " -> ".join(map(str, path[::-1][:12])) + " …" * (len(path) > 12)
    value = number_words(gained[given.sink])
    return Fault("not maximum", f"its value is {value}, and the residual path {steps} adds more")


class Contract(NamedTuple):
    """`arguments` makes each argument afresh for each call, so that a function may change it.

    `judge` says what is wrong with one answer, as far as that shows without knowing the truth.
    `promises` is the range of a promise, and `claim` words it. `read_state` reads a step's state.
    """

    arguments: Mapping[str, Callable[[Given], Any]]
    read: Callable[[Given, Any], Any]
    claim: str
    judge: Callable[[Given, Any], Fault | None] = lambda *_: None
    promises: tuple[float, float] | None = None
    read_state: Callable[[Given, Any], Any] = read_literals
    # The measures of work that happens inside a function, where we cannot count it.
    unseen: tuple[str, ...] = ()


_CLAUSES = {"clauses": _rows, "n": lambda given: given.n}

CONTRACTS = {
    "count": Contract(
        {"terms": _rows, "n": lambda given: given.n},
        lambda _, answer: _number(answer, "one draw, as a number"),
        "an unbiased estimate",
    ),
    "layers": Contract(_CLAUSES, _read_count, "the exact count", unseen=("work",)),
    "maxsat": Contract(
        {
            **_CLAUSES,
            "weights": lambda given: list(given.weights),
            "lp": lambda given: dict(enumerate(given.lp, 1)),
        },
        _read_assignment,
        "expects {} × the optimum",
        promises=(0, 1),
    ),
    "walk": Contract(
        _CLAUSES,
        lambda given, answer: None if answer is None else _read_assignment(given, answer),
        "finds a model now and then",
        _judge_model,
        unseen=("flips", "fewest_false"),
    ),
    "flow": Contract(
        {"graph": _network, "source": lambda given: given.source, "sink": lambda given: given.sink},
        read_flow,
        "a maximum flow",
        _judge_flow,
        read_state=read_flow,
        unseen=(
            "arc_scans",
            "pushes",
            "saturating_pushes",
            "relabels",
            "greatest_height",
            "augmentations",
        ),
    ),
    "cover": Contract(
        {"graph": _weighted_graph},
        read_vertices,
        "at most {} × the optimum",
        _judge_cover,
        promises=(1, math.inf),
        read_state=read_vertices,
    ),
}
