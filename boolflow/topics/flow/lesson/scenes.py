"""The picture and the caption of each step of the lesson on maximum flow."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from functools import partial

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
from boolflow.slides.lesson import Basis, Control, Given, Picture, picks, slider
from boolflow.topics.flow.figures.labels import CUT, SINK_SIDE, SOURCE_SIDE
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.flow import theory
from core.flow.augmenting import EDMONDS_KARP
from core.flow.proof import Moment, Record, empty_level
from core.flow.selection import RELABEL_TO_FRONT
from core.graph import Graph

_DRAWN, _COUNTED = (10, 20), (30, 120)
_EXAMPLE = "s -> a 7\ns -> b 5\na -> b 3\na -> c 3\nb -> d 6\nd -> c 2\nc -> t 6\nd -> t 4\n"
_FULL_ARCS = "s -> a 1\ns -> b 2\nb -> a 1\na -> t 2\nb -> t 1\n"
_PLAIN, _EXCESS = Group(colour=BLUE), Group("Has excess", VIOLET, "diamond")
_SIDES = (Group("With the sink", SINK_SIDE), Group("With the source", SOURCE_SIDE, "square"))
_LEVEL = 30


def _recorded(most: tuple[int, int], rule: int, given: Given) -> Record | None:
    graph = given.instance
    is_small = 2 < graph.n <= most[0] and len(graph.tails) <= most[1]
    if not is_small or None in (graph.source, graph.sink):
        return None
    if (graph.infinite | graph.undirected | (graph.tails == graph.heads)).any():
        return None
    record = Record.of(graph, rule)
    return record if record.value and len(record.moments) > 1 else None


def _basis(most: tuple[int, int], rule: int) -> Basis:
    needs = (
        f"it has 3 to {most[0]} vertices and at most {most[1]} arcs, all finite, one-way and no "
        "loops, with flow to pass on"
    )
    return Basis(partial(_recorded, most, rule), _EXAMPLE, needs)


def _misleading(given: Given) -> tuple[Record, NDArray[np.bool_]] | None:
    record = _recorded(_DRAWN, RELABEL_TO_FRONT, given)
    return None if record is None or (side := record.wrong_side()) is None else (record, side)


PATHS, DRAWN = _basis(_DRAWN, EDMONDS_KARP), _basis(_DRAWN, RELABEL_TO_FRONT)
COUNTED = _basis(_COUNTED, RELABEL_TO_FRONT)
MISLEADING = Basis(_misleading, _FULL_ARCS, "it can be drawn above, and its full arcs can mislead")


def _name(record: Record, vertex: int) -> str:
    return text.markdown(vertex_name(record.graph, vertex, 12))


def _amount(record: Record, units: int, longest: int = 12) -> str:
    return amount(record.graph.capacities.value(units), longest)


def _network(
    record: Record,
    moment: Moment,
    vertices: Sequence[Group],
    edges: Sequence[Group],
    notes: Sequence[str] | None = None,
) -> go.Figure:
    graph = record.graph
    labels = [
        f"{_amount(record, flow, 7)}/{amount(graph.capacity(edge))}"
        for edge, flow in enumerate(moment.flows)
    ]
    parts = network(graph, vertices, edges, vertex_notes=notes, edge_labels=labels)
    return plot(parts, height=HEIGHT)


def _holders(record: Record, moment: Moment) -> tuple[list[Group], list[str]]:
    holds = [units > 0 and v != record.sink for v, units in enumerate(moment.excess)]
    notes = [f"+{_amount(record, units, 7)}" * holds[v] for v, units in enumerate(moment.excess)]
    return [_EXCESS if each else _PLAIN for each in holds], notes


def _flow(record: Record, moment: Moment) -> go.Figure:
    """Draw each arc with its flow and capacity, and each vertex with its excess."""
    latest, idle = Group("Just changed", GREEN, width=4), Group(dash="dot")
    edges = [
        latest if {(u, v), (v, u)} & set(moment.arcs) else Group(width=2) if units else idle
        for (u, v), units in zip(record.arcs, moment.flows, strict=True)
    ]
    vertices, notes = _holders(record, moment)
    return _network(record, moment, vertices, edges, notes)


def _landscape(
    record: Record, moment: Moment, reached: Collection[bool] | None = None
) -> go.Figure:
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


def _source_pushes(record: Record) -> int:
    """Return the number of pushes that fill the source's arcs, before the record's first moment."""
    return record.saturating_pushes - sum(moment.fills for moment in record.moments)


def a_flow(record: Record, paths: int) -> Picture:
    moment = record.moments[paths]
    return Picture(
        _flow(record, moment),
        f"Each arc shows flow/capacity. This flow's value is "
        f"**{_amount(record, moment.excess[record.sink])}**, and the maximum is "
        f"**{amount(record.value, 12)}**.",
    )


def inner_vertices(record: Record) -> list[Control]:
    inner = (v for v in range(record.graph.n) if v not in (record.source, record.sink))
    return [picks("Put vertices on the source's side", {v: _name(record, v) for v in inner}, [])]


def _cut(record: Record, side: NDArray[np.bool_]) -> Picture:
    flows, capacity = record.moments[-1].flows, record.capacity(record.cut(side))
    forth, back = (sum(flows[edge] for edge in record.cut(each)) for each in (side, ~side))
    verdict = "It is a minimum cut." if capacity == record.value else "There is a smaller cut."
    out, inward = Group("Cut", CUT, width=4), Group("Leads back", GREEN, dash="dash", width=2.5)
    edges = [Group() if side[u] == side[v] else out if side[u] else inward for u, v in record.arcs]
    return Picture(
        _network(record, record.moments[-1], [_SIDES[int(each)] for each in side], edges),
        f"This cut's capacity is **{amount(capacity, 12)}**. The maximum flow sends "
        f"**{_amount(record, forth)}** across it and **{_amount(record, back)}** back, which "
        f"leaves **{amount(record.value, 12)}**. {verdict}",
    )


def your_cut(record: Record, chosen: list[int]) -> Picture:
    return _cut(record, np.isin(np.arange(record.graph.n), [record.source, *chosen]))


def steps(share: float, record: Record) -> list[Control]:
    """Return a slider over the run's moments, which starts at this share of the run."""
    count, first = len(record.moments), _source_pushes(record)
    start = int(share * count)
    return [slider("Pushes and relabels", range(count), start, lambda at: f"{first + at:,}")]


