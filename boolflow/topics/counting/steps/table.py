"""The coverage table: a row for each assignment, a column for each term.

A filled box marks a row's first true term and a hollow one each later true term.
"""

from collections import Counter
from itertools import product

import numpy as np
from numpy.typing import NDArray

from boolflow.player.formulas import row_text
from boolflow.player.scene import Look, Panel
from boolflow.topics.counting.steps.draws import NO_DRAWS_YET, DrawRows
from boolflow.words import text
from core.counting.terms import Terms
from core.formula import Formula

Flags = NDArray[np.bool_]

_MOST_ROWS, _LATEST_ROWS = 19, 15
_ALL_ROWS_UP_TO = 4
_MOST_BITS = 14
_TOP, _BIT = 44, 8.6
_BLANK: Look = {"r": 2, "size": 11, "fill": "none"}


def true_terms(formula: Formula, terms: Terms, variables: NDArray[np.int32], rows: Flags) -> Flags:
    """Return which terms are true on each row of values, judged by the formula itself."""
    column = {variable: place for place, variable in enumerate(variables.tolist())}
    table = np.ones((len(rows), terms.m), np.bool_)
    for term, origin in enumerate(terms.origins.tolist()):
        for literal in formula.row(origin):
            table[:, term] &= rows[:, column[abs(literal)]] == (literal > 0)
    return table


def listed_rows(formula: Formula, terms: Terms, variables: NDArray[np.int32]) -> Flags | None:
    """Return all assignments if they are few, or else all models if those are, or else None."""
    if len(variables) <= _ALL_ROWS_UP_TO:
        return np.array(list(product((False, True), repeat=len(variables))), np.bool_)
    models: set[tuple[bool, ...]] = set()
    for origin in terms.origins.tolist():
        fixed = {abs(literal): (literal > 0,) for literal in formula.row(origin)}
        if len(variables) - len(fixed) > _ALL_ROWS_UP_TO:
            return None
        models.update(product(*(fixed.get(one, (False, True)) for one in variables.tolist())))
    return np.array(sorted(models)) if len(models) < _MOST_ROWS else None


