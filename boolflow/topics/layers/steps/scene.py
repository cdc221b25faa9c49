"""The two pictures of the layers' trace: the table of sets and the conflict graph."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np

from boolflow.player.graphs import GraphScene
from boolflow.player.trace import Trace, soft
from boolflow.words import text

_HEIGHT = 392
_ROW = 21
_HEADER = 26
_TABLE_WIDTH, _GRAPH_WIDTH = 440, 240
_LISTED_CLAUSES = 7
_RING_HEIGHT = 244


def clause_name(clause: int) -> str:
    return text.subscripted(f"C{clause + 1}")


def fitted(words: str, pixels: int) -> str:
    """Shorten words to a width, where subscripts, spaces and commas count as half a letter."""
    widths = accumulate(3.8 if letter in "₀₁₂₃₄₅₆₇₈₉ ," else 6.8 for letter in words)
    return text.shortened_clause(words, sum(width <= pixels for width in widths))


class Table:
    """A table with a row for each set tried, which scrolls to keep the newest in view."""

    # Each column's title, x, anchor and width.
    _COLUMNS = (
        ("Set S", 6, "start", 122),
        ("Literals Lit(S)", 130, "start", 178),
        ("Term", 352, "end", 60),
        ("Sum", 434, "end", 96),
    )

    def __init__(self, trace: Trace) -> None:
        panel = trace.panel("Table of layers", _TABLE_WIDTH, _HEIGHT)
        for title, x, anchor, _ in self._COLUMNS:
            panel.text(x, 11, title, anchor=anchor, bold=True)
        panel.line(0, _HEADER - 2, _TABLE_WIDTH, _HEADER - 2)
        self._sheet = panel.window(0, _HEADER, _TABLE_WIDTH, _HEIGHT - _HEADER).group()
        self._cursor = self._sheet.rect(0, 0, _TABLE_WIDTH, _ROW, r=3, visible=False)
        self._rows = 0
        panel.hint("Press play: each set tried will appear here as a row.")
        panel.legend("rect", "no clash: counted", fill=soft("violet"))
        panel.legend("rect", "a clash: rejected", fill=soft("vermilion"))

    def _next_row(self) -> float:
        """Scroll to make room for a new row, and return the y of its top."""
        self._rows += 1
        hidden = max(0, self._rows - (_HEIGHT - _HEADER) // _ROW)
        self._sheet.set(y=-hidden * _ROW)
        return (self._rows - 1) * _ROW

    def add_heading(self, words: str) -> None:
        top = self._next_row()
        self._sheet.rect(0, top + 1, _TABLE_WIDTH, _ROW - 2, text=words, anchor="start", bold=True)

    def add_row(self, cells: Sequence[str], rejected: bool) -> None:
        top = self._next_row()
        self._cursor.set(y=top)
        self._cursor.flash(visible=True, fill=soft("vermilion" if rejected else "violet"))
        for (_, x, anchor, width), cell in zip(self._COLUMNS, cells, strict=False):
            shown = fitted(cell, 240 if rejected and x > 100 else width)
            if cell:
                self._sheet.text(
                    x,
                    top + _ROW / 2,
                    shown,
                    anchor=anchor,
                    colour="vermilion" if rejected else "ink",
                    tip="" if shown == cell else cell,
                )


class ConflictGraph(GraphScene):
    """Clauses on a ring, joined where they clash, with the clauses in play written below."""

    def __init__(
        self, trace: Trace, clauses: Sequence[str], clashes: dict[tuple[int, int], str]
    ) -> None:
        panel = trace.panel("Conflict graph", _GRAPH_WIDTH, _HEIGHT)
        self._clauses, radius = clauses, 14 if len(clauses) <= 18 else 10
        angles = 2 * np.pi * np.arange(len(clauses)) / len(clauses)
        ring = (_RING_HEIGHT / 2 - radius - 6) * np.column_stack((np.sin(angles), -np.cos(angles)))
        labels = [clause_name(c) if radius > 10 else str(c + 1) for c in range(len(clauses))]
        discs = (
            {"text": labels[clause], "size": 12, "tip": words, "name": f"C{clause + 1}"}
            for clause, words in enumerate(clauses)
        )
        super().__init__(panel, ring + np.array([_GRAPH_WIDTH, _RING_HEIGHT]) / 2, radius, discs)
        faint = {"thickness": 1, "opacity": 0.6}
        self.join({(u, v): faint | {"tip": on} for (u, v), on in clashes.items() if u != v})
        self._written = [
            panel.text(8, _RING_HEIGHT + 14 + 20 * line, anchor="start")
            for line in range(_LISTED_CLAUSES)
        ]
        self._list(range(len(clauses)), ())
        panel.legend("line", "clash")
        panel.legend("circle", "in S", fill="violet")

    def _list(self, clauses: Iterable[int], stressed: Sequence[int]) -> None:
        listed = list(clauses)[-_LISTED_CLAUSES:] if stressed else list(clauses)
        for place, line in enumerate(self._written):
            if place >= len(listed):
                line.set(text="")
                continue
            clause = listed[place]
            words = fitted(f"{clause_name(clause)} = {self._clauses[clause]}", _GRAPH_WIDTH - 30)
            line.set(text=words)
            line.flash(bold=clause in stressed)

    def show(self, members: Sequence[int], clash: tuple[int, str] | None) -> None:
        """Highlight a set. `clash` is the member and variable that its last clause clashes on."""
        few = len(self._clauses) <= _LISTED_CLAUSES
        self._list(range(len(self._clauses)) if few else members, members)
        for member in members:
            self.vertices[member].flash(fill="violet", thickness=3)
        if clash is not None:
            rival, variable = clash
            self.vertices[members[-1]].flash(fill="vermilion", dash="dashed")
            if rival != members[-1]:
                edge = self.links[rival, members[-1]]
                edge.flash(stroke="vermilion", thickness=3.5, opacity=1, text=variable, bold=True)