def _event(record: Record, moment: Moment) -> str:
    if moment.lifted is not None:
        return f"Vertex {_name(record, moment.lifted)} rises to {moment.heights[moment.lifted]}."
    if not moment.arcs:
        return "The source has filled its arcs."
    tail, head = (_name(record, end) for end in moment.arcs[0])
    return f"Vertex {tail} pushes {_amount(record, moment.moved)} to {head}."


def preflow(record: Record, step: int) -> Picture:
    moment = record.moments[step]
    sent, arrived = -moment.excess[record.source], moment.excess[record.sink]
    verdict = " So this is a flow." * (sent == arrived)
    return Picture(
        _flow(record, moment),
        f"{_event(record, moment)} Of the **{_amount(record, sent)}** that are out of the source, "
        f"**{_amount(record, arrived)}** have reached the sink and "
        f"**{_amount(record, sent - arrived)}** are excess.{verdict}",
    )


def downhill(record: Record, step: int) -> Picture:
    moment = record.moments[step]
    return Picture(
        _landscape(record, moment),
        f"The arrows are residual arcs. {_event(record, moment)}",
    )


def squeeze(record: Record) -> Picture:
    """Draw the flow out of the source and into the sink over the run.

    Both are shares of the maximum flow, since the amounts may be too large for floats.
    """
    sent = -record.moments[0].excess[record.source]
    most, first = record.moments[-1].excess[record.sink], _source_pushes(record)
    parts = rule("Maximum flow", "y", 1, at_start=True)
    for name, vertex, colour, dash in (
        ("Out of the source", record.source, SOURCE_SIDE, "dash"),
        ("Into the sink", record.sink, SINK_SIDE, "solid"),
    ):
        units = [abs(moment.excess[vertex]) for moment in record.moments]
        shares = [float(min(Fraction(each, most), Fraction(10**300))) for each in units]
        hover = [_amount(record, each, 7) for each in units]
        moves = range(first, first + len(units))
        parts.append(line(moves, shares, colour, name, dash=dash, shape="hv", hovertext=hover))
    parts[-1] |= {"fill": "tonexty", "fillcolor": faded(VIOLET, 0.15)}
    y = axis("Share of the maximum flow", tickformat=".0%", rangemode="tozero")
    return Picture(
        sketch(parts, axis("Pushes and relabels"), y),
        f"The source sends **{_amount(record, sent)}**, in {text.counted(first, 'push', 'pushes')}."
        f" The shaded gap is the excess. After **{first + len(record.moments) - 1:,}** pushes and "
        f"relabels in all it is gone, and the flow is **{amount(record.value, 12)}**.",
    )


def no_path(record: Record, step: int) -> Picture:
    moment = record.moments[step]
    reached = record.reached(record.residual_arcs(moment))
    names = [_name(record, v) for v in np.flatnonzero(reached).tolist()]
    return Picture(
        _landscape(record, moment, reached.tolist()),
        f"Level **{empty_level(moment.heights)}** is empty, and no arrow crosses it downward. The "
        f"source reaches only {text.listed(names)}: a cut of capacity "
        f"**{amount(record.capacity(record.cut(reached)), 12)}**.",
    )


def heights(record: Record) -> Picture:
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
    return Picture(
        sketch(parts, axis("", **ticks(names)), axis("Height", 0, 2.15 * graph.n)),
        f"With n = {graph.n}, the greatest height is **{max(final)}** of the "
        f"**{theory.height_bound(graph.n)}** allowed.",
    )


def work(record: Record) -> Picture:
    n, m, phases = record.graph.n, len(record.arcs), record.phases()
    rows = (
        ("Relabels", len(phases) - 1, "2n²", theory.relabel_bound(n)),
        ("Saturating pushes", record.saturating_pushes, "2nm", theory.saturating_push_bound(n, m)),
        ("Other pushes", sum(phases), "2n³", n * theory.relabel_bound(n)),
    )
    lines = (
        f"| {label} | **{seen:,}** | {formula} = {bound:,} |"
        for label, seen, formula, bound in rows
    )
    table = "\n".join(("| Relabel-to-front | Run | Bound |", "|-|-:|-|", *lines))
    parts = [
        bars(range(len(phases)), phases, ORANGE, "Pushes that fill no arc"),
        *rule("n", "y", n),
    ]
    x = axis("Phase: relabels so far", -0.6, len(phases) - 0.4, dtick=1 + len(phases) // 12)
    return Picture(sketch(parts, x, axis("", 0, 1.15 * n, dtick=1 + n // 8), 240), table)


def wrong_cut(subject: tuple[Record, NDArray[np.bool_]], right: int) -> Picture:
    record, wrong = subject
    return _cut(
        record, record.reached(record.residual_arcs(record.moments[-1])) if right else wrong
    )
