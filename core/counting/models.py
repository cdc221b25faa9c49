"""Single draws with their assignments: for the step-through table, and as uniform models."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.assignments import signed_variables
from core.counting import kernels
from core.counting.terms import terms_of
from core.counting.universes import Universes, universes_of
from core.formula import Formula
from core.generators.draws import Draws
from core.run import SLICE_SECONDS, Clock, Progress, Run

SAMPLED_VALUES = limits.Limit(10_000_000, "values in the sampled assignments")


class Draw(NamedTuple):
    """`values` are those of the used variables. `term` is the one picked, by its place in Terms."""

    values: NDArray[np.bool_]
    term: int | None
    score: float


def recorded_blocks(
    universes: Universes, mode: int, seed: int, hits_only: bool = False
) -> Iterator[list[Draw]]:
    """The very draws that an estimate with this seed makes, a block at a time."""
    block = universes.new_block()
    for index in count():
        scores = np.zeros((1, kernels.LANES))
        kernels.draw_blocks(universes.terms.rows, universes.odds, block, mode, seed, index, scores)
        yield [
            Draw(
                block.values & np.uint64(1 << lane) != 0,
                None if mode == kernels.ANY_TERM else int(block.picked[lane]),
                score,
            )
            for lane, score in enumerate(scores[0].tolist())
            if score or not hits_only
        ]


def sample_models(
    formula: Formula, wanted: int, seed: int, clock: Clock
) -> Run[tuple[tuple[int, ...], ...]]:
    """Independent models of a DNF: uniform, or in proportion to their probability if weighted.

    Each model has one first true term, so each is hit equally often. There are fewer than
    `wanted` only if there is no model or time runs out.
    """
    universes = universes_of(terms_of(formula))
    if universes.pairs == 0:
        return ()
    chances = np.full(formula.n, 0.5)
    for variable, chance in formula.probabilities:
        chances[variable - 1] = chance
    tosses = Draws(seed)
    models: list[tuple[int, ...]] = []
    next_report = clock.seconds + SLICE_SECONDS
    blocks = recorded_blocks(universes, universes.smaller_mode, seed, hits_only=True)
    while len(models) < wanted and not clock.expired:
        for hit in next(blocks)[: wanted - len(models)]:
            assignment = tosses.uniforms(formula.n) < chances
            assignment[universes.terms.variables - 1] = hit.values
            models.append(signed_variables(assignment))
        if clock.seconds > next_report:
            yield Progress(len(models) / wanted, "Sampling satisfying assignments")
            next_report = clock.seconds + SLICE_SECONDS
    return tuple(models)
