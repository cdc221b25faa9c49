"""The matching on its network, with König's cover and Hall's group."""

from typing import Any

import numpy as np
from plotly.graph_objects import Figure

from boolflow.drawing.sketch import Parts, axes, axis, bars, dots, hidden, note, paths, plot
from boolflow.drawing.style import BLUE, GREEN, GREY, INK, ORANGE, PAPER, faded
from boolflow.state.outcome import Outcome, Plot
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.graph import Graph
from core.models.matching import MatchingResult, roles

_MOST_DRAWN, _MOST_NAMED, _MOST_PAIRS = 120, 22, 1_000


def best(outcome: Outcome[Graph, MatchingResult]) -> MatchingResult:
    return max(outcome.results.values(), key=lambda result: (result.verified, result.size))


def sides(result: MatchingResult) -> tuple[int, int]:
    network = result.details.reduction
    left = int(np.count_nonzero(network.tails == 0))
    return left, network.n - 2 - left


def can_draw(result: MatchingResult) -> bool:
    is_small = max(sides(result)) <= _MOST_DRAWN and result.details.subject.m <= _MOST_PAIRS
    return is_small and result.pairs is not None


def matching_parts(result: MatchingResult, with_proof: bool = True) -> Parts:
    _, network, solved = result.details
    found, places, rows = roles(network, solved), network.positions, max(1, *sides(result))
    assert found is not None
    left, reached, matched = found
    ends = places[np.column_stack((network.tails, network.heads))]
    is_pair, carries = network.infinite, solved.details.flow_units > 0
    size = min(22, max(3, 250 // rows))
    yield paths(ends[~is_pair & ~carries], faded(GREY, 0.35), width=1, dash="dot")
    yield paths(ends[~is_pair & carries], faded(GREEN, 0.3), width=1.2)
    yield paths(ends[is_pair][~matched], faded(GREY, 0.7), "Allowed", width=1.3, hoverinfo="skip")
    yield paths(ends[is_pair][matched], GREEN, "Matched", width=1 + size / 6, hoverinfo="skip")
    inner = np.arange(1, network.n - 1)
    short = reached[inner] & with_proof
    groups: list[tuple[Any, str, str, dict[str, Any]]] = [
        (inner[~short], BLUE, "", {"size": size}),
        (inner[short], ORANGE, "Too few partners", {"size": size}),
        (
            inner[(left != reached)[inner] & with_proof],
            INK,
            "König's cover",
            {"size": size * 1.45, "symbol": "square-open"},
        ),
    ]
    for members, colour, label, look in groups:
        if len(members):
            names = [text.plotly(network.name(vertex)) for vertex in members]
            yield dots(
                places[members, 0], places[members, 1], colour, label, hovertext=names, **look
            )
    yield dots(
        places[[0, -1], 0],
        places[[0, -1], 1],
        GREY,
        size=20,
        text=["source", "sink"],
        textposition="top center",
    )
    for vertex in inner if rows <= _MOST_NAMED else ():
        side, way = ("right", -1) if left[vertex] else ("left", 1)
        name = f"<b>{text.plotly(vertex_name(network, vertex, 22))}</b>"
        shift: dict[str, Any] = {
            "xanchor": side,
            "xshift": way * (size * 0.75 + 4),
            "size": min(15, 4 + size),
        }
        yield note(places[vertex, 0], places[vertex, 1], name, INK, bgcolor=PAPER, **shift)
    yield axes(hidden(-0.2, 3.2), hidden(-1.03, 1.03))


def _figure(outcome: Outcome[Graph, MatchingResult]) -> Figure:
    result = best(outcome)
    if can_draw(result):
        return plot(matching_parts(result))
    counts = dict(zip(("Left side", "Right side"), sides(result), strict=True))
    counts["Matched pairs"] = result.size
    if result.group:
        counts |= {"A group on the left": len(result.group), "Its partners": len(result.partners)}
    colours = [BLUE, BLUE, GREEN, ORANGE, ORANGE][: len(counts)]
    written = [f"{each:,}" for each in counts.values()]
    return plot([bars(counts, counts.values(), colours, text=written)], y=axis("Members"))


PAIRS = Plot(
    "Pairs",
    "The two sides between source and sink, with the matched pairs, a cover of the same size, and "
    "a group that has too few partners.",
    _figure,
)
