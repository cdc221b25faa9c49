"""Awkward large shapes with a limit of 1 s: how late each run ends, and its longest step.

A run can be stopped only between two steps, so the longest one is how long Stop may take.
"""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pysat.card import CardEnc, EncType

import core
from benchmarks.harness import Bench, Row
from core import cover, flow, layers, maxsat, walk
from core.counting import colouring, dnf, knapsack
from core.exact import Amounts
from core.formula import Formula, FormulaKind
from core.graph import Graph
from core.knapsack import Knapsack
from core.problem import Problem

TITLE = "Time limits: the longest step of a run with a limit of 1 s"
LIMIT = 1.0
# Kernels are compiled on an instance that is this many times smaller.
_WARM_UP = 100


class Shape(NamedTuple):
    """`name` has a place for the size, and `build` makes an instance of that size."""

    name: str
    size: int
    build: Callable[[int], Any]
    problem: Problem[Any]
    methods: tuple[str, ...] = ("auto",)


def _random() -> np.random.Generator:
    return np.random.default_rng(1)


def _floats(count: int) -> Amounts:
    return Amounts.of(Fraction(str(each)) for each in _random().random(count).tolist())


def _huge(count: int) -> Amounts:
    return Amounts.of(each * 10**290 + 1 for each in _random().integers(1, 10**9, count).tolist())


def _formula(kind: FormulaKind, n: int, rows: NDArray[Any], **rest: Any) -> Formula:
    return Formula(kind, n, rows.ravel(), np.arange(0, rows.size + 1, rows.shape[1]), **rest)


def _rows(n: int, m: int, width: int = 3) -> NDArray[np.int64]:
    random = _random()
    return random.integers(1, n + 1, (m, width)) * random.choice((-1, 1), (m, width))


def _choice(hard: list[list[int]], items: int, heaviest: int = 1_000) -> Formula:
    """Each of the first variables is an item that is worth its weight if it is true."""
    units = np.append(np.zeros(len(hard), np.int64), _random().integers(1, heaviest + 1, items))
    rows = [*hard, *([item] for item in range(1, items + 1))]
    return Formula.from_rows("wcnf", rows, weights=Amounts(units), hard=units == 0)


def at_most(bound: int, items: int, heaviest: int = 1_000) -> Formula:
    counter = CardEnc.atmost(list(range(1, items + 1)), bound, encoding=EncType.seqcounter)
    return _choice(counter.clauses, items, heaviest)


def _not_all(items: int) -> Formula:
    return _choice([list(range(-items, 0))], items)


