"""The two pictures of the layers' trace: the table of sets and the conflict graph."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate

from boolflow.player.routing import Routes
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
    """Cut to a width. Subscripts, spaces and commas take about half the room of a letter."""
    widths = accumulate(3.8 if letter in "₀₁₂₃₄₅₆₇₈₉ ," else 6.8 for letter in words)
    return text.shortened_clause(words, sum(width <= pixels for width in widths))


class Table:
    """A row for each set tried; it scrolls to keep the newest in view."""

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
        words = "Press play: each set tried will appear here as a row."
        hint = panel.text(_TABLE_WIDTH / 2, _HEIGHT / 2, words, colour="muted", visible=False)
        hint.flash(visible=True)
        panel.legend("rect", "independent: counted", fill=soft("violet"))
        panel.legend("rect", "rejected", fill=soft("vermilion"))

    def _next_row(self) -> float:
        """The top of a new row."""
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


class ConflictGraph:
    """Clauses on a ring, joined where they clash, with the clauses in play written below."""

    def __init__(
        self, trace: Trace, clauses: Sequence[str], clashes: dict[tuple[int, int], str]
    ) -> None:
        panel = trace.panel("Conflict graph", _GRAPH_WIDTH, _HEIGHT)
        edges, vertices = panel.group(), panel.group()
        self._clauses = clauses
        radius = 14 if len(clauses) <= 18 else 10
        reach = _RING_HEIGHT / 2 - radius - 6
        self._vertices = []
        for clause, words in enumerate(clauses):
            angle = 2 * math.pi * clause / len(clauses)
            x = _GRAPH_WIDTH / 2 + reach * math.sin(angle)
            y = _RING_HEIGHT / 2 - reach * math.cos(angle)
            label = clause_name(clause) if radius > 10 else str(clause + 1)
            self._vertices.append(
                vertices.circle(x, y, radius, text=label, size=12, tip=words, name=f"C{clause + 1}")
            )
        self._edges = {
            (one, other): edges.link(
                self._vertices[one], self._vertices[other], thickness=1, opacity=0.6, tip=variable
            )
            for (one, other), variable in clashes.items()
            if one != other
        }
        Routes(panel, self._vertices, self._edges.values()).bend_links()
        self._lines = [
            panel.text(8, _RING_HEIGHT + 14 + 20 * line, anchor="start")
            for line in range(_LISTED_CLAUSES)
        ]
        self._list(range(len(clauses)), ())
        panel.legend("line", "clash")
        panel.legend("circle", "in S", fill="violet")

    def _list(self, clauses: Iterable[int], stressed: Sequence[int]) -> None:
        listed = list(clauses)[-_LISTED_CLAUSES:] if stressed else list(clauses)
        for place, line in enumerate(self._lines):
            if place >= len(listed):
                line.set(text="")
                continue
            clause = listed[place]
            words = fitted(f"{clause_name(clause)} = {self._clauses[clause]}", _GRAPH_WIDTH - 30)
            line.set(text=words)
            line.flash(bold=clause in stressed)

    def show(self, members: Sequence[int], clash: tuple[int, str] | None) -> None:
        """Light a set up. `clash` is the member that its last clause clashes with, and on what."""
        few = len(self._clauses) <= _LISTED_CLAUSES
        self._list(range(len(self._clauses)) if few else members, members)
        for member in members:
            self._vertices[member].flash(fill="violet", thickness=3)
        if clash is not None:
            rival, variable = clash
            self._vertices[members[-1]].flash(fill="vermilion", dash="dashed")
            if rival != members[-1]:
                edge = self._edges[rival, members[-1]]
                edge.flash(stroke="vermilion", thickness=3.5, opacity=1, text=variable, bold=True)
