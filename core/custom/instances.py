"""The instances that a check tries: known traps, and random ones of growing size."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from random import Random

from core.search.forms import Form, Part, Space

# The most variables or vertices, and parts, of a small instance and of a larger one.
SIZES = {
    "count": ((6, 6), (11, 12)),
    "layers": ((6, 8), (10, 11)),
    "maxsat": ((6, 10), (10, 30)),
    "walk": ((6, 14), (9, 35)),
    "flow": ((9, 22), (20, 80)),
    "cover": ((8, 14), (13, 30)),
}


def random_form(problem: str, kind: str, n: int, m: int, rng: Random, odd: bool = False) -> Form:
    """Return a form with at most n variables or vertices and m parts, mostly near those sizes."""
    n, m = max(2 if kind in ("flow", "graph") else 1, n - rng.randrange(2)), rng.randint(1, m)
    width = 3 if problem == "walk" else rng.choice((2, 3, 3, 5))
    return Space(kind, n, m, rng.choice((1, 3, 9, 100)), width, odd).random(rng)


def variant_of(trap: Form, rng: Random) -> Form:
    """Return a trap after a few random changes."""
    space = Space(trap.kind, trap.n, len(trap.parts) + 2, max([9, *trap.numbers]), odd=True)
    for _ in range(rng.randint(1, 5)):
        trap = space.mutate(trap, rng)
    return trap


def _formulas() -> Iterator[tuple[int, tuple[Part, ...]]]:
    yield 2, ((1,), (1, 2))
    yield 3, ((1,),)
    yield 3, ((3,), (-3, 1))
    yield 1, ((1,), (1,))
    yield 3, ((1, 2), (2, 3), (1, 3))
    for n in (1, 2, 3):
        rows = tuple(product(*((v, -v) for v in range(1, n + 1))))
        yield from ((n, rows), (n, rows[1:]), (n, rows[:-1]))
    yield 6, tuple((v,) for v in range(1, 7))
    yield 6, tuple((-v,) for v in range(1, 7))
    yield 7, (tuple(range(1, 8)),)
    yield 2, ()
    for odd in ((1, 1), (1, -1), (1, 2, 1), (2, 1, -1), ()):
        yield from ((2, (odd,)), (2, (odd, (2,))), (2, ((-1,), odd)))


def _even_lp(k: int, sign: int) -> Form:
    """Return a formula whose LP puts 1/k on each literal of its one heavy clause."""
    literals = [sign * v for v in range(1, k + 1)]
    chain = [(-literals[at - 1], literals[at]) for at in range(k)]
    rows = (tuple(literals), *chain, (-literals[0],))
    return Form("wcnf", k, rows, (1000, *[2] * k, 1))


def _networks() -> Iterator[Form]:
    yield Form("flow", 2, ())
    yield Form("flow", 3, ((0, 2), (2, 1), (2, 0), (1, 2), (1, 0)), (3, 2, 1, 4, 5))
    yield Form("flow", 3, ((0, 2), (0, 2), (2, 2), (0, 0), (2, 1), (0, 1)), (1, 2, 5, 5, 4, 0))
    for n in (3, 5, 9):
        # The excess must climb all the way back along this path.
        path = (0, *range(2, n), 1)
        yield Form("flow", n, tuple(pairwise(path)), (*[9] * (n - 2), 1))
    # The shortest path takes the arc 2→3, whose flow a later path has to undo.
    arcs = ((0, 2), (2, 3), (3, 1), (0, 4), (4, 5), (5, 3), (2, 6), (6, 7), (7, 1))
    # An opposite arc must add to that room, and not replace it.
    for opposite, wide in product(((), ((3, 2),)), (1, 9)):
        capacities = (1, 1, 1, *[wide] * 6, *[1] * len(opposite))
        yield Form("flow", 8, arcs + opposite, capacities)
        yield Form("flow", 8, (arcs + opposite)[::-1], capacities[::-1])
    yield Form("flow", 4, ((0, 2), (0, 3), (2, 3), (2, 1), (3, 1)), (1000, 1000, 1, 1000, 1000))


def _graphs() -> Iterator[Form]:
    yield Form("graph", 2, (), (1, 1))
    for weights in ((1, 1), (1, 100), (100, 1), (0, 1), (0, 0)):
        for edges in (((0, 1),), ((0, 0),), ((0, 0), (0, 1)), ((0, 1), (1, 0))):
            yield Form("graph", 2, edges, weights)
    for n in range(3, 10):
        yield Form("graph", n, tuple(combinations(range(n), 2)), (1,) * n)
        yield Form("graph", n, tuple((v, (v + 1) % n) for v in range(n)), (1,) * n)
        star = tuple((0, leaf) for leaf in range(1, n))
        # On the last of these, greedy takes every leaf and pays 1 + 1/2 + … times the centre.
        harmonic = (841, *(840 // leaf for leaf in range(1, n)))
        for weights_ in ((1,) * n, (100, *[1] * (n - 1)), (3, *[2] * (n - 1)), harmonic):
            yield Form("graph", n, star, weights_)


def traps(kind: str) -> Iterator[Form]:
    """Yield instances on which the usual mistakes show, and those with the usual oddities."""
    if kind in ("flow", "graph"):
        yield from _networks() if kind == "flow" else _graphs()
        return
    for n, rows in _formulas():
        yield Form(kind, n, rows, (1,) * len(rows) * (kind == "wcnf"))
    if kind == "wcnf":
        for weights in ((1, 1, 9), (0, 0, 1), (0, 0, 0)):
            yield Form(kind, 1, ((1,), (1,), (-1,)), weights)
        yield from (_even_lp(k, sign) for k in (2, 3, 4, 6, 8) for sign in (1, -1))
