"""Any instance as text to edit."""

import re
from dataclasses import replace
from typing import Any

from boolflow.drawing.layout import drawable
from boolflow.state.drawing import canvas_places
from boolflow.state.view import View
from core.formats import write, write_formats
from core.formula import Formula
from core.graph import Graph

# Past this many literals, or vertices and edges, a text box is no place to work.
MOST_EDITED = 20_000


def is_editable(instance: Any) -> bool:
    if isinstance(instance, Formula):
        return instance.n + instance.m + len(instance.literals) <= MOST_EDITED
    return not isinstance(instance, Graph) or instance.n + len(instance.tails) <= MOST_EDITED


def graph_text(graph: Graph) -> str:
    places = canvas_places(graph) if graph.positions is not None and drawable(graph) else None
    return write(replace(graph, positions=places), "edgelist")


def text_to_edit(instance: Any, view: View) -> str:
    """Return the most readable text that the view reads as the same instance."""
    if view.write is not None:
        return view.write(instance)
    if isinstance(instance, Graph):
        return graph_text(instance)
    if "formula" not in write_formats(instance):
        return write(instance)
    written = write(instance, "formula")
    # A clause a line suits the narrow box. Only a quoted name could look like the gap between two.
    if '"' in written or instance.statements:
        return written
    return re.sub(r"(?<=\) [∧∨])\s+(?=\()", "\n", written)
