"""Heights over the steps: a line for each of a few vertices, or a heatmap of many."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow import text
from boolflow.figures.flow.labels import SINK_SIDE, SOURCE_SIDE
from boolflow.figures.style import reference_line
from core.flow import FlowResult
from core.flow.result import History
from core.flow.theory import height_bound

MOST_LINES = 14
_MOST_RISES_NAMED = 70
_HEATMAP_COLUMNS = 300
# Blues below height n, oranges from n up. Both show on either theme.
_SCALE = [[0, "#16345c"], [0.25, "#2f7fd1"], [0.5, "#bfe2f5"], [0.5, "#f7d08a"], [1, "#b8400f"]]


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
            _lines(figure, result, axes, roomy=len(results) <= 2)
            top = height_bound(graph.n)
            y_axis = {"range": [-0.7, top + 1.2], "dtick": 1 + graph.n // 8, "zeroline": False}
            title = "Height"
        else:
            _heatmap(figure, result, axes, tops, _HEATMAP_COLUMNS // len(results))
            y_axis = {"showticklabels": False, "showgrid": False, "autorange": "reversed"}
            shown = len(history.watched)
            title = "Vertices" + (f" ({shown} of {graph.n:,})" if shown < graph.n else "")
        steps = max(1, int(history.steps[-1]))
        margin = 0.04 * steps * (graph.n <= MOST_LINES)
        x_axis = {"range": [-margin / 2, steps + margin], "showgrid": False, "zeroline": False}
        x_axis |= {"dtick": 1} if steps < 6 else {"nticks": 8 if len(results) <= 2 else 4}
        figure.update_layout(
            {
                f"xaxis{suffix}": {**x_axis, "title": _step_title(result, len(results))},
                f"yaxis{suffix}": {**y_axis, "title": None if place else title},
            }
        )
    if graph.n > MOST_LINES:
        figure.update_layout(coloraxis=_colour_axis(graph.n, tops, colour_bar or {}))


def _history(result: FlowResult) -> History:
    assert result.details.history is not None
    return result.details.history


def _step_title(result: FlowResult, panels: int) -> str:
    if panels > 2:
        return "Steps"
    return "Searches and augmenting paths" if result.details.augments else "Pushes and relabels"


def _lines(figure: go.Figure, result: FlowResult, axes: tuple[str, str], roomy: bool) -> None:
    graph, history, side = result.details.graph, _history(result), result.details.on_source_side
    rises = np.diff(history.heights, axis=0, prepend=history.heights[:1]) > 0
    named = rises.sum() <= (_MOST_RISES_NAMED if roomy else _MOST_RISES_NAMED // 3)
    n = graph.n
    if roomy or axes[0] == "x":
        level = "no path to the sink" if result.details.augments else "the source’s height"
        reference_line(figure, f"n = {n}: {level}" if roomy else "n", y=n, axes=axes, at_start=True)
        if not result.details.augments:
            top = height_bound(n)
            label = f"2n − 1 = {top}: no vertex goes higher" if roomy else "2n − 1"
            reference_line(figure, label, y=top, axes=axes, dash="dot", at_start=True)
    on_axes = {"xaxis": axes[0], "yaxis": axes[1], "showlegend": False}
    discs = []
    for vertex in range(n):
        name, heights = graph.name(vertex), history.heights[:, vertex]
        inside = side is not None and side[vertex]
        colour = SOURCE_SIDE if inside else SINK_SIDE
        # A small offset for each vertex keeps level lines from hiding one another.
        shifted = heights + 0.45 * (vertex / (n - 1) - 0.5) * (
            vertex not in (graph.source, graph.sink)
        )
        corners = np.flatnonzero(rises[:, vertex])
        rows = np.concatenate(([0], corners, [len(heights) - 1]))
        line = {"color": colour, "width": 1.8, "shape": "hv"}
        figure.add_scatter(
            x=history.steps[rows],
            y=shifted[rows],
            mode="lines",
            line=line,
            hoverinfo="skip",
            **on_axes,
        )
        # Each rise is marked with the vertex itself; in a crowded plot, only its last.
        marked = (corners if named else corners[-1:]) if len(corners) else rows[-1:]
        hover = [
            text.plotly(
                f"{text.shortened(name)}: height {heights[row]} at step {history.steps[row]}"
            )
            for row in marked
        ]
        discs.append(
            go.Scatter(
                x=history.steps[marked],
                y=shifted[marked],
                mode="markers+text",
                marker={"size": 17, "color": colour, "symbol": "square" if inside else "circle"},
                text=text.plotly(name[:2]),
                textfont={"color": "#ffffff", "size": 11, "weight": 600},
                hovertext=hover,
                hoverinfo="text",
                cliponaxis=False,
                **on_axes,
            )
        )
    figure.add_traces(discs)


def _tops(results: Sequence[FlowResult]) -> tuple[int, int]:
    """The greatest height below n and the greatest of all, each a little above its floor."""
    n = results[0].details.graph.n
    heights = np.concatenate([_history(result).heights.ravel() for result in results])
    return int(heights[heights < n].max(initial=1)), int(heights.max(initial=n + 1))


def _shades(heights: NDArray[Any], n: int, tops: tuple[int, int]) -> NDArray[np.uint8]:
    """Each half of the scale is stretched over the heights in use: distances are often far below n."""
    return np.interp(heights, (0, tops[0], n, tops[1]), (0, 126, 129, 255)).round().astype(np.uint8)


def _heatmap(
    figure: go.Figure, result: FlowResult, axes: tuple[str, str], tops: tuple[int, int], most: int
) -> None:
    graph, history = result.details.graph, _history(result)
    last = int(history.steps[-1])
    steps = np.linspace(0, last, min(most, last + 1)).round().astype(np.int64)
    heights = history.heights[np.searchsorted(history.steps, steps, side="right") - 1].T
    # Invisible spaces keep two rows apart when shortening makes their names equal.
    names = [
        text.plotly(text.shortened(graph.name(vertex)))
        + "\u200b" * (row * (len(graph.name(vertex)) > 24))
        for row, vertex in enumerate(history.watched.tolist())
    ]
    figure.add_heatmap(
        x=steps,
        y=names,
        z=_shades(heights, graph.n, tops),
        customdata=np.ascontiguousarray(heights),
        hovertemplate="Vertex %{y}: height %{customdata:,} at step %{x:,}<extra></extra>",
        coloraxis="coloraxis",
        xaxis=axes[0],
        yaxis=axes[1],
    )
    figure.update_layout({f"yaxis{axes[1][1:]}": {"type": "category"}})


def _colour_axis(n: int, tops: tuple[int, int], placement: dict[str, Any]) -> dict[str, Any]:
    ticks = {0: "0", 112: f"{round(tops[0] * 112 / 126):,}", 133: f"n = {n:,}", 255: f"{tops[1]:,}"}
    bar = {"title": "Height", "thickness": 12, "outlinewidth": 0, **placement}
    bar |= {"tickvals": list(ticks), "ticktext": list(ticks.values())}
    return {"colorscale": _SCALE, "cmin": 0, "cmax": 255, "colorbar": bar}
