"""The three pictures of a walk's trace: the assignment, the picked clause and the path."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from boolflow.player.chart import Chart
from boolflow.player.trace import Polyline, Shape, Trace, soft
from boolflow.words import text
from core.formula import Formula

Bits = NDArray[np.bool_]

MOST_LITERALS = 5
# The clauses that a question writes out.
OFFERED = 5
_MOST_VARIABLES, _MOST_CLAUSES = 120, 700
_HEIGHT = 270
_PAGE = 100


class Choice(NamedTuple):
    """A literal of the picked clause. `breaks` and `closer` are None where they play no part."""

    literal: int
    label: str
    chance: float
    breaks: int | None
    closer: bool | None


class Variables:
    """A row of cells, one for each variable, filled where it differs from the solution."""

    def __init__(self, trace: Trace, formula: Formula, solution: Bits | None) -> None:
        self._solution = solution
        self._cells: list[Shape] = []
        self._shown: Bits | None = None
        if not 0 < formula.n <= _MOST_VARIABLES:
            return
        is_named = formula.n <= 24
        columns = min(formula.n, 40)
        pitch, top = min(44, 672 / columns), 20 if is_named else 4
        panel = trace.panel("Assignment", 680, top + 26 * math.ceil(formula.n / columns))
        for at in range(formula.n):
            x, y = 340 + (at % columns - columns / 2) * pitch, top + at // columns * 26
            name = text.subscripted(formula.name(at + 1))
            cell = panel.rect(x + 1, y, pitch - 2, 22, r=3, tip=name, name=f"variable-{at + 1}")
            self._cells.append(cell)
            if is_named:
                short = text.literal(formula, at + 1, int(pitch / 7))
                panel.text(x + pitch / 2, 9, short, size=12, tip=name)
        if solution is not None:
            panel.legend("rect", "as in the solution")
            panel.legend("rect", "differs from it", fill=soft("orange"), stroke="orange")

    def show(self, values: Bits) -> None:
        if not self._cells:
            return
        changed = np.ones_like(values) if self._shown is None else values != self._shown
        for at in np.flatnonzero(changed):
            differs = self._solution is not None and values[at] != self._solution[at]
            fill, stroke = (soft("orange"), "orange") if differs else ("faint", "none")
            self._cells[at].set(text=str(int(values[at])), fill=fill, stroke=stroke, bold=differs)
        self._shown = values

    def point_at(self, variables: Sequence[int]) -> None:
        for variable in variables if self._cells else ():
            self._cells[variable - 1].flash(stroke="ink", thickness=2.5)


class ClauseBoard:
    """The picked clause, large, over a cell for every clause."""

    def __init__(self, trace: Trace, formula: Formula, has_solution: bool) -> None:
        self._formula, m = formula, formula.m
        whole = trace.panel("Clauses", 300, _HEIGHT, new_row=True)
        panel = self._board = whole.group()
        row: dict[str, Any] = {"r": 6, "fill": "paper", "stroke": "muted", "anchor": "start"}
        self._offers = [
            whole.rect(10, 14 + 50 * place, 280, 42, size=14, visible=False, **row)
            for place in range(OFFERED)
        ]
        self._heading = panel.text(150, 12, name="picked")
        self._slots = []
        for place in range(MOST_LITERALS):
            slot = panel.group(0, 28, visible=False)
            box = slot.rect(0, 0, 0, 34, r=5, size=15, name=f"literal-{place}")
            notes = [slot.text(0, 48 + 16 * line, size=12) for line in range(3)]
            self._slots.append((slot, box, notes))
        self._tally = panel.text(150, 134, name="false-clauses", bold=True)
        self._cells: list[Shape] = []
        self._shown: Bits | None = None
        if 0 < m <= _MOST_CLAUSES:
            pitch = next(p for p in range(24, 4, -1) if (292 // p) * (120 // p) >= m)
            columns = min(m, 292 // pitch)
            for at in range(m):
                x, y = 150 + (at % columns - columns / 2) * pitch, 148 + at // columns * pitch
                size = min(13, pitch - 2)
                cell = panel.rect(
                    x, y, pitch - 2, pitch - 2, r=2, size=size, tip=f"clause {at + 1}"
                )
                self._cells.append(cell)
            whole.legend("rect", "true")
            whole.legend("rect", "false", fill="vermilion")
        if has_solution:
            whole.legend("rect", "true in the solution", fill=soft("green"), stroke="green")

    def show(self, is_true: Bits) -> None:
        self._tally.set(text=f"{np.sum(~is_true):,} of {len(is_true):,} false")
        changed = np.ones_like(is_true) if self._shown is None else is_true != self._shown
        for at in np.flatnonzero(changed) if self._cells else ():
            fill, mark = ("faint", "") if is_true[at] else ("vermilion", "×")
            self._cells[at].set(fill=fill, text=mark)
        self._shown = is_true

    def pick(self, heading: str, choices: Sequence[Choice] = ()) -> None:
        self._heading.set(text=heading)
        pitch = min(96, 296 / max(1, len(choices)))
        for place, (slot, box, notes) in enumerate(self._slots):
            slot.set(visible=place < len(choices))
            if place >= len(choices):
                continue
            literal, label, chance, breaks, closer = choices[place]
            fill, stroke = (soft("green"), "green") if closer else ("paper", "muted")
            slot.set(x=150 + (place - (len(choices) - 1) / 2) * pitch)
            box.set(x=3 - pitch / 2, width=pitch - 6, fill=fill, stroke=stroke, tip=label)
            box.set(text=text.literal(self._formula, literal, int(pitch / 10) - 1))
            words = [f"{'chance ' * (pitch > 72)}{chance:.0%}"]
            words += [] if breaks is None else [f"breaks {breaks}"]
            words += [] if closer is None else ["↓ closer" if closer else "↑ farther"]
            for note, line in zip(notes, [*words, "", ""], strict=False):
                note.set(text=line)

    def offer(self, clauses: Sequence[str]) -> list[Shape]:
        """Write these clauses during a question, hiding the board that would give it away."""
        self._board.flash(visible=False)
        for row, words in zip(self._offers, clauses, strict=False):
            row.flash(visible=True, text=text.shortened_clause(words, 40))
        return self._offers[: len(clauses)]

    def without_chances(self, literals: int) -> list[Shape]:
        """Hide the literals' chances during a question, and return their boxes."""
        for _, _, notes in self._slots:
            notes[0].flash(text="")
        return [box for _, box, _ in self._slots[:literals]]

    def point_at(self, clause: int, place: int | None = None) -> None:
        if self._cells:
            self._cells[clause].flash(stroke="ink", thickness=2.5)
        if place is not None:
            self._slots[place][1].flash(stroke="ink", thickness=3, bold=True)


