"""What a sweep has produced so far: the input of its figures and readings."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median
from typing import Any, NamedTuple

from boolflow.drawing.style import Look, look
from boolflow.words import text
from core.experiments.files import File
from core.experiments.rows import SECONDS, Row, measures_of
from core.experiments.summary import SHARES, Cell, Series, in_order, series_of
from core.experiments.sweep import Case, Settings, Sweep, combinations, comparable_options
from core.experiments.values import value_text
from core.generators import family_named
from core.problem import Measure


class Entrant(NamedTuple):
    """A method with one setting of the compared options. `rank` is that setting's place."""

    method: str
    label: str
    rank: int
    rows: list[Row]


X_SCALES = {"auto": "Automatic", "linear": "Linear", "log": "Logarithmic"}


class Lines(NamedTuple):
    """How a plot against a parameter is drawn."""

    x_scale: str = "auto"
    medians: bool = False
    bands: bool = True

    def middle_of(self, measure: str) -> str:
        # A share's runs are all 0 or 1, so their median would say next to nothing.
        return "median" if self.medians and measure not in SHARES else "mean"

    def middle(self, cell: Cell) -> float | None:
        if cell.mean is None or self.middle_of(cell.measure) == "mean":
            return cell.mean
        return median(cell.values)


@dataclass(frozen=True)
class SweepOutcome:
    """An outcome holds a sweep's rows in order. `axis` is the parameter, option or size plotted."""

    sweep: Sweep
    rows: list[Row]
    axis: str
    lines: Lines = field(default_factory=Lines)

    @classmethod
    def of(cls, sweep: Sweep, rows: Iterable[Row], axis: str = "") -> "SweepOutcome":
        usable = [name for name, values in sweep.parameters if None not in values]
        numeric = (name for name, values in sweep.compared if type(values[0]) in (int, float))
        usable += numeric if usable else ()
        if axis not in usable:
            axis = next((name for name in (*sweep.varied, *usable) if name in usable), "")
        return cls(sweep, in_order(sweep, rows), axis)

    @cached_property
    def measures(self) -> dict[str, Measure[Any]]:
        """Return the measures that some run has a value for, with the default first."""
        every = measures_of(self.sweep.problem)
        if self.sweep.family is None:
            every = {SECONDS.name: SECONDS} | every
        has = (name for name in every if any(row.value(name) is not None for row in self.rows))
        return {name: every[name] for name in has}

    @cached_property
    def places(self) -> dict[Case, int]:
        return {row.case: place for place, row in enumerate(self.rows)}

    @property
    def axis_label(self) -> str:
        return self.parameter_label(self.axis)

    def parameter_label(self, name: str) -> str:
        family = self.sweep.family
        named = (
            *comparable_options(self.sweep.problem),
            *(family_named(family).parameters if family else ()),
        )
        return next((each.label for each in named if each.name == name), f"Size {name}")

    @cached_property
    def entrants(self) -> list[Entrant]:
        """Return each method under each setting of the compared options, with its rows."""
        entrants = []
        for method in self.sweep.methods:
            for rank, held in enumerate(combinations(self.sweep.compared)):
                own = (row for row in self.rows if row.case.method == method)
                rows = [row for row in own if set(held) <= set(row.case.options)]
                label = self.series_label(Series(method, held, []))
                entrants.append(Entrant(method, label, rank, rows))
        return entrants

    def series(self, measure: str) -> list[Series]:
        return series_of(self.sweep, self.rows, self.axis, measure)

    def method_label(self, method: str) -> str:
        return self.sweep.problem.methods[method].label

    def series_label(self, series: Series) -> str:
        held = self.settings_text(series.held)
        return self.method_label(series.method) + (f", {held}" if held else "")

    def look(self, method: str) -> Look:
        return look(self.sweep.problem.methods, method)

    def settings_text(self, settings: Settings) -> str:
        """Write settings such as "n = 20". A label that ends in its symbol is cut down to that."""
        labels = ((name, self.parameter_label(name), value) for name, value in settings)
        return ", ".join(
            f"{name if label.endswith(f' {name}') else label} = {setting_text(value)}"
            for name, label, value in labels
        )

    def instance_text(self, case: Case) -> str:
        """Write the run's file, and the settings that tell it from the other runs."""
        shown = {self.axis, *self.sweep.varied}
        words = self.settings_text(
            tuple(each for each in case.settings.items() if each[0] in shown)
        )
        if isinstance(case.instance, File):
            return text.shortened(case.instance.name, 60) + f", {words}" * bool(words)
        return words


def setting_text(value: Any) -> str:
    return ("off", "on")[value] if isinstance(value, bool) else value_text(value)