def _weighted(weights: Callable[[int], Amounts]) -> Callable[[int], Formula]:
    return lambda m: _formula("wcnf", m // 8 + 3, _rows(m // 8 + 3, m, 2), weights=weights(m))


def _random_cnf(m: int) -> Formula:
    return _formula("cnf", m // 5 + 3, _rows(m // 5 + 3, m))


def _one_row(kind: FormulaKind) -> Callable[[int], Formula]:
    """One row holds every variable, and a few short ones keep the answer from being obvious."""
    return lambda n: Formula.from_rows(kind, [range(1, n + 1), *_rows(40, 200).tolist()])


def _unused(kind: FormulaKind) -> Callable[[int], Formula]:
    return lambda n: _formula(kind, max(n, 60), _rows(60, 400))


def _copies(kind: FormulaKind) -> Callable[[int], Formula]:
    return lambda m: _formula(kind, 60, np.resize(_rows(60, 400), (m, 3)))


def _with_probabilities(rows: Callable[[int], NDArray[Any]]) -> Callable[[int], Formula]:
    def build(n: int) -> Formula:
        chances = (Fraction(str(each)) for each in (1 - _random().random(n) / 2).tolist())
        return _formula("dnf", n, rows(n), probabilities=tuple(enumerate(chances, 1)))

    return build


_two_terms = _with_probabilities(lambda n: np.resize(np.arange(1, n + 1), (2, n // 2 + 1)))
_short_terms = _with_probabilities(lambda n: _rows(n, n))


def _with_units(m: int) -> Formula:
    return core.generate("mixed-cnf", n=m // 4 + 3, m=m, min_k=1, max_k=3, seed=1)


def _graph(weights: Callable[[int], Amounts]) -> Callable[[int], Graph]:
    def build(m: int) -> Graph:
        n = m // 5 + 2
        return Graph.from_arrays(n, *_random().integers(0, n, (2, m)), weights=weights(n))

    return build


def _network(m: int) -> Graph:
    n = m // 10 + 2
    tails, heads = _random().integers(0, n, (2, m))
    return Graph.from_arrays(n, tails, heads, _floats(m), source=0, sink=1)


def _star(n: int) -> Graph:
    return Graph.from_arrays(n, np.zeros(n - 1, np.int32), np.arange(1, n))


def _dense(n: int) -> Graph:
    tails, heads = np.triu(_random().random((n, n)) < 0.5, 1).nonzero()
    return Graph.from_arrays(n, tails, heads)


def _knapsack(n: int) -> Knapsack:
    return Knapsack(Amounts(_random().integers(1, 10**15, n)), n * 10**14)


_ROUNDING = ("best-of-two", "derandomized", "exact")
_COUNTING = ("auto", "klm", "exact")
_FLOWS, _COVERS = tuple(flow.PROBLEM.methods), tuple(cover.PROBLEM.methods)
_WALKS = tuple(walk.PROBLEM.methods)
SHAPES = (
    Shape("at most 1 of {} items", 4_000, lambda n: at_most(1, n), maxsat.PROBLEM, _ROUNDING),
    Shape("at most 1 of {} equal items", 4_000, lambda n: at_most(1, n, 1), maxsat.PROBLEM),
    Shape("at most 1 of {} items", 1_400, lambda n: at_most(1, n), maxsat.PROBLEM, _ROUNDING),
    Shape("at most 5 of {} items", 20_000, lambda n: at_most(5, n), maxsat.PROBLEM),
    Shape("not all of {} items", 200_000, _not_all, maxsat.PROBLEM),
    Shape("not all of {} items", 4_500, _not_all, maxsat.PROBLEM, _ROUNDING),
    Shape("{} clauses of width 1–3", 1_000_000, _with_units, maxsat.PROBLEM, _ROUNDING),
    Shape("{} float weights", 200_000, _weighted(_floats), maxsat.PROBLEM, _ROUNDING),
    Shape("{} weights of 300 digits", 200_000, _weighted(_huge), maxsat.PROBLEM, _ROUNDING),
    *(
        Shape(name, size, build, problem, methods)
        for problem, methods in (
            (maxsat.PROBLEM, _ROUNDING),
            (walk.PROBLEM, _WALKS),
            (layers.PROBLEM, tuple(layers.PROBLEM.methods)),
            (dnf.PROBLEM, ("exact",)),
        )
        for name, size, build in (
            ("{} random clauses", 1_000_000, _random_cnf),
            ("a clause of {} literals", 1_000_000, _one_row("cnf")),
            ("{} unused variables", 5_000_000, _unused("cnf")),
            ("{} copies of 400 clauses", 1_000_000, _copies("cnf")),
        )
    ),
    Shape("two terms, {} probabilities", 200_000, _two_terms, dnf.PROBLEM, _COUNTING),
    Shape("{} terms and probabilities", 200_000, _short_terms, dnf.PROBLEM, _COUNTING),
    Shape("a term of {} literals", 1_000_000, _one_row("dnf"), dnf.PROBLEM, _COUNTING),
    Shape("a DNF with {} unused variables", 5_000_000, _unused("dnf"), dnf.PROBLEM, _COUNTING),
    Shape("{} copies of 400 terms", 1_000_000, _copies("dnf"), dnf.PROBLEM, _COUNTING),
    Shape("{} items of 15 digits", 200, _knapsack, knapsack.PROBLEM, ("naive", "dyer")),
    Shape("{} edges", 1_000_000, _graph(Amounts.ones), colouring.PROBLEM, ("naive", "forest")),
    Shape("a star of {} vertices", 1_000_000, _star, colouring.PROBLEM, ("naive", "forest")),
    Shape("{} arcs with float capacities", 1_000_000, _network, flow.PROBLEM, _FLOWS),
    Shape("{} edges, float weights", 100_000, _graph(_floats), cover.PROBLEM, _COVERS),
    Shape("{} edges, weights of 300 digits", 100_000, _graph(_huge), cover.PROBLEM, _COVERS),
    Shape("a star of {} vertices", 1_000_000, _star, cover.PROBLEM, _COVERS),
    Shape("half of all edges on {} vertices", 1_000, _dense, cover.PROBLEM, ("exact",)),
)


def run(bench: Bench) -> Iterator[Row]:
    for shape in SHAPES:
        yield from rows_of(shape, bench)


def rows_of(shape: Shape, bench: Bench) -> Iterator[Row]:
    size = max(4, bench.sized(shape.size))
    small, instance = shape.build(max(4, size // _WARM_UP)), shape.build(size)
    limit = LIMIT * min(1.0, bench.scale)
    for method in shape.methods:
        _steps(bench, shape.problem, small, method, limit / 4)
        steps = _steps(bench, shape.problem, instance, method, limit)
        late = sum(steps) - limit
        name = f"{shape.problem.name} `{method}`: {shape.name.format(f'{size:,}')}"
        yield Row(name, max(steps), note=f"{late:.2f} s late" if late > 0 else "in time")


def _steps(
    bench: Bench, problem: Problem[Any], instance: Any, method: str, limit: float
) -> list[float]:
    """Return the seconds that each step of the run takes, up to its result or its refusal."""
    moments = [bench.clock()]
    with (
        suppress(core.InputError),
        closing(problem.start(instance, method, time_limit=limit)) as steps,
    ):
        moments += (bench.clock() for _ in steps)
    return np.diff([*moments, bench.clock()]).tolist()
