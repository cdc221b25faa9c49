"""Heights over the steps: a line for each of a few vertices, or a heatmap of many."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.data import CUSTOMDATA, DECORATION, data
from boolflow.drawing.style import BLUE, faded, reference_line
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


def draw_heights(
    figure: go.Figure, results: Sequence[FlowResult], colour_bar: dict[str, Any] | None = None
) -> None:
    """Result i goes on the i-th pair of axes. All share one scale of heights."""
    graph = results[0].details.graph
    tops = _tops(results)
    for place, result in enumerate(results):
        suffix = str(place + 1) if place else ""
        axes, history = (f"x{suffix}", f"y{suffix}"), _history(result)
        if graph.n <= MOST_LINES:
            _lines(figure, result, axes, _WIDTH / max(2, len(results)))
            y_axis = _height_axis(graph.n, results)
            title = "Height"
        else:
            _heatmap(figure, result, axes, tops, _HEATMAP_COLUMNS // len(results))
            y_axis = {"type": "category", "nticks": 9, "showgrid": False, "autorange": "reversed"}
            shown = len(history.watched)
            title = "Vertices" + (f" ({shown} of {graph.n:,})" if shown < graph.n else "")
        steps = max(1, int(history.steps[-1]))
        margin = 0.04 * steps * (graph.n <= MOST_LINES)
        x_axis = {"range": [-margin / 2, steps + margin], "showgrid": False, "zeroline": False}
        x_axis |= {"dtick": 1} if steps < 6 else {"nticks": 8 if len(results) <= 2 else 4}
        figure.update_layout(
            {
                f"xaxis{suffix}": {**x_axis, "title": _step_title(result, len(results))},
                f"yaxis{suffix}": {
                    **y_axis,
                    "title": None if place else title,
                    "showticklabels": not place,
                },
            }
        )
    if graph.n > MOST_LINES:
        figure.update_layout(coloraxis=_colour_axis(graph.n, tops, colour_bar or {}))


def _history(result: FlowResult) -> History:
    assert result.details.history is not None
    return result.details.history


def _height_axis(n: int, results: Sequence[FlowResult]) -> dict[str, Any]:
    """The two heights that theory names are labelled on the axis, clear of the lines."""
    top, every = height_bound(n), 1 + n // 8
    ticks = {h: str(h) for h in range(0, top - every + 1, every) if abs(h - n) >= every}
    ticks |= {n: f"<b>n = {n}</b>", top: f"<b>2n − 1 = {top}</b>"}
    if all(result.details.augments for result in results):
        top = n
    labels = {"tickvals": list(ticks), "ticktext": list(ticks.values())}
    return {"range": [-0.7, top + 0.7], "zeroline": False, **labels}


def _step_title(result: FlowResult, panels: int) -> str:
    if panels > 2:
        return text.counted(int(_history(result).steps[-1]), "step")
    return "Searches and augmenting paths" if result.details.augments else "Pushes and relabels"


def _lines(figure: go.Figure, result: FlowResult, axes: tuple[str, str], width: float) -> None:
    graph, history, side = result.details.graph, _history(result), result.details.on_source_side
    n, steps = graph.n, history.steps
    if result.details.augments:
        reference_line(figure, "no path", y=n, axes=axes, at_start=True)
    else:
        reference_line(figure, "", y=height_bound(n), axes=axes)
    # A small offset for each inner vertex keeps level lines from hiding one another.
    offsets = np.linspace(-0.22, 0.22, n)
    offsets[list(terminals(graph))] = 0
    drawn = history.heights + offsets
    rises = np.diff(history.heights, axis=0, prepend=history.heights[:1]) > 0
    corners = [[0, *np.flatnonzero(column).tolist(), len(steps) - 1] for column in rises.T]
    named = _named_corners(steps * width / max(1, steps[-1]), drawn * _HEIGHT / (2 * n), corners)
    shared = {"xaxis": axes[0], "yaxis": axes[1], "showlegend": False, "cliponaxis": False}
    lines, markers = [], []
    for vertex, rows in enumerate(corners):
        name, inside = graph.name(vertex), side is not None and side[vertex]
        colour = SOURCE_SIDE if inside else SINK_SIDE
        hover = f"{text.plotly(vertex_name(graph, vertex))}: height %{{customdata}} at step %{{x}}"
        lines.append(
            go.Scatter(
                x=steps[rows],
                y=drawn[rows, vertex],
                customdata=history.heights[rows, vertex],
                meta=data(y_axis="Height", y=CUSTOMDATA, note=method_label(result)),
                hovertemplate=hover + "<extra></extra>",
                name=text.plotly(name),
                mode="lines",
                line={"color": colour, "width": 1.8, "shape": "hv"},
                **shared,
            )
        )
        markers.append(
            go.Scatter(
                x=steps[named[vertex]],
                y=drawn[named[vertex], vertex],
                mode="markers+text",
                marker={
                    "size": _MARKER,
                    "color": colour,
                    "symbol": "square" if inside else "circle",
                },
                text=text.plotly(vertex_letters(graph, vertex, 2)),
                textfont={"color": "#ffffff", "size": 11, "weight": 600},
                hoverinfo="skip",
                meta=DECORATION,
                **shared,
            )
        )
    figure.add_traces([*lines, *markers])


def _named_corners(x: NDArray[Any], y: NDArray[Any], corners: list[list[int]]) -> list[list[int]]:
    """Where to mark each vertex: at its rises, latest first, unless another marker is there."""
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
    """The greatest height below n and the greatest of all, each a little above its floor."""
    n = results[0].details.graph.n
    heights = np.concatenate([_history(result).heights.ravel() for result in results])
    return int(heights[heights < n].max(initial=1)), int(heights.max(initial=n + 1))


def _shades(heights: NDArray[Any], n: int, tops: tuple[int, int]) -> NDArray[np.uint8]:
    """Each half of the scale is stretched over the heights in use."""
    return np.interp(heights, (0, tops[0], n, tops[1]), (0, 126, 129, 255)).round().astype(np.uint8)


def _heatmap(
    figure: go.Figure, result: FlowResult, axes: tuple[str, str], tops: tuple[int, int], most: int
) -> None:
    graph, history = result.details.graph, _history(result)
    last = int(history.steps[-1])
    steps = np.linspace(0, last, min(most, last + 1)).round().astype(np.int64)
    heights = history.heights[np.searchsorted(history.steps, steps, side="right") - 1].T
    names = [text.plotly(vertex_name(graph, v, 12)) for v in history.watched.tolist()]
    # An invisible space keeps Plotly from reading a name as a number.
    names = [name + "\u200b" for name in names]
    figure.add_heatmap(
        x=steps,
        y=names,
        z=_shades(heights, graph.n, tops),
        customdata=np.ascontiguousarray(heights),
        meta=data(
            series=f"{method_label(result)}: height",
            y_axis="Vertex",
            y=[text.plotly(graph.name(v)) for v in history.watched.tolist()],
            value=CUSTOMDATA,
        ),
        hovertemplate="Vertex %{y}: height %{customdata:,} at step %{x:,}<extra></extra>",
        coloraxis="coloraxis",
        xaxis=axes[0],
        yaxis=axes[1],
    )


def _colour_axis(n: int, tops: tuple[int, int], placement: dict[str, Any]) -> dict[str, Any]:
    ticks = {0: "0", 112: f"{round(tops[0] * 112 / 126):,}", 133: f"n = {n:,}", 255: f"{tops[1]:,}"}
    bar = {
        "title": {"text": "Height", "side": "right"},
        "thickness": 12,
        "outlinewidth": 0,
        **placement,
    }
    bar |= {"tickvals": list(ticks), "ticktext": list(ticks.values())}
    return {"colorscale": _SCALE, "cmin": 0, "cmax": 255, "colorbar": bar}
