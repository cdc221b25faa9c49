"""Simulated annealing over small instances, restarted in rounds that grow longer.

The walk depends on the seed and the scores alone. A time limit only decides where it is cut off.
"""

import math
from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from random import Random

from core.search.forms import Form, Space

# A score is the logarithm of a measure, signed so that higher is worse for the method. So one
# temperature suits every measure: at 0.01, losing 1% is accepted with probability 1/e.
Score = Callable[[Form], float]
Scored = tuple[float, Form]

_HOT, _COLD = 0.015, 0.001
_FIRST_STEPS, _GROWTH = 1000, 1.5
# Each round begins at the best of so many random forms. A formula's measures have wide plateaus,
# so a good start matters more for it.
_GRAPH_DRAWS, _FORMULA_DRAWS = 60, 300
# The chances that a change is a nudge, a renumbering or a twinning, and that another follows.
_NUDGE, _RENUMBERING, _TWINNING, _ANOTHER = 0.25, 0.05, 0.1, 0.25


def anneal(space: Space, score: Score, rng: Random) -> Iterator[None]:
    """Call `score` on ever worse forms without end, and yield after each call."""
    steps, best = _FIRST_STEPS, None
    while True:
        drawn = []
        for _ in range(_GRAPH_DRAWS if space.is_graph else _FORMULA_DRAWS):
            drawn.append((score(form := _start(space, rng)), form))
            yield
        found = yield from _cool(space, score, rng, max(drawn), steps)
        # A fresh start finds other shapes, and a second walk gets more out of the best one.
        best = yield from _cool(space, score, rng, max(best or found, found), steps)
        steps = int(steps * _GROWTH)


def _cool(
    space: Space, score: Score, rng: Random, start: Scored, steps: int
) -> Generator[None, None, Scored]:
    """Walk from the start as the temperature falls, and return the best form on the way."""
    best = current = start
    for step in range(steps):
        form = _neighbour(space, current[1], rng)
        heat = _HOT * (_COLD / _HOT) ** (step / steps)
        if (value := score(form)) >= current[0] - heat * rng.expovariate(1):
            current = value, form
            best = max(best, current)
        yield
    return best


def _start(space: Space, rng: Random) -> Form:
    """Return a random form. It may be sparse or narrow, or have one number far above the rest."""
    m = rng.choice((space.m, space.m, rng.randint(1, space.m)))
    width, top = (rng.choice((most, min(3, most))) for most in (space.width, space.top))
    n = space.n
    if not space.is_graph and rng.random() < 0.7:
        # Rows over few variables get in each other's way, which rows over many seldom do.
        n = rng.randint(min(3, n), min(4, n))
    form = replace(space, n=n, m=m, top=top, width=width).random(rng)._replace(n=space.n)
    if not form.numbers or top == space.top:
        return form
    places = rng.sample(range(len(form.numbers)), len(form.numbers))
    heavy = places[0] if form.is_graph else max(places, key=lambda at: len(form.parts[at]))
    return form.with_number(heavy, space.top)


def _neighbour(space: Space, form: Form, rng: Random) -> Form:
    move = rng.random()
    if move < _NUDGE and form.numbers:
        index = rng.randrange(len(form.numbers))
        form = form.with_number(index, _near(form.numbers[index], space, rng))
    elif move > 1 - _TWINNING and form.kind == "graph":
        # A bad graph often repeats one vertex, and no single edge or weight leads to another copy.
        u, v = rng.sample(range(form.n), 2)
        edges = [edge for edge in form.parts if v not in edge]
        edges += [(v, sum(edge) - u) for edge in edges if u in edge]
        form = form._replace(parts=tuple(edges[: space.m]))
        form = form.with_number(v, _near(form.numbers[u], space, rng))
    elif move > 1 - _RENUMBERING and form.kind == "flow" and form.n > 3:
        # The order of the vertices decides which one a method takes first.
        u, v = rng.sample(range(2, form.n), 2)
        other = {u: v, v: u}
        arcs = (tuple(other.get(end, end) for end in arc) for arc in form.parts)
        form = form._replace(parts=tuple(arcs))
    else:
        form = space.mutate(form, rng)
    return _neighbour(space, form, rng) if rng.random() < _ANOTHER else form


def _near(number: int, space: Space, rng: Random) -> int:
    return min(max(round(number * rng.lognormvariate(0, 0.25) + rng.gauss(0, 1)), 1), space.top)


def score_of(value: float, lowest: bool) -> float:
    """Return the score of a measure's value, where `lowest` says that less is worse."""
    return math.log(value + 1e-9) * (-1 if lowest else 1)
