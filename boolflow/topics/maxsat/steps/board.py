"""The pictures of a rounding: the variables, the clauses, and the expectation as it moves."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from boolflow.player.trace import Group, Polyline, Shape, Trace, soft
from boolflow.topics.maxsat.figures.summary import Axis
from boolflow.words import text
from core.exact import Exact
from core.formula import Formula
from core.maxsat.relaxation import used_variables

_WIDTH, _PADDING = 680, 6
# Up to these sizes, variables are named and clauses are written out.
_NAMED_VARIABLES = 20
_WRITTEN_ROWS = 12
_CHARACTER_WIDTH = 6.6
_CURVE_HEIGHT, _CURVE_LEFT, _CURVE_RIGHT = 120, 14, 520
_LOOKS = {
    True: ("✓", {"fill": soft("green"), "stroke": "green"}),
    False: ("✗", {"fill": soft("vermilion"), "stroke": "vermilion"}),
    None: ("", {"fill": "paper", "stroke": "faint"}),
}


class Titles(NamedTuple):
    """Of the three panels. Where nothing is written in one, its title ends at the colon."""

    variables: str
    clauses: str
    chart: str


_ROUNDING = Titles(
    "Variables: the chance of true, then the value",
    "Clauses: the chance of ending up true",
    "Expected weight as variables are fixed",
)


def chance_words(chance: float) -> str:
    signs = {0.25: "¼", 0.5: "½", 0.75: "¾", 0.333: "⅓", 0.667: "⅔"}
    return signs.get(round(chance, 3)) or text.number(float(chance), 2)


def _padded_panel(trace: Trace, title: str, height: float) -> Group:
    panel = trace.panel(title, _WIDTH + 2 * _PADDING, height + 2 * _PADDING, new_row=True)
    return panel.group(_PADDING, _PADDING)


class Board:
    """`span` is the least and greatest weight, in units, that the curves will show.

    They have a point for each variable, or else `length` points, and then each variable a note.
    """

    def __init__(
        self,
        trace: Trace,
        formula: Formula,
        axis: Axis,
        span: Sequence[Exact],
        titles: Titles = _ROUNDING,
        length: int = 0,
    ) -> None:
        self._formula, self._axis, self._clauses = formula, axis, axis.clauses
        self._used = used_variables(axis.clauses).tolist()
        self._length = length or len(self._used)
        self.is_named = len(self._used) <= _NAMED_VARIABLES
        self.notes: dict[int, Shape] = {}
        self.signs: list[str] = []
        self.variables = self._lay_out_variables(trace, titles.variables, length > 0)
        self.chips, self.marks = self._lay_out_clauses(trace, titles.clauses)
        self._chart = trace.panel(
            titles.chart,
            _WIDTH + 2 * _PADDING,
            _CURVE_HEIGHT,
            new_row=True,
        )
        self._low, self._high = map(axis.place, span)
        self._levels: list[float] = []
        self._label_height = -8.0
        self._dot = self._chart.circle(0, 0, 4, fill="ink", visible=False)
        self._reading = self._chart.text(0, 0, "", size=12, bold=True, name="expectation")

    def name(self, variable: int) -> str:
        return text.literal(self._formula, variable + 1, 8)

    def _lay_out_variables(self, trace: Trace, title: str, noted: bool) -> dict[int, Shape]:
        count, is_named = len(self._used), self.is_named
        pitch = min(64, _WIDTH / count) if is_named else 17
        columns = count if is_named else _WIDTH // 17
        height = 44 + 14 * noted if is_named else 17 * math.ceil(count / columns)
        title = title if is_named else title.partition(":")[0]
        panel, cells = _padded_panel(trace, title, height), {}
        for place, variable in enumerate(self._used):
            x, y = pitch * (place % columns) + 1, 18 if is_named else 17 * (place // columns) + 1
            if is_named:
                words = text.literal(self._formula, variable + 1, min(8, int(pitch // 7)))
                panel.text(x + pitch / 2 - 1, 8, words, size=12, anchor="middle")
            if is_named and noted:
                self.notes[variable] = panel.text(x + pitch / 2 - 1, 52, "", size=11)
            cells[variable] = panel.rect(
                x,
                y,
                pitch - 3,
                24 if is_named else 14,
                r=4,
                size=13 if is_named else 11,
                tip=self._formula.name(variable + 1),
                name=f"variable {variable + 1}",
            )
        return cells

    def _lay_out_clauses(self, trace: Trace, title: str) -> tuple[list[Shape], list[Shape]]:
        clauses = self._clauses
        words = [self._clause_words(j, row) for j, row in enumerate(clauses.signed_rows())]
        self.clause_words = words
        columns = int(
            _WIDTH // (40 + 8 * bool(self.notes) + _CHARACTER_WIDTH * max(map(len, words)))
        )
        self.is_written = clauses.m <= columns * _WRITTEN_ROWS
        columns = min(columns, 6) if self.is_written else _WIDTH // 17
        pitch, tall = _WIDTH / columns, 23 if self.is_written else 17
        title = title if self.is_written else title.partition(":")[0]
        panel = _padded_panel(trace, title, tall * math.ceil(clauses.m / columns))
        chips, marks = [], []
        for j, written in enumerate(words):
            x, y, middle = pitch * (j % columns) + 1, tall * (j // columns) + 1, (tall - 3) / 2
            shown = written if self.is_written else ""
            chips.append(
                panel.rect(
                    x, y, pitch - 3, tall - 3, r=4, text=shown, anchor="start", size=12, tip=written
                )
            )
            anchor, inset = ("end", 7) if self.is_written else ("middle", 10)
            name = f"clause {clauses.origins[j] + 1}"
            marks.append(
                panel.text(x + pitch - inset, y + middle, "", size=11, anchor=anchor, name=name)
            )
        return chips, marks

    def _clause_words(self, clause: int, row: list[int]) -> str:
        literals = ("¬" * (literal < 0) + self.name(abs(literal) - 1) for literal in row)
        words = text.shortened_clause(" ∨ ".join(literals), 120)
        if self._formula.kind != "wcnf":
            return words
        is_hard = self._clauses.hard[clause]
        return (
            f"{'hard' if is_hard else self._axis.words(int(self._clauses.units[clause]))}: {words}"
        )

    def rule(self, units: Exact, words: str) -> None:
        """A labelled level behind the curves. Call it from the highest level to the lowest."""
        y = self._height(units)
        self._chart.line(
            _CURVE_LEFT, y, _CURVE_RIGHT, y, stroke="muted", dash="dashed", thickness=1
        )
        self._levels.append(y)
        self._label_height = max(y, self._label_height + 14)
        self._chart.text(_CURVE_RIGHT + 8, self._label_height, words, size=12, anchor="start")

    def start_curve(self, label: str, colour: str, dash: str, thickness: float = 2.5) -> Polyline:
        self._chart.legend("line", label, stroke=colour, thickness=thickness, dash=dash)
        return self._chart.polyline(stroke=colour, thickness=thickness, dash=dash)

    def plot(self, curve: Polyline, done: int, units: Exact) -> None:
        """Extend the curve to its value after so many variables, or steps of a search."""
        x = _CURVE_LEFT + (_CURVE_RIGHT - _CURVE_LEFT) * done / self._length
        curve.add(x, self._height(units))
        self.point_at(x, units)

    def point_at(self, x: float | None, units: Exact) -> None:
        """Move the dot and its figure; to the right end if x is None."""
        x, y = _CURVE_RIGHT if x is None else x, self._height(units)
        self._dot.set(x=x, y=y, visible=True)
        anchor = "start" if x < _CURVE_RIGHT / 2 else "end"
        is_crowded = any(4 < y - level < 21 for level in self._levels)
        self._reading.set(
            x=x, y=y + (14 if is_crowded else -12), text=self._axis.words(units), anchor=anchor
        )

    def _height(self, units: Exact) -> float:
        share = (self._axis.place(units) - self._low) / (self._high - self._low or 1)
        return round(_CURVE_HEIGHT - 22 - share * (_CURVE_HEIGHT - 44), 1)

    def show(
        self,
        chances: NDArray[np.float64],
        is_fixed: NDArray[np.bool_],
        missed: NDArray[np.float64] | None,
    ) -> None:
        """`missed[j]` is the chance that clause j ends up false, if there are chances."""
        for note in self.notes.values():
            note.set(text="")
        for variable, cell in self.variables.items():
            if is_fixed[variable]:
                value = bool(chances[variable])
                cell.set(
                    text="T" if value else "F",
                    fill="ink" if value else "faint",
                    bold=True,
                    stroke="muted",
                    thickness=1.5,
                )
            else:
                words = (
                    chance_words(chances[variable]) if self.is_named and missed is not None else ""
                )
                cell.set(text=words, fill="paper", bold=False, stroke="faint")
        truths = np.stack((is_fixed & (chances == 1), is_fixed & (chances == 0)), axis=1)
        is_true = self._clauses.over_literals(np.logical_or, truths.ravel())
        is_closed = self._clauses.over_literals(np.logical_and, np.repeat(is_fixed, 2))
        self.signs = []
        for j, (chip, mark) in enumerate(zip(self.chips, self.marks, strict=True)):
            sign, look = _LOOKS[True if is_true[j] else False if is_closed[j] else None]
            chip.set(**look)
            self.signs.append(sign)
            chance = f"{1 - missed[j]:.0%}" if self.is_written and missed is not None else ""
            mark.set(text=sign or chance)

    def light(self, variable: int) -> None:
        """Outline a variable and its clauses for one step."""
        clauses, starts = self._clauses.index.occurrences, self._clauses.index.occurrence_starts
        holding = clauses[starts[2 * variable] : starts[2 * variable + 2]]
        for shape in (self.variables[variable], *(self.chips[j] for j in holding)):
            shape.flash(stroke="ink", thickness=2)