class Table:
    """A table whose boxes count draws if rows are `listed`, and otherwise show the latest draws.

    A draw over all assignments has no term, so it lands in a last column of its own.
    """

    def __init__(
        self,
        panel: Panel,
        formula: Formula,
        terms: Terms,
        variables: NDArray[np.int32],
        listed: Flags | None,
        colour: str,
        picks_terms: bool,
    ) -> None:
        self.panel, self.listed, self.colour, self.m = panel, listed, colour, terms.m
        self.landings: Counter[tuple[int, int]] = Counter()
        rows = _LATEST_ROWS if listed is None else len(listed)
        has_rest = listed is not None and rows < 2 ** len(variables) and not picks_terms
        self.rows, self.pitch = rows, min(28, (panel.height - _TOP - 16) / (rows + has_rest))
        varying = np.arange(len(variables))
        if listed is not None and len(variables) > _MOST_BITS:
            varying = np.flatnonzero(listed.any(axis=0) & ~listed.all(axis=0))
        self.shown = varying[:_MOST_BITS]
        self.stripes = DrawRows(self.panel, _TOP, self.pitch, rows + has_rest)
        self._lay_out(formula, terms, variables, picks_terms)
        if listed is not None:
            self.place = {row.tobytes(): index for index, row in enumerate(listed)}
            for index, true in enumerate(true_terms(formula, terms, variables, listed)):
                self._write(index, listed[index], true)
        else:
            self.panel.hint(NO_DRAWS_YET)
        if has_rest:
            rest = text.number(2 ** len(variables) - rows)
            self.labels[-1].set(text=f"the other {rest}: no term is true", mono=False, size=12)

    def _lay_out(
        self, formula: Formula, terms: Terms, variables: NDArray[np.int32], picks_terms: bool
    ) -> None:
        panel, columns = self.panel, terms.m + (not picks_terms)
        left = max(96.0, 22 + _BIT * len(self.shown))
        width = min(64.0, (panel.width - left - 4 - 44 * (not picks_terms)) / max(terms.m, 1))
        names = [text.literal(formula, one, 6) for one in variables[self.shown].tolist()]
        heading = " ".join(names) if len(" ".join(names)) < 16 else f"{names[0]} … {names[-1]}"
        panel.text(8, _TOP - 12, heading, size=12, anchor="start")
        hidden = formula.n - len(self.shown)
        about = f"{len(self.shown)} of {formula.n:,} variables" if hidden else "Assignment"
        panel.text(8, _TOP - 32, about, size=11, colour="muted", anchor="start")
        panel.text(left + width * terms.m / 2, _TOP - 32, "Term", size=11, colour="muted")
        self.heads = [
            panel.text(
                left + width * (term + 0.5),
                _TOP - 12,
                str(origin + 1),
                size=11 if width < 20 else 12,
                tip=term_text(formula, origin, 40),
            )
            for term, origin in enumerate(terms.origins.tolist())
        ]
        if not picks_terms:
            panel.text(left + width * terms.m + 22, _TOP - 12, "drawn", size=12)
        self.has_room = width >= 34 or not picks_terms
        self.labels, self.cells = [], []
        for row in range(self.stripes.count):
            y = _TOP + row * self.pitch
            self.labels.append(panel.text(8, y + self.pitch / 2, "", mono=True, anchor="start"))
            cells = []
            for column in range(columns):
                x, wide = left + width * column + 2, (width if column < terms.m else 46) - 4
                name = f"cell {row} {column}"
                cells.append(panel.rect(x, y + 2, wide, self.pitch - 4, name=name, **_BLANK))
            self.cells.append(cells)
        panel.legend("rect", "first true term", fill=self.colour, stroke=self.colour)
        panel.legend("rect", "later true term", fill="paper", stroke=self.colour)
        if self.listed is not None and self.has_room:
            panel.legend("text", "draws that landed", text="7")
        elif self.listed is None and picks_terms:
            panel.legend("text", "the term picked", text="●")

    def _write(self, row: int, values: Flags, true: Flags) -> None:
        self.labels[row].set(text="".join("01"[bit] for bit in values[self.shown].tolist()))
        first = int(true.argmax())
        for term, is_true in enumerate(true.tolist()):
            fill = "none" if not is_true else self.colour if term == first else "paper"
            self.cells[row][term].set(
                fill=fill, stroke=self.colour if is_true else "none", thickness=1.5
            )

    def point_at(self, term: int) -> None:
        self.heads[term].flash(bold=True, colour="vermilion", size=16)

    def land(
        self, first: int, values: Flags, true: Flags, picked: NDArray[np.int64] | None
    ) -> None:
        """Show draws `first`, `first + 1`, …; a single one is also highlighted."""
        columns = [self.m] * len(values) if picked is None else picked.tolist()
        if self.listed is None:
            places = [((first + at) % self.rows, column) for at, column in enumerate(columns)]
            for at, (row, column) in list(enumerate(places))[-self.rows :]:
                self._write(row, values[at], true[at])
                mark = "●" if picked is not None else "hit" if true[at].any() else "miss"
                for term, cell in enumerate(self.cells[row]):
                    cell.set(text=mark if term == column else "")
        else:
            rows = [self.place.get(one.tobytes(), self.rows) for one in values]
            places = list(zip(rows, columns, strict=True))
            self.landings.update(places)
            for row, column in set(places) if self.has_room else ():
                self.cells[row][column].set(text=f"{self.landings[row, column]:,}")
        if len(places) == 1:
            row, column = places[0]
            self.stripes.highlight(row)
            self.cells[row][column].flash(stroke="vermilion", thickness=3)


def term_text(formula: Formula, origin: int, most: int = 5) -> str:
    row = list(dict.fromkeys(formula.row(origin)))
    return row_text(formula, row, row[:most])
