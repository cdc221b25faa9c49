"""A graph as the canvas holds it, and a drawing as typed text again.

A drawing is JSON: `vertices` with name, weight, x and y; `edges` with tail, head, capacity and
`both` for both ways; and `source` and `sink`. Amounts are text, and vertices are given by index.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.layout import given_places, positions
from boolflow.state.sources import Typed
from core.errors import InputError
from core.formats import write
from core.formats.graphs.building import GraphBuilder
from core.formats.text.numbers import SpelledNumbers, amount_texts
from core.formats.text.places import quoted
from core.graph import Graph

Drawing = dict[str, Any]

# Width and height in the units of `# at` lines. The browser stretches it to the room it has.
CANVAS = (1000, 400)
_MARGIN = np.array([100, 20])
_LEAST_SPREAD = 30
_PLACE = re.compile(r"\s*#\s*at\s.+(\s+[-+]?[0-9][-+0-9.e]*){2}\s*")


def canvas_places(graph: Graph) -> NDArray[np.float64]:
    """Positions that suit the canvas stay as they are; any others are fitted to it."""
    if graph.positions is not None and not np.isnan(graph.positions).all():
        given = graph.positions[~np.isnan(graph.positions).any(axis=1)]
        is_spread = len(given) == 1 or np.ptp(given, axis=0).max() >= _LEAST_SPREAD
        if is_spread and ((given >= 0) & (given <= CANVAS)).all():
            return given_places(graph).clip(0, CANVAS).round()
    return (_MARGIN + positions(graph) * (CANVAS - 2 * _MARGIN)).round()


def drawing_of(graph: Graph) -> Drawing:
    vertices = zip(amount_texts(graph.weights), canvas_places(graph).tolist(), strict=True)
    capacities = amount_texts(graph.capacities, graph.infinite)
    ends = graph.tails.tolist(), graph.heads.tolist()
    return {
        "vertices": [
            {"name": graph.name(vertex), "weight": weight, "x": int(x), "y": int(y)}
            for vertex, (weight, (x, y)) in enumerate(vertices)
        ],
        "edges": [
            {"tail": tail, "head": head, "capacity": capacity, "both": both}
            for tail, head, capacity, both in zip(
                *ends, capacities, graph.undirected.tolist(), strict=True
            )
        ],
        "source": graph.source,
        "sink": graph.sink,
    }


def graph_of(drawing: Drawing) -> Graph:
    builder, numbers = GraphBuilder(), SpelledNumbers([])
    names = [vertex["name"] for vertex in drawing["vertices"]]
    for place, vertex in enumerate(drawing["vertices"]):
        if builder.add_vertex(vertex["name"], numbers.read(vertex["weight"], "weight")) != place:
            raise InputError(f"there is already a vertex named {quoted(vertex['name'])}")
    for edge in drawing["edges"]:
        capacity = numbers.read(edge["capacity"], "capacity")
        builder.add_edge(
            names[edge["tail"]], names[edge["head"]], capacity, undirected=edge["both"]
        )
    for role in ("source", "sink"):
        if drawing[role] is not None:
            builder.set_terminal(role, names[drawing[role]])
    places = np.array([(vertex["x"], vertex["y"]) for vertex in drawing["vertices"]], np.float64)
    return replace(builder.graph(), positions=places.reshape(-1, 2))


def redrawn(source: Typed, drawing: Drawing, read: Callable[[Typed], Any]) -> Typed:
    """Return the text of a changed drawing, keeping as much of the old text as still holds.

    That is every line if vertices only moved, and otherwise the comments.
    """
    graph = graph_of(drawing)
    lines = _lines(write(graph, "edgelist"))
    own = [line for line in _lines(source.text) if not _PLACE.fullmatch(line)]
    comments = [found[0].strip() for line in own if (found := _comment_of(line))]
    moved = replace(source, text=_joined([*own, *filter(_PLACE.fullmatch, lines)]))
    commented, bare = Typed(_joined([*comments, *lines])), Typed(_joined(lines))
    wanted = read(bare)
    if isinstance(wanted, InputError):
        raise wanted
    return next(typed for typed in (moved, commented, bare) if read(typed) == wanted)


def _comment_of(line: str) -> re.Match[str] | None:
    # After an edge, a # is sure to open a comment only between spaces and with no quotes about.
    return re.search(r"^\s*[#%].*" if '"' in line else r"^\s*[#%].*|\s[#%]\s.*", line)


def _lines(text: str) -> list[str]:
    return text.rstrip().split("\n")


def _joined(lines: list[str]) -> str:
    return "\n".join(lines) + "\n"
