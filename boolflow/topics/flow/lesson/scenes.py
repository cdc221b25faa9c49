"""The picture and the caption of each step of the lesson on maximum flow."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from boolflow.player.graphs import amount
from boolflow.slides.lesson import Basis, Control, Given, Picture, picks, slider
from boolflow.topics.flow.lesson import pictures
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.flow import theory
from core.flow.augmenting import EDMONDS_KARP
from core.flow.proof import Moment, Record, empty_level
from core.flow.selection import RELABEL_TO_FRONT

_DRAWN, _COUNTED = (10, 20), (30, 120)
_EXAMPLE = "s -> a 7\ns -> b 5\na -> b 3\na -> c 3\nb -> d 6\nd -> c 2\nc -> t 6\nd -> t 4\n"
_FULL_ARCS = "s -> a 1\ns -> b 2\nb -> a 1\na -> t 2\nb -> t 1\n"


def _recorded(most: tuple[int, int], rule: int, given: Given) -> Record | None:
    graph = given.instance
    if (
        not 2 < graph.n <= most[0]
        or len(graph.tails) > most[1]
        or None in (graph.source, graph.sink)
    ):
        return None
    if (graph.infinite | graph.undirected | (graph.tails == graph.heads)).any():
        return None
    record = Record.of(graph, rule)
    return record if record.value and len(record.moments) > 1 else None


def _needs(most: tuple[int, int]) -> str:
    return (
        f"it has 3 to {most[0]} vertices and at most {most[1]} arcs, all finite, one-way and no "
        "loops, with flow to pass on"
    )


def _basis(most: tuple[int, int], rule: int) -> Basis:
    return Basis(partial(_recorded, most, rule), _EXAMPLE, _needs(most))


def _misleading(given: Given) -> tuple[Record, NDArray[np.bool_]] | None:
    record = _recorded(_DRAWN, RELABEL_TO_FRONT, given)
    return None if record is None or (side := record.wrong_side()) is None else (record, side)


PATHS, DRAWN = _basis(_DRAWN, EDMONDS_KARP), _basis(_DRAWN, RELABEL_TO_FRONT)
COUNTED = _basis(_COUNTED, RELABEL_TO_FRONT)
MISLEADING = Basis(_misleading, _FULL_ARCS, "it can be drawn above, and its full arcs can mislead")


def _name(record: Record, vertex: int) -> str:
    return text.markdown(vertex_name(record.graph, vertex, 12))


def _amount(record: Record, units: int) -> str:
    return amount(record.graph.capacities.value(units), 12)


def paths_used(record: Record) -> list[Control]:
    return [slider("Paths used", range(len(record.moments)), 1)]


def a_flow(record: Record, paths: int) -> Picture:
    moment = record.moments[paths]
    return Picture(
        pictures.flow(record, moment),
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
    return Picture(
        pictures.cut(record, side),
        f"This cut's capacity is **{amount(capacity, 12)}**. The maximum flow sends "
        f"**{_amount(record, forth)}** across it and **{_amount(record, back)}** back, which "
        f"leaves **{amount(record.value, 12)}**. {verdict}",
    )


def your_cut(record: Record, chosen: list[int]) -> Picture:
    return _cut(record, np.isin(np.arange(record.graph.n), [record.source, *chosen]))


def steps(share: float, record: Record) -> list[Control]:
    """Return a slider over the run's moments, which starts at this share of the run."""
    count, first = len(record.moments), pictures.source_pushes(record)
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
    return Picture(
        pictures.flow(record, moment),
        f"{_event(record, moment)} Of the **{_amount(record, sent)}** that are out of the source, "
        f"**{_amount(record, arrived)}** have reached the sink and "
        f"**{_amount(record, sent - arrived)}** are excess."
        + " So this is a flow."
        * (sent == arrived),
    )


def downhill(record: Record, step: int) -> Picture:
    moment = record.moments[step]
    return Picture(
        pictures.landscape(record, moment),
        f"The arrows are residual arcs. {_event(record, moment)}",
    )


def squeeze(record: Record) -> Picture:
    first, sent = pictures.source_pushes(record), -record.moments[0].excess[record.source]
    return Picture(
        pictures.squeeze(record),
        f"The source sends **{_amount(record, sent)}**, in {text.counted(first, 'push', 'pushes')}."
        f" The shaded gap is the excess. After **{first + len(record.moments) - 1:,}** pushes and "
        f"relabels in all it is gone, and the flow is **{amount(record.value, 12)}**.",
    )


def no_path(record: Record, step: int) -> Picture:
    moment = record.moments[step]
    reached = record.reached(record.residual_arcs(moment))
    names = [_name(record, v) for v in np.flatnonzero(reached).tolist()]
    return Picture(
        pictures.landscape(record, moment, reached.tolist()),
        f"Level **{empty_level(moment.heights)}** is empty, and no arrow crosses it downward. The "
        f"source reaches only {text.listed(names)}: a cut of capacity "
        f"**{amount(record.capacity(record.cut(reached)), 12)}**.",
    )


def heights(record: Record) -> Picture:
    n = record.graph.n
    return Picture(
        pictures.heights(record),
        f"With n = {n}, the greatest height is **{max(record.moments[-1].heights)}** of the "
        f"**{theory.height_bound(n)}** allowed.",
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
    return Picture(pictures.phases(record), table)


def wrong_cut(subject: tuple[Record, NDArray[np.bool_]], right: int) -> Picture:
    record, wrong = subject
    return _cut(
        record, record.reached(record.residual_arcs(record.moments[-1])) if right else wrong
    )
