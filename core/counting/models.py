"""Uniform satisfying assignments of a DNF: the hits of a sampler."""

import numpy as np

from core import limits
from core.assignments import signed_variables
from core.counting.terms import terms_of
from core.counting.universes import measure_universes
from core.formula import Formula
from core.generators.draws import Draws
from core.run import SLICE_SECONDS, Clock, Progress, Run, stage

SAMPLED_VALUES = limits.Limit(10_000_000, "values in the sampled assignments")


def sample_models(
    formula: Formula, wanted: int, seed: int, clock: Clock
) -> Run[tuple[tuple[int, ...], ...]]:
    """Independent models of a DNF: uniform, or in proportion to their probability if weighted.

    Each model has one first true term, so each is hit equally often. There are fewer than
    `wanted` only if there is no model or time runs out.
    """
    universes = yield from stage(measure_universes(terms_of(formula), clock))
    if universes is None or universes.pairs == 0:
        return ()
    chances = np.full(formula.n, 0.5)
    for variable, chance in formula.probabilities:
        chances[variable - 1] = chance
    tosses = Draws(seed)
    models: list[tuple[int, ...]] = []
    next_report = clock.seconds + SLICE_SECONDS
    sampler, index = universes.sampler(universes.smaller_mode), 0
    while len(models) < wanted and not clock.expired:
        scores = np.zeros((1, sampler.lanes))
        block = sampler.fill(seed, index, scores)
        index += 1
        for lane in np.flatnonzero(scores)[: wanted - len(models)].tolist():
            assignment = tosses.uniforms(formula.n) < chances
            assignment[universes.terms.variables - 1] = block.values & np.uint64(1 << lane) != 0
            models.append(signed_variables(assignment))
        if clock.seconds > next_report:
            yield Progress(len(models) / wanted, "Sampling satisfying assignments")
            next_report = clock.seconds + SLICE_SECONDS
    return tuple(models)
