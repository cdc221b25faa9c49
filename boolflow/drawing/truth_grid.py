"""All assignments of a small formula as a grid, each cell with a count."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.data import data
from boolflow.drawing.sketch import axis, sketch, ticks, tiles
from boolflow.words import text
from core.formula import Formula


def _bits(length: int) -> list[str]:
    return [f"{value:0{length}b}" if length else "" for value in range(2**length)]


def truth_grid(
    formula: Formula, counts: NDArray[np.int64], kinds: Sequence[tuple[str, str]]
) -> go.Figure:
    """Draw every assignment as a cell with its count.

    `counts[v]` belongs to the assignment that spells v in binary, its first variable highest.
    `kinds` has a name and a colour for the cells that count 0, 1 and more.
    """
    names = [text.plotly(text.literal(formula, v + 1, 8)) for v in range(formula.n)]
    down, across = formula.n // 2, formula.n - formula.n // 2
    rows, columns = np.divmod(np.arange(len(counts)), 2**across)
    parts = []
    for kind, (name, colour) in enumerate(kinds):
        some = counts.clip(max=2) == kind
        words = [str(count or "") for count in counts[some]]
        meta = data(y=[_bits(down)[row] for row in rows[some]], value=counts[some], note=None)
        parts.append(tiles(columns[some], rows[some], colour, name, text=words, meta=meta))
    x = axis(" ".join(names[down:]), -0.5, 2**across - 0.5, **ticks(_bits(across)))
    y = axis(" ".join(names[:down]), 2**down - 0.5, -0.5, showgrid=False, **ticks(_bits(down)))
    return sketch(parts, x, y, barmode="overlay")
