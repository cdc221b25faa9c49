"""Simulated annealing over small instances, restarted in rounds that grow longer.

The walk depends on the seed and the scores alone. A time limit only decides where it is cut off.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from core.search.forms import Form, Space

# A score is the logarithm of a measure, signed so that higher is worse for the method. So one
# temperature suits every measure: at 0.02, losing 2% is accepted with probability 1/e.
Score = Callable[[Form], float]

_HOT, _COLD = 0.025, 0.002
_FIRST_STEPS, _GROWTH = 200, 3
# Each round begins at the best of some random forms: so many a step, up to a limit.
_DRAWS_A_STEP, _MOST_DRAWS = 0.5, 500
# The chances that a change is a nudge, that it is a renumbering, and that another follows.
_NUDGE, _RENUMBERING, _ANOTHER = 0.25, 0.05, 0.25


def anneal(space: Space, score: Score, rng: Random) -> Iterator[None]:
    """Call `score` on ever worse forms without end, and yield after each call."""
    steps = _FIRST_STEPS
    while True:
        drawn = []
        for _ in range(min(int(steps * _DRAWS_A_STEP), _MOST_DRAWS)):
            drawn.append((score(form := _start(space, rng)), form))
            yield
        level, current = max(drawn)
        for step in range(steps):
            form, heat = _neighbour(space, current, rng), _HOT * (_COLD / _HOT) ** (step / steps)
            if (value := score(form)) >= level - heat * rng.expovariate(1):
                level, current = value, form
            yield
        steps *= _GROWTH


def _start(space: Space, rng: Random) -> Form:
    """Return a random form. It may be sparse or narrow, or have one number far above the rest."""
    m = rng.choice((space.m, space.m, rng.randint(1, space.m)))
    width, top = (rng.choice((most, min(3, most))) for most in (space.width, space.top))
    form = replace(space, m=m, top=top, width=width).random(rng)
    if form.numbers and top < space.top:
        return form.with_number(rng.randrange(len(form.numbers)), space.top)
    return form


def _neighbour(space: Space, form: Form, rng: Random) -> Form:
    move = rng.random()
    if move < _NUDGE and form.numbers:
        index = rng.randrange(len(form.numbers))
        number = round(form.numbers[index] * rng.lognormvariate(0, 0.25) + rng.gauss(0, 1))
        form = form.with_number(index, min(max(number, 1), space.top))
    elif move > 1 - _RENUMBERING and form.kind == "flow" and form.n > 3:
        # The order of the vertices decides which one a method takes first.
        u, v = rng.sample(range(2, form.n), 2)
        other = {u: v, v: u}
        arcs = (tuple(other.get(end, end) for end in arc) for arc in form.parts)
        form = form._replace(parts=tuple(arcs))
    else:
        form = space.mutate(form, rng)
    return _neighbour(space, form, rng) if rng.random() < _ANOTHER else form


def score_of(value: float, lowest: bool) -> float:
    """Return the score of a measure's value, where `lowest` says that less is worse."""
    return math.log(value + 1e-9) * (-1 if lowest else 1)
