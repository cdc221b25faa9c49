"""The pictures of the lesson on maximum flow."""

from collections.abc import Collection, Sequence
from fractions import Fraction

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.data import DECORATION, data
from boolflow.drawing.layout import positions
from boolflow.drawing.network import Group, network
from boolflow.drawing.sketch import (
    HEIGHT,
    axis,
    bars,
    dots,
    line,
    plot,
    rule,
    sketch,
    strip,
    ticks,
    ticks_at,
)
from boolflow.drawing.style import BLUE, GREEN, GREY, ORANGE, VIOLET, faded
from boolflow.player.graphs import amount
from boolflow.topics.flow.figures.labels import CUT, SINK_SIDE, SOURCE_SIDE
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.flow import theory
from core.flow.proof import Moment, Record, empty_level
from core.graph import Graph

_PLAIN, _EXCESS = Group(colour=BLUE), Group("Has excess", VIOLET, "diamond")
_SIDES = (Group("With the sink", SINK_SIDE), Group("With the source", SOURCE_SIDE, "square"))
_LEVEL = 30


def _amount(record: Record, units: int) -> str:
    return amount(record.graph.capacities.value(units))


def _network(
    record: Record,
    moment: Moment,
    vertices: Sequence[Group],
    edges: Sequence[Group],
    notes: Sequence[str] | None = None,
) -> go.Figure:
    graph = record.graph
    labels = [
        f"{_amount(record, flow)}/{amount(graph.capacity(edge))}"
        for edge, flow in enumerate(moment.flows)
    ]
    parts = network(graph, vertices, edges, vertex_notes=notes, edge_labels=labels)
    return plot(parts, height=HEIGHT)


def _holders(record: Record, moment: Moment) -> tuple[list[Group], list[str]]:
    holds = [units > 0 and v != record.sink for v, units in enumerate(moment.excess)]
    notes = [f"+{_amount(record, units)}" * holds[v] for v, units in enumerate(moment.excess)]
    return [_EXCESS if each else _PLAIN for each in holds], notes


def flow(record: Record, moment: Moment) -> go.Figure:
    """Draw each arc with its flow and capacity, and each vertex with its excess."""
    latest, idle = Group("Just changed", GREEN, width=4), Group(dash="dot")
    edges = [
        latest if {(u, v), (v, u)} & set(moment.arcs) else Group(width=2) if units else idle
        for (u, v), units in zip(record.arcs, moment.flows, strict=True)
    ]
    vertices, notes = _holders(record, moment)
    return _network(record, moment, vertices, edges, notes)


def cut(record: Record, side: NDArray[np.bool_]) -> go.Figure:
    across, back = Group("Cut", CUT, width=4), Group("Leads back", GREEN, dash="dash", width=2.5)
    edges = [Group() if side[u] == side[v] else across if side[u] else back for u, v in record.arcs]
    return _network(record, record.moments[-1], [_SIDES[int(each)] for each in side], edges)


def landscape(record: Record, moment: Moment, reached: Collection[bool] | None = None) -> go.Figure:
    """Draw the residual arcs, with vertices at their heights. `reached` marks the source's side."""
    graph, heights, arcs = record.graph, moment.heights, record.residual_arcs(moment)
    top, names = max(record.moments[-1].heights), tuple(map(graph.name, range(graph.n)))
    order = np.lexsort(positions(graph).T[::-1]).argsort()
    places = np.column_stack((order / (graph.n - 1), np.array(heights) / top))
    down, other = Group("One level down", GREEN, width=2.5), Group(colour=faded(GREY, 0.55))
    edges = [down if heights[u] == heights[v] + 1 else other for u, v in arcs]
    vertices, notes = _holders(record, moment)
    # The drawing's places are shares of the top, so an unseen trace gives the export the heights.
    parts = [
        line([], heights, name="Vertices", visible=False, meta=data(x=map(text.plotly, names)))
    ]
    if reached is not None:
        vertices = [Group("Reached", SOURCE_SIDE, "square") if each else _PLAIN for each in reached]
        notes, level = [""] * graph.n, empty_level(heights)
        empty = strip("y", (level - 0.4) / top, (level + 0.4) / top, CUT, 0.2)
        parts.append(empty | {"name": "An empty level", "showlegend": True})
    residual = Graph.from_arrays(graph.n, [u for u, _ in arcs], [v for _, v in arcs], names=names)
    drawing = network(residual, vertices, edges, vertex_notes=notes, places=places)
    levels = ticks_at({height / top: str(height) for height in range(top + 1)})
    y = axis("Height", -0.14, 1.1, visible=True, **levels)
    unlisted = [part | {"meta": DECORATION} if "mode" in part else part for part in drawing]
    return plot([unlisted, parts], y=y, height=max(HEIGHT, _LEVEL * top + 100))


def source_pushes(record: Record) -> int:
    """Return the number of pushes that fill the source's arcs, before the record's first moment."""
    return record.saturating_pushes - sum(moment.fills for moment in record.moments)


def squeeze(record: Record) -> go.Figure:
    """Draw the flow out of the source and into the sink over the run.

    Both are shares of the maximum flow, since the amounts may be too large for floats.
    """
    most, first = record.moments[-1].excess[record.sink], source_pushes(record)
    parts = rule("Maximum flow", "y", 1, at_start=True)
    for name, vertex, colour, dash in (
        ("Out of the source", record.source, SOURCE_SIDE, "dash"),
        ("Into the sink", record.sink, SINK_SIDE, "solid"),
    ):
        units = [abs(moment.excess[vertex]) for moment in record.moments]
        shares = [float(min(Fraction(each, most), Fraction(10**300))) for each in units]
        hover = [_amount(record, each) for each in units]
        steps = range(first, first + len(units))
        parts.append(line(steps, shares, colour, name, dash=dash, shape="hv", hovertext=hover))
    parts[-1] |= {"fill": "tonexty", "fillcolor": faded(VIOLET, 0.15)}
    y = axis("Share of the maximum flow", tickformat=".0%", rangemode="tozero")
    return sketch(parts, axis("Pushes and relabels"), y)


def heights(record: Record) -> go.Figure:
    graph, final, relabels = record.graph, record.moments[-1].heights, record.relabels()
    inner = [v for v in range(graph.n) if v not in (record.source, record.sink)]
    stops = [
        (inner.index(moment.lifted), moment.heights[moment.lifted])
        for moment in record.moments
        if moment.lifted is not None
    ]
    hover = [text.counted(relabels[v], "relabel") for v in inner]
    parts = [
        bars(range(len(inner)), [final[v] for v in inner], faded(BLUE, 0.35), hovertext=hover),
        dots([x for x, _ in stops], [y for _, y in stops], BLUE, "A relabel", size=8),
        *rule("2n − 1", "y", theory.height_bound(graph.n)),
        *rule("n", "y", graph.n),
    ]
    names = [text.plotly(vertex_name(graph, v, 6)) for v in inner]
    return sketch(parts, axis("", **ticks(names)), axis("Height", 0, 2.15 * graph.n))


def phases(record: Record) -> go.Figure:
    counts, n = record.phases(), record.graph.n
    parts = [
        bars(range(len(counts)), counts, ORANGE, "Pushes that fill no arc"),
        *rule("n", "y", n),
    ]
    x = axis("Phase: relabels so far", -0.6, len(counts) - 0.4, dtick=1 + len(counts) // 12)
    return sketch(parts, x, axis("", 0, 1.15 * n, dtick=1 + n // 8), 240)
