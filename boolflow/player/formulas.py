"""A formula for the player: its clauses in words, and a picture of which of them are satisfied.

>>> trace = Trace("An assignment", {})
>>> scene = FormulaScene(trace, Formula.from_rows("cnf", [[1, 2], [-1], [2]]))
>>> scene.show_values({1: True})
>>> trace.step(None, "x₁ is true, and x₂ is open.")
>>> [trace.at(0)[f"clause {number}"]["text"] for number in (1, 2, 3)]
['✓', '✗', '']
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from boolflow.player.scene import Group, Look, Shape, soft
from boolflow.player.trace import Trace
from boolflow.words import text
from core.formula import Formula

WIDTH, PADDING = 680, 6
# Up to these sizes, variables are named and clauses are written out.
_NAMED_VARIABLES, _WRITTEN_ROWS = 20, 12
_CHARACTER_WIDTH, _SMALL_PITCH = 6.6, 17
_SIGNS = {True: "✓", False: "✗", None: ""}
_CLAUSE_LOOKS: dict[bool | None, Look] = {
    True: {"fill": soft("green"), "stroke": "green"},
    False: {"fill": soft("vermilion"), "stroke": "vermilion"},
    None: {"fill": "paper", "stroke": "faint"},
}
_VARIABLE_LOOKS: dict[bool | None, Look] = {
    True: {"text": "T", "fill": "ink", "bold": True, "stroke": "muted", "thickness": 1.5},
    False: {"text": "F", "fill": "faint", "bold": True, "stroke": "muted", "thickness": 1.5},
    None: {"text": "", "fill": "paper", "bold": False, "stroke": "faint"},
}


def row_text(
    formula: Formula, row: Iterable[int], shown: Collection[int] | None = None, longest: int = 24
) -> str:
    """Write a clause or a term. Dots stand for any literals that are not among those `shown`."""
    literals = dict.fromkeys(row)
    kept = [each for each in literals if shown is None or each in shown]
    words = [text.literal(formula, each, longest) for each in kept]
    joiner, empty = (" ∧ ", "always true") if formula.kind == "dnf" else (" ∨ ", "empty")
    return joiner.join(words + ["…"] * (len(kept) < len(literals))) or empty


def setting_text(formula: Formula, variable: int, value: object) -> str:
    return f"{text.literal(formula, variable)} = {bool(value):d}"


def clause_verdict(formula: Formula, row: Iterable[int], values: NDArray[np.bool_]) -> str:
    """Say why a clause is true or false, to follow its name."""
    settings = {each: setting_text(formula, abs(each), values[abs(each) - 1]) for each in row}
    if true := [each for each in settings if values[abs(each) - 1] == (each > 0)]:
        return f"is true, since {settings[true[0]]}"
    return f"is false: {', '.join(settings.values()) or 'empty'}"


class FormulaScene:
    """Two panels, with a cell for each variable and a chip for each clause or term.

    Variables are numbered from 1. `rows` maps the numbers of the clauses to show, from 0, to their
    literals; only their variables are then shown. `prefixes` go before the clauses, such as their
    weights. A panel too crowded for text ends its title at the colon.
    """

    def __init__(
        self,
        trace: Trace,
        formula: Formula,
        rows: Mapping[int, Sequence[int]] | None = None,
        prefixes: Sequence[str] | None = None,
        titles: tuple[str, str] = ("Variables", ""),
        has_notes: bool = False,
    ) -> None:
        self.formula, self._is_dnf = formula, formula.kind == "dnf"
        variables: Sequence[int] = range(1, formula.n + 1)
        if rows is None:
            rows = dict(enumerate(formula.rows()))
        else:
            variables = sorted({abs(literal) for row in rows.values() for literal in row})
        self._rows = list(rows.values())
        self.is_named = len(variables) <= _NAMED_VARIABLES
        self.clause_words = [
            prefix + text.shortened_clause(row_text(formula, row, longest=8), 120)
            for prefix, row in zip(prefixes or [""] * len(rows), self._rows, strict=True)
        ]
        self.variables: dict[int, Shape] = {}
        self.notes: dict[int, Shape] = {}
        self.chips: list[Shape] = []
        self.marks: list[Shape] = []
        self._add_variables(trace, titles[0], variables, has_notes)
        self._add_clauses(trace, titles[1] or ("Terms" if self._is_dnf else "Clauses"), list(rows))
        self.show_values({})

    def show_values(self, values: Mapping[int, bool]) -> None:
        """Show an assignment, which may be partial, and mark each clause that it settles."""
        for note in self.notes.values():
            note.set(text="")
        for variable, cell in self.variables.items():
            cell.set(**_VARIABLE_LOOKS[values.get(variable)])
        # One true literal settles a clause, and one false literal settles a term.
        settling = not self._is_dnf
        decisive = {v if value == settling else -v for v, value in values.items()}
        for row, chip, mark in zip(self._rows, self.chips, self.marks, strict=True):
            truth: bool | None = settling
            if decisive.isdisjoint(row):
                truth = not settling if all(abs(literal) in values for literal in row) else None
            chip.set(**_CLAUSE_LOOKS[truth])
            mark.set(text=_SIGNS[truth])

    def outline(
        self, variables: Iterable[int] = (), clauses: Iterable[int] = (), thickness: float = 2.5
    ) -> None:
        """Outline these variables, and the clauses at these places, for one step."""
        for shape in (*(self.variables[v] for v in variables), *(self.chips[j] for j in clauses)):
            shape.flash(stroke="ink", thickness=thickness)

    def _add_variables(
        self, trace: Trace, title: str, variables: Sequence[int], has_notes: bool
    ) -> None:
        if self.is_named:
            columns = max(len(variables), 1)
            pitch, top, tall, size = min(64, WIDTH / columns), 18, 24, 13
            panel = _padded_panel(trace, title, 44 + 14 * has_notes)
        else:
            columns, pitch, top, tall, size = WIDTH // _SMALL_PITCH, _SMALL_PITCH, 1, 14, 11
            height = pitch * math.ceil(len(variables) / columns)
            panel = _padded_panel(trace, title.partition(":")[0], height)
        for place, variable in enumerate(variables):
            x, y = pitch * (place % columns) + 1, top + pitch * (place // columns)
            if self.is_named:
                name = text.literal(self.formula, variable, min(8, int(pitch // 7)))
                panel.text(x + pitch / 2 - 1, 8, name, size=12)
                if has_notes:
                    self.notes[variable] = panel.text(x + pitch / 2 - 1, 52, size=11)
            cell = panel.rect(x, y, pitch - 3, tall, r=4, size=size, name=f"variable {variable}")
            cell.set(tip=self.formula.name(variable))
            self.variables[variable] = cell

    def _add_clauses(self, trace: Trace, title: str, numbers: Sequence[int]) -> None:
        longest = max(map(len, self.clause_words), default=0)
        columns = int(WIDTH // (40 + 8 * bool(self.notes) + _CHARACTER_WIDTH * longest))
        self.is_written = 0 < len(numbers) <= columns * _WRITTEN_ROWS
        if self.is_written:
            columns, tall, anchor, inset = min(columns, 6), 23, "end", 7
        else:
            columns, tall, anchor, inset = WIDTH // _SMALL_PITCH, _SMALL_PITCH, "middle", 10
            title = title.partition(":")[0]
        pitch = WIDTH / columns
        panel = _padded_panel(trace, title, tall * math.ceil(len(numbers) / columns))
        for place, (number, words) in enumerate(zip(numbers, self.clause_words, strict=True)):
            x, y = pitch * (place % columns) + 1, tall * (place // columns) + 1
            chip = panel.rect(x, y, pitch - 3, tall - 3, r=4, anchor="start", size=12, tip=words)
            chip.set(text=words if self.is_written else "")
            self.chips.append(chip)
            spot = x + pitch - inset, y + (tall - 3) / 2
            mark = panel.text(*spot, size=11, anchor=anchor, name=f"clause {number + 1}")
            self.marks.append(mark)


def _padded_panel(trace: Trace, title: str, height: float) -> Group:
    panel = trace.panel(title, WIDTH + 2 * PADDING, height + 2 * PADDING, new_row=True)
    return panel.group(PADDING, PADDING)
