"""A sweep's rows, gathered into the series that plots and readings show."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import Any

from core.experiments.files import File
from core.experiments.rows import DONE, Row, measures_of
from core.experiments.sweep import Settings, Sweep

# The measures that are 0 or 1 for a run, so that their mean is a share of the runs.
SHARES = ("found", "guaranteed", "satisfiable")
# Both kinds of band hold 80%: this is the normal distribution's 90th percentile.
_Z = 1.2816


@dataclass(frozen=True)
class Cell:
    """The runs of one method at one setting, which differ only in their seeds."""

    x: Any
    rows: list[Row]
    measure: str

    @cached_property
    def values(self) -> list[float]:
        finished = (row.value(self.measure) for row in self.rows if row.status == DONE)
        return sorted(value for value in finished if value is not None)

    @property
    def mean(self) -> float | None:
        """None if a run fell short: a mean of the other runs alone would flatter the method."""
        if not self.values or any(row.fell_short for row in self.rows):
            return None
        return math.fsum(value / len(self.values) for value in self.values)

    @property
    def spread(self) -> tuple[float, float]:
        """The 10th and 90th percentiles; for a share, Wilson's 80% interval."""
        count = len(self.values)
        if self.measure not in SHARES:
            outside = count // 10
            return self.values[outside], self.values[-1 - outside]
        share, pull = min(1.0, max(0.0, fmean(self.values))), _Z**2 / count
        half = _Z * math.sqrt(share * (1 - share) / count + pull / (4 * count))
        return (share + pull / 2 - half) / (1 + pull), (share + pull / 2 + half) / (1 + pull)


@dataclass(frozen=True)
class Series:
    """`held` gives the values of any other parameters and options that the sweep varies."""

    method: str
    held: Settings
    cells: list[Cell]

    @property
    def means(self) -> dict[Any, float]:
        return {cell.x: mean for cell in self.cells if (mean := cell.mean) is not None}


def series_of(sweep: Sweep, rows: Iterable[Row], axis: str, measure: str) -> list[Series]:
    """One series for each method and each setting of what varies but is not on the axis.

    For files, the axis is their size n or m, and a file that could not be read is left out.
    """
    others = [name for name in sweep.varied if name != axis]
    groups: dict[tuple[int, Settings], dict[Any, list[Row]]] = {}
    for row in rows:
        values = {"n": row.n, "m": row.m} | row.case.settings
        if values[axis] is None:
            continue
        key = sweep.methods.index(row.case.method), tuple((name, values[name]) for name in others)
        groups.setdefault(key, {}).setdefault(values[axis], []).append(row)
    return [
        Series(sweep.methods[place], held, [Cell(x, cells[x], measure) for x in sorted(cells)])
        for (place, held), cells in sorted(groups.items(), key=lambda group: group[0])
    ]


def more_is_better(sweep: Sweep, measure: str) -> bool:
    return measure in SHARES or measures_of(sweep.problem)[measure].more_is_better


def ranked(
    rows: Iterable[Row], method: str, measure: str, greatest_first: bool = False
) -> list[tuple[float, Row]]:
    """Return a method's finished runs in order of their values: its line in a cactus plot."""
    own = (row for row in rows if row.case.method == method and row.status == DONE)
    valued = [(value, row) for row in own if (value := row.value(measure)) is not None]
    return sorted(valued, key=lambda pair: pair[0], reverse=greatest_first)


def in_order(sweep: Sweep, rows: Iterable[Row]) -> list[Row]:
    """By instance, seed, method and options, whatever the order in which they finished."""
    places = {file: place for place, file in enumerate(sweep.files)}

    def key(row: Row) -> tuple[Sequence[Any], int, int, Settings]:
        instance, method, seed, options = row.case
        first = [places[instance]] if isinstance(instance, File) else instance
        return first, seed, sweep.methods.index(method), options

    return sorted(rows, key=key)
