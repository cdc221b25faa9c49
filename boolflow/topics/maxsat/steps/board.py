"""The pictures of a MAX-SAT trace: the formula, and a chart of its satisfied weight."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from boolflow.player.chart import Chart
from boolflow.player.formulas import PADDING, WIDTH, FormulaScene
from boolflow.player.trace import Polyline, Trace, soft
from boolflow.topics.maxsat.figures.summary import Axis
from boolflow.words import text
from core.exact import Exact
from core.formula import Formula
from core.maxsat.rounding import miss_chances
from core.maxsat.walk import MEAN


def chance_words(chance: float) -> str:
    signs = {0.25: "¼", 0.5: "½", 0.75: "¾", 0.333: "⅓", 0.667: "⅔"}
    return signs.get(round(chance, 3)) or text.number(float(chance), 2)


class WeightChart:
    """Curves of weight over `length` steps, in front of labelled `levels`, highest first.

    Weights are in units. `shown` holds all that the curves will reach.
    """

    def __init__(
        self,
        trace: Trace,
        title: str,
        axis: Axis,
        length: int,
        shown: Sequence[Exact],
        levels: Sequence[tuple[Exact, str]],
    ) -> None:
        panel = trace.panel(title, WIDTH + 2 * PADDING, 120, new_row=True)
        heights = [*shown, *(units for units, _ in levels)]
        span = axis.place(min(heights)), axis.place(max(heights))
        self._axis, self._chart = axis, Chart(panel, 14, 22, 520, 98, (0, length), span)
        self._dot = panel.circle(0, 0, 4, fill="ink", visible=False)
        self._reading = panel.text(0, 0, size=12, bold=True, name="expectation")
        self._levels = [self._y(units) for units, _ in levels]
        label_y = -8.0
        for units, words in levels:
            self._chart.level(axis.place(units), dash="dashed", thickness=1)
            label_y = max(self._y(units), label_y + 14)
            panel.text(self._chart.right + 8, label_y, words, size=12, anchor="start")

    def start_curve(self, label: str, colour: str, dash: str, thickness: float = 2.5) -> Polyline:
        self._chart.panel.legend("line", label, stroke=colour, thickness=thickness, dash=dash)
        return self._chart.panel.polyline(stroke=colour, thickness=thickness, dash=dash)

    def plot(self, curve: Polyline, done: int, units: Exact) -> None:
        """Extend a curve to its value after `done` steps."""
        curve.add(self._chart.x(done), self._y(units))
        self.point_at(done, units)

    def point_at(self, done: int, units: Exact) -> None:
        """Move the dot and the number beside it."""
        x, y = self._chart.x(done), self._y(units)
        self._dot.set(x=x, y=y, visible=True)
        anchor = "start" if x < self._chart.right / 2 else "end"
        y += 14 if any(4 < y - level < 21 for level in self._levels) else -12
        self._reading.set(x=x, y=y, text=self._axis.words(units), anchor=anchor)

    def _y(self, units: Exact) -> float:
        return round(self._chart.y(self._axis.place(units)), 1)


class Board(FormulaScene):
    """The clauses that depend on the assignment. Its own methods number variables from 0."""

    def __init__(
        self, trace: Trace, formula: Formula, axis: Axis, titles: tuple[str, str], has_notes: bool
    ) -> None:
        self._axis = axis
        self._clauses = clauses = axis.clauses
        rows = dict(zip(clauses.origins.tolist(), clauses.signed_rows(), strict=True))
        weights = [
            "hard: " if is_hard else f"{axis.words(int(units))}: "
            for is_hard, units in zip(clauses.hard, clauses.units, strict=True)
        ]
        prefixes = weights if formula.kind == "wcnf" else None
        super().__init__(trace, formula, rows, prefixes, titles, has_notes)
        self.cells = {variable - 1: cell for variable, cell in self.variables.items()}

    def name(self, variable: int) -> str:
        return text.literal(self.formula, variable + 1, 8)

    def assign(self, values: NDArray[np.bool_], is_set: NDArray[np.bool_] | None = None) -> None:
        self.show_values(
            {v + 1: bool(values[v]) for v in self.cells if is_set is None or is_set[v]}
        )


class RoundingBoard(Board):
    def __init__(self, trace: Trace, formula: Formula, axis: Axis) -> None:
        variables = "Variables: the chance of true, then the value"
        titles = variables, "Clauses: the chance of ending up true"
        super().__init__(trace, formula, axis, titles, has_notes=False)

    def show_chances(self, chances: NDArray[np.float64], is_fixed: NDArray[np.bool_]) -> None:
        """Show the fixed values, and the chance that each open variable or clause ends up true."""
        self.assign(chances == 1, is_fixed)
        for variable, cell in self.cells.items():
            if self.is_named and not is_fixed[variable]:
                cell.set(text=chance_words(chances[variable]))
        if self.is_written:
            for mark, missed in zip(self.marks, miss_chances(self._clauses, chances), strict=True):
                mark.set(text=mark.get("text") or f"{1 - missed:.0%}")

    def light(self, variable: int) -> None:
        """Outline a variable and its clauses for one step."""
        clauses, starts = self._clauses.index.occurrences, self._clauses.index.occurrence_starts
        self.outline([variable + 1], clauses[starts[2 * variable] : starts[2 * variable + 2]], 2)


class SearchBoard(Board):
    def __init__(self, trace: Trace, formula: Formula, axis: Axis) -> None:
        variables = "Variables: the value, and the penalty that a flip would shed"
        titles = variables, "Clauses: the penalty for being false"
        super().__init__(trace, formula, axis, titles, has_notes=True)

    def penalty_words(self, amount: float) -> str:
        """Write a penalty in the formula's weights, without the noise of fixed-point numbers."""
        weight = round(float(amount) / MEAN * (self._clauses.mean_weight or 1), 2)
        if amount and not weight:
            return "≈0"
        return self._axis.words(Fraction(str(weight)) * 2**self._clauses.shift, 3)

    def show_walk(
        self, values: NDArray[np.bool_], penalties: NDArray[np.int64], scores: NDArray[np.int64]
    ) -> None:
        """Show a state of the walk. A variable whose flip would shed penalty is orange."""
        self.assign(values)
        for variable, cell in self.cells.items():
            score = int(scores[variable])
            if self.is_named:
                words = "+" * (score > 0) + self.penalty_words(score)
                self.notes[variable + 1].set(text=words, bold=score > 0)
            if score > 0:
                cell.set(stroke="orange", thickness=3)
        if self.is_written:
            for mark, penalty in zip(self.marks, penalties, strict=True):
                mark.set(text=f"{self.penalty_words(penalty)} {mark.get('text')}")

    def hide_scores(self) -> None:
        """Hide the scores during a question, since they would give its answer away."""
        for shape in self.notes.values():
            shape.flash(visible=False)
        for cell in self.cells.values():
            cell.flash(stroke="muted", thickness=1.5)

    def show_core(self, clauses: Sequence[int], earlier: Sequence[int]) -> None:
        for j in earlier:
            self.chips[j].flash(stroke="violet", thickness=2, dash="dashed")
        for j in clauses:
            self.chips[j].flash(fill=soft("violet"), stroke="violet", thickness=2.5, dash="solid")
