"""Further exercises like a given one. They exist in Practise only, and replace nothing."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from random import Random
from typing import Any

import numpy as np

from core.exact import Amounts
from core.formula import Formula
from core.graph import Graph

_SMALLEST_RANGE, _LARGEST_RANGE = 9, 30


def variant(
    instance: Any,
    options: Mapping[str, Any],
    number: int,
    vary: Callable[[Any, Random], Any] | None = None,
) -> tuple[Any, dict[str, Any]]:
    """Return an instance of the same shape, with options for another seed.

    Number 0 is the given. `vary` is a view's own way to change the instance.
    """
    changed = dict(options)
    if not number:
        return instance, changed
    random = Random(number)
    if "seed" in changed:
        changed["seed"] = Random(f"{changed['seed']} {number}").getrandbits(31)
    if vary is not None:
        return vary(instance, random), changed
    if isinstance(instance, Formula):
        return _disguised(instance, random), changed
    # Where edges can fail, their numbers are chances, and the new seed is change enough.
    if isinstance(instance, Graph) and "failure" not in options:
        capacities, weights = (_redrawn(a, random) for a in (instance.capacities, instance.weights))
        return replace(instance, capacities=capacities, weights=weights), changed
    return instance, changed


def _disguised(formula: Formula, random: Random) -> Formula:
    """Shuffle the rows, and permute and negate the variables, which leaves it just as hard."""
    order = random.sample(range(formula.m), formula.m)
    own = formula.own_n
    images = [random.choice((v, -v)) for v in random.sample(range(1, own + 1), own)]
    images += range(own + 1, formula.n + 1)

    def image(literal: int) -> int:
        return images[literal - 1] if literal > 0 else -images[-literal - 1]

    weights, planted = formula.weights, None
    if formula.planted is not None:
        planted = np.zeros(formula.n, np.bool_)
        planted[np.abs(images) - 1] = formula.planted == (np.array(images) > 0)
    chances = ((abs(image(v)), p if image(v) > 0 else 1 - p) for v, p in formula.probabilities)
    return Formula.from_rows(
        formula.kind,
        (sorted(map(image, formula.row(row)), key=abs) for row in order),
        formula.n,
        names=formula.names,
        weights=None if weights is None else Amounts(weights.units[order], weights.scale),
        hard=None if formula.hard is None else formula.hard[order],
        probabilities=tuple(sorted(chances)),
        planted=planted,
        helpers=formula.helpers,
    )


def _redrawn(amounts: Amounts, random: Random) -> Amounts:
    """Return small random whole numbers instead. A 0 stays, since it may stand for no limit."""
    largest = int(amounts.units.max(initial=0)) // amounts.scale
    top = min(max(largest, _SMALLEST_RANGE), _LARGEST_RANGE)
    return Amounts(np.array([each and random.randint(1, top) for each in amounts.units.tolist()]))
