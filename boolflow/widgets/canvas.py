"""Draw: the typed graph on a canvas, whose every change is written back as text."""

import json
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from boolflow.drawing.layout import MOST_EDGES_DRAWN, MOST_VERTICES_DRAWN, drawable
from boolflow.state.drawing import CANVAS, Drawing, drawing_of, redrawn
from boolflow.state.recent import Recent
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.source_picker import enter
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from boolflow.words.names import vertex_name
from core.errors import InputError
from core.graph import Graph

_MOST_UNDONE = 100


@dataclass
class _Exchange:
    """The last change heard from the canvas, and why it was refused, if it was."""

    heard: str = ""
    refusal: str = ""
    # The source behind each drawing shown, so that Undo brings back the very text.
    sources: Recent = field(default_factory=lambda: Recent(_MOST_UNDONE))


def show_canvas(setup: Setup, instance: Any) -> bool:
    """Show the drawing canvas, or return False if the graph is too large for it."""
    graph = _graph(setup, instance)
    if graph is not None and not drawable(graph):
        st.info(
            f"Draw takes up to {MOST_VERTICES_DRAWN} vertices and {MOST_EDGES_DRAWN} edges. "
            "Edit this graph's text, or empty the box to draw a new one."
        )
        return False
    exchange = st.session_state.setdefault("canvas-exchange", _Exchange())
    drawing = None if graph is None else drawing_of(graph)
    if drawing is not None:
        exchange.sources.forget(_key(drawing))
        exchange.sources.get(_key(drawing), lambda: setup.source)
    data = {
        "view": setup.view.key,
        "drawing": drawing,
        "text": setup.source.text if isinstance(setup.source, Typed) else "",
        "labels": [(graph.name(v), vertex_name(graph, v, 16)) for v in range(graph.n)]
        if graph is not None
        else [],
        "hasCapacities": "capacities" in setup.view.problem.uses,
        "hasWeights": "weights" in setup.view.problem.uses,
        "size": CANVAS,
        "most": {"vertices": MOST_VERTICES_DRAWN, "edges": MOST_EDGES_DRAWN},
        "heard": exchange.heard,
        "refusal": exchange.refusal,
    }
    mount_script("canvas", data=data, on_edit_change=lambda: _take_change(setup, exchange))
    return True


def _graph(setup: Setup, instance: Any) -> Graph | None:
    """Return the graph to draw, or None while the text is something else, which must be kept."""
    if isinstance(setup.source, Typed) and not setup.source.text.strip():
        return Graph.from_edges([])
    return instance if isinstance(instance, Graph) else None


def _take_change(setup: Setup, exchange: _Exchange) -> None:
    change, source = st.session_state["canvas"].edit, setup.source
    if not change or change["id"] == exchange.heard:
        return
    exchange.heard, exchange.refusal = change["id"], ""
    if not setup.is_drawing or not isinstance(source, Typed):
        return
    read = partial(visitor().instance, view=setup.view)
    if (drawing := change["drawing"]) is not None and _graph(setup, read(source)) is not None:
        try:
            typed = exchange.sources.get(_key(drawing), partial(redrawn, source, drawing, read))
        except InputError as error:
            exchange.refusal = text.sentence(f"The graph was not changed: {error}")
            return
        if typed != source:
            enter(setup, typed)
    setup.draws = not change["done"]


def _key(drawing: Drawing) -> str:
    return json.dumps(drawing, sort_keys=True)