class PathChart:
    """A chart of a height from 0 to `top` over the flips of a try. A long try takes pages."""

    def __init__(self, trace: Trace, title: str, top: int, flips: int, colour: str) -> None:
        self._flips, self._colour, top = min(max(1, flips), _PAGE), colour, max(1, top)
        panel = trace.panel(title, 380, _HEIGHT)
        self._chart = chart = Chart(panel, 44, 16, 362, _HEIGHT - 44, (0, self._flips), (0, top))
        for height in _ticks(top, 10):
            chart.level(height, stroke="faint" if height else "green", thickness=1 if height else 2)
            chart.label_y(height, f"{height:,}", gap=14)
        self._labels = {
            flip: panel.text(chart.x(flip), chart.bottom + 20, size=11, colour="muted")
            for flip in _ticks(self._flips, 6)
        }
        self._caption = panel.text(chart.x(self._flips / 2), _HEIGHT - 10, size=12)
        self._first_page = panel.group()
        self._later_page = panel.polyline(stroke=colour, thickness=2.5)
        self._opening: Polyline | None = None
        self._token = panel.circle(0, 0, 11, fill=colour, stroke="paper", size=11, name="walker")
        self._offset, self._last = 0, (0, 0)
        panel.legend("line", "this try", stroke=colour, thickness=2.5)
        panel.legend("line", "earlier tries", thickness=1)
        panel.legend("line", "solved", stroke="green", thickness=2)

    def restart(self, number: int) -> None:
        if self._opening is not None:
            self._opening.set(stroke="muted", thickness=1, opacity=0.5)
        self._opening = self._first_page.polyline(stroke=self._colour, thickness=2.5)
        self._caption.set(text=f"flips in try {number:,}")
        self._turn_to(0)

    def move(self, flip: int, height: int) -> None:
        if flip > self._offset + self._flips:
            self._turn_to((flip - 1) // self._flips * self._flips)
            if self._last[0] == self._offset:
                self._later_page.add(self._chart.x(0), self._chart.y(self._last[1]))
        line = self._later_page if self._offset or self._opening is None else self._opening
        x, y = self._chart.x(flip - self._offset), self._chart.y(height)
        line.add(x, y)
        self._token.set(x=x, y=y, text=str(height), r=11 if height < 1000 else 15)
        self._last = (flip, height)

    def _turn_to(self, offset: int) -> None:
        self._offset = offset
        self._first_page.set(visible=offset == 0)
        self._later_page.restart()
        for flip, label in self._labels.items():
            label.set(text=f"{offset + flip:,}")


def _ticks(greatest: int, most: int) -> range:
    steps = (digit * 10**power for power in range(9) for digit in (1, 2, 5))
    return range(0, greatest + 1, next(step for step in steps if greatest <= most * step))
