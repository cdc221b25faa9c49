"""Heights over the steps: a line for each of a few vertices, or a heatmap of many."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.data import CUSTOMDATA, DECORATION, data
from boolflow.drawing.sketch import (
    Part,
    Parts,
    across,
    axes,
    axis,
    dots,
    layout,
    line,
    rule,
    ticks_at,
    trace,
)
from boolflow.drawing.style import BLUE, faded
from boolflow.topics.flow.figures.labels import SINK_SIDE, SOURCE_SIDE, method_label
from boolflow.words import text
from boolflow.words.names import vertex_letters, vertex_name
from core.flow import FlowResult
from core.flow.capacities import terminals
from core.flow.result import History
from core.flow.theory import height_bound

MOST_LINES = 14
# About how many pixels the lines get, and how many a vertex's marker takes.
_WIDTH, _HEIGHT, _MARKER = 800, 270, 17
_HEATMAP_COLUMNS = 300
# Blues below height n, oranges from n up. The ground is nearly clear, to suit either theme.
_SCALE = [[0, faded(BLUE, 0.12)], [0.5, faded(BLUE, 1)], [0.5, "#f7cf85"], [1, "#c2410c"]]


def _history(result: FlowResult) -> History:
    assert result.details.history is not None
    return result.details.history


def height_panel(result: FlowResult, results: Sequence[FlowResult]) -> Parts:
    """Draw one result's heights, on a scale that it shares with all the `results`."""
    n, history = result.details.graph.n, _history(result)
    if n <= MOST_LINES:
        yield _lines(result, _WIDTH / max(2, len(results)))
        title, y = "Height", _height_axis(n, results)
    else:
        yield _heatmap(result, _tops(results), _HEATMAP_COLUMNS // len(results))
        title = "Vertices" + (
            f" ({len(history.watched)} of {n:,})" if len(history.watched) < n else ""
        )
        y = {"type": "category", "nticks": 9, "showgrid": False, "autorange": "reversed"}
    steps, is_first = max(1, int(history.steps[-1])), result is results[0]
    margin = 0.04 * steps * (n <= MOST_LINES)
    x = axis(_step_title(result, len(results)), -margin / 2, steps + margin, showgrid=False)
    x |= {"dtick": 1} if steps < 6 else {"nticks": 8 if len(results) <= 2 else 4}
    yield axes(x, y | {"title": {"text": title if is_first else None}, "showticklabels": is_first})


def _height_axis(n: int, results: Sequence[FlowResult]) -> Part:
    """Return an axis on which the heights n and 2n − 1 stand out, clear of the lines."""
    top, every = height_bound(n), 1 + n // 8
    labels = {h: str(h) for h in range(0, top - every + 1, every) if abs(h - n) >= every}
    labels |= {n: f"<b>n = {n}</b>", top: f"<b>2n − 1 = {top}</b>"}
    if all(result.details.augments for result in results):
        top = n
    return axis(None, -0.7, top + 0.7, **ticks_at(labels))


def _step_title(result: FlowResult, panels: int) -> str:
    if panels > 2:
        return text.counted(int(_history(result).steps[-1]), "step")
    return "Searches and augmenting paths" if result.details.augments else "Pushes and relabels"


def _lines(result: FlowResult, width: float) -> Parts:
    graph, history, side = result.details.graph, _history(result), result.details.on_source_side
    n, steps = graph.n, history.steps
    yield (
        rule("no path", "y", n, at_start=True)
        if result.details.augments
        else across("y", height_bound(n))
    )
    # A small offset for each inner vertex keeps level lines from hiding one another.
    offsets = np.linspace(-0.22, 0.22, n)
    offsets[list(terminals(graph))] = 0
    drawn = history.heights + offsets
    rises = np.diff(history.heights, axis=0, prepend=history.heights[:1]) > 0
    corners = [[0, *np.flatnonzero(column).tolist(), len(steps) - 1] for column in rises.T]
    named = _named_corners(steps * width / max(1, steps[-1]), drawn * _HEIGHT / (2 * n), corners)
    meta = data(y_axis="Height", y=CUSTOMDATA, note=method_label(result))
    font, markers = {"color": "#ffffff", "size": 11, "weight": 600}, []
    for vertex, (rows, marked) in enumerate(zip(corners, named, strict=True)):
        inside = side is not None and side[vertex]
        colour, symbol = (SOURCE_SIDE, "square") if inside else (SINK_SIDE, "circle")
        hover = f"{text.plotly(vertex_name(graph, vertex))}: height %{{customdata}} at step %{{x}}"
        style: Part = {
            "customdata": history.heights[rows, vertex],
            "hovertemplate": hover + "<extra></extra>",
        }
        path = line(steps[rows], drawn[rows, vertex], colour, width=1.8, shape="hv", **style)
        yield path | {"name": text.plotly(graph.name(vertex)), "meta": meta, "cliponaxis": False}
        style = {"text": text.plotly(vertex_letters(graph, vertex, 2)), "textfont": font}
        discs = dots(
            steps[marked], drawn[marked, vertex], colour, symbol=symbol, size=_MARKER, **style
        )
        markers.append(discs | {"meta": DECORATION})
    yield markers


def _named_corners(x: NDArray[Any], y: NDArray[Any], corners: list[list[int]]) -> list[list[int]]:
    """Choose the rises at which to mark each vertex, latest first, so that no marks overlap."""
    named: list[list[int]] = [[] for _ in corners]
    taken: list[tuple[float, float]] = []
    # A vertex that never rises, such as the source, is marked at the end of its line.
    rises = [rows[-2:0:-1] or rows[-1:] for rows in corners]
    for turn in zip_longest(*rises):
        for vertex, row in enumerate(turn):
            if row is not None and all(
                max(abs(x[row] - a), abs(y[row, vertex] - b)) >= _MARKER for a, b in taken
            ):
                named[vertex].append(row)
                taken.append((x[row], y[row, vertex]))
    return named


def _tops(results: Sequence[FlowResult]) -> tuple[int, int]:
    """Return the greatest height below n, at least 1, and the greatest of all, at least n + 1."""
    n = results[0].details.graph.n
    heights = np.concatenate([_history(result).heights.ravel() for result in results])
    return int(heights[heights < n].max(initial=1)), int(heights.max(initial=n + 1))


def _shades(heights: NDArray[Any], n: int, tops: tuple[int, int]) -> NDArray[np.uint8]:
    """Map heights to shades, stretching each half of the scale over the heights in use."""
    return np.interp(heights, (0, tops[0], n, tops[1]), (0, 126, 129, 255)).round().astype(np.uint8)


def _heatmap(result: FlowResult, tops: tuple[int, int], most: int) -> Part:
    graph, history = result.details.graph, _history(result)
    last, watched = int(history.steps[-1]), history.watched.tolist()
    steps = np.linspace(0, last, min(most, last + 1)).round().astype(np.int64)
    heights = history.heights[np.searchsorted(history.steps, steps, side="right") - 1].T
    # An invisible space keeps Plotly from reading a name as a number.
    names = [text.plotly(vertex_name(graph, v, 12)) + "\u200b" for v in watched]
    whole_names = [text.plotly(graph.name(v)) for v in watched]
    series = f"{method_label(result)}: height"
    hover = "Vertex %{y}: height %{customdata:,} at step %{x:,}<extra></extra>"
    return trace("heatmap", steps, names, hovertemplate=hover, coloraxis="coloraxis") | {
        "z": _shades(heights, graph.n, tops),
        "customdata": np.ascontiguousarray(heights),
        "meta": data(series=series, y_axis="Vertex", y=whole_names, value=CUSTOMDATA),
    }


def colour_bar(results: Sequence[FlowResult], **placement: Any) -> Parts:
    """Yield the colour scale that the results' heatmaps share, if they are heatmaps."""
    if (n := results[0].details.graph.n) > MOST_LINES:
        below, top = _tops(results)
        labels = {0: "0", 112: f"{round(below * 112 / 126):,}", 133: f"n = {n:,}", 255: f"{top:,}"}
        bar = {"title": {"text": "Height", "side": "right"}, "thickness": 12, "outlinewidth": 0}
        bar |= ticks_at(labels) | placement
        yield layout(coloraxis={"colorscale": _SCALE, "cmin": 0, "cmax": 255, "colorbar": bar})
