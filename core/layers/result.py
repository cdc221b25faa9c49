"""What a run of the layers reports."""

from dataclasses import dataclass, field
from typing import Any

from core.layers.forecast import Forecast
from core.run import Result


@dataclass(frozen=True)
class Details:
    """Private data for plots.

    `growing` has the sets met so far in each layer of the unfinished pass. The two times are those
    at which each layer was, and is forecast to be, finished; they depend on the machine.
    `course` has brute force's assignments tried and models found, at checkpoints.
    """

    n: int
    tautologies: int = 0
    forecast: Forecast = field(default_factory=Forecast)
    growing: tuple[int, ...] = ()
    layer_seconds: tuple[float, ...] = ()
    forecast_seconds: tuple[float, ...] = ()
    course: tuple[tuple[int, int], ...] = ()
    # Of the n variables, so many are fixed by the others.
    helpers: int = 0


@dataclass(frozen=True, kw_only=True)
class LayersResult(Result):
    """The finished layers of a CNF, and what they prove.

    `layer_sizes` holds |N_1|, |N_2|, … and `partial_sums` the alternating sum after each; the last
    sum of a `complete` run is the number of falsifying assignments. `models` is None unless the run
    is complete, but always lies from `models_lower` to `models_upper`. `satisfiable` is None while
    those two leave it open. `assignment` is a model as signed variables, found once the count is
    complete, and `verified` says that it was checked against the formula.

    Brute force has no layers. It reports `assignments_tried`, and the first model among them.
    """

    complete: bool
    layer_sizes: tuple[int, ...] = ()
    partial_sums: tuple[int, ...] = ()
    models: int | None
    models_lower: int
    models_upper: int
    satisfiable: bool | None
    assignment: tuple[int, ...] | None = None
    verified: bool = False
    assignments_tried: int = 0
    details: Details = field(repr=False, compare=False)

    @property
    def work(self) -> int:
        """Count the independent sets met, or the assignments tried."""
        return self.assignments_tried + sum(self.layer_sizes) + sum(self.details.growing)


def bracketed(lower: int, upper: int, *, complete: bool, **fields: Any) -> LayersResult:
    """Return the result of a run that has bounded the models so, with what the bounds imply."""
    return LayersResult(
        complete=complete,
        models=lower if complete else None,
        models_lower=lower,
        models_upper=upper,
        satisfiable=True if lower > 0 else False if upper == 0 else None,
        **fields,
    )
