"""Layer sizes averaged over random formulas, to set beside `theory`."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from core.generators import generate
from core.layers.count import count_layers, forecast_layers
from core.layers.theory import MODELS, expected_sets
from core.parameters import SEED
from core.run import SLICE_SECONDS, Clock, Progress, Run, stage

# Where more sets than this are expected, the unbiased forecast stands in for counting them.
MOST_COUNTED = 30_000

SWEEP_CLAUSES = (4, 8, 16, 32, 64)
SWEEP_PROBABILITIES = tuple(step / 20 for step in range(1, 11))


@dataclass(frozen=True)
class Average:
    """The layer sizes of random formulas: a row for each formula, a column for each layer."""

    model: str
    n: int
    m: int
    p: float
    sizes: NDArray[np.float64]

    @property
    def counted(self) -> bool:
        return expected_sets(self.model, self.n, self.m, self.p) <= MOST_COUNTED

    @property
    def means(self) -> NDArray[np.float64]:
        return self.sizes.mean(axis=0)

    @property
    def standard_errors(self) -> NDArray[np.float64]:
        return self.sizes.std(axis=0) / np.sqrt(max(1, len(self.sizes) - 1))


def average_sizes(
    model: str, n: int, m: int, p: float, formulas: int, seed: int, clock: Clock
) -> Run[Average | None]:
    """Find the layer sizes of random formulas, or return None if time runs out."""
    average = Average(model, n, m, p, np.zeros((formulas, m)))
    counted, last_report = average.counted, clock.seconds
    for index, row in enumerate(average.sizes):
        own_seed = (seed * formulas + index) % (int(SEED.high) + 1)
        formula = generate(model, n=n, m=m, p=p, seed=own_seed)
        sizes: tuple[float, ...]
        if counted:
            sizes = (yield from stage(count_layers(formula, clock))).layer_sizes
        else:
            sizes = (yield from stage(forecast_layers(formula, clock, own_seed))).sizes
        if clock.expired:
            return None
        row[: len(sizes)] = sizes
        if clock.seconds - last_report > SLICE_SECONDS:
            yield Progress(index / formulas)
            last_report = clock.seconds
    return average


def averages(
    settings: list[tuple[str, int, int, float]], formulas: int, seed: int, clock: Clock
) -> Run[tuple[Average, ...]]:
    """Return an average for each (model, n, m, p), for as long as there is time."""
    done: tuple[Average, ...] = ()
    for setting in settings:
        average = yield from stage(average_sizes(*setting, formulas, seed, clock))
        if average is None:
            break
        done += (average,)
        yield Progress(len(done) / len(settings), "Counting random formulas", done)
    return done


def sweep_settings(n: int) -> list[tuple[str, int, int, float]]:
    grid = product(SWEEP_PROBABILITIES[::-1], SWEEP_CLAUSES, MODELS)
    return [(model, n, m, p) for p, m, model in grid]
