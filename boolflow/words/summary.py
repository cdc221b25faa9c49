"""An instance in a line: as much of its beginning as fits, and its size."""

from boolflow.words import latex, text
from boolflow.words.names import vertex_name
from core.formats.text.numbers import all_ones
from core.formula import Formula
from core.graph import Graph

_LONGEST_NAME = 14


def formula_line(formula: Formula, room: int) -> str:
    """Write about `room` characters of the formula, or of its statements, as Markdown."""
    if formula.statements:
        lines = (" ".join(line.split()) for line in formula.statements.splitlines())
        written = "; ".join(line for line in lines if line and line[0] not in "#%")
        return text.markdown(text.shortened(written, room))
    return f"${latex.opening(formula, room)}$"


def graph_line(graph: Graph, room: int, *, as_network: bool) -> str:
    """Write the first edges as Markdown, with directions and capacities only in a network.

    >>> graph = Graph.from_edges([("s", "a", 2), ("a", "t", 10)])
    >>> print(graph_line(graph, 40, as_network=True))
    s → a **2**, a → t **10**
    >>> print(graph_line(graph, 8, as_network=False))
    s – a, …
    """
    with_capacities = as_network and (bool(graph.infinite.any()) or not all_ones(graph.capacities))
    shown: list[str] = []
    for edge in range(len(graph.tails)):
        tail, head = (_name(graph, ends[edge]) for ends in (graph.tails, graph.heads))
        sign = "→" if as_network and not graph.undirected[edge] else "–"
        capacity = text.number(graph.capacity(edge)) if with_capacities else ""
        room -= len(tail + head + capacity) + 5
        if shown and room < 0:
            return ", ".join((*shown, "…"))
        written = f"{text.markdown(tail)} {sign} {text.markdown(head)}"
        shown.append(written + f" **{capacity}**" * with_capacities)
    return ", ".join(shown) or "No edges"


def size_line(instance: Formula | Graph, *, as_network: bool) -> str:
    """Describe the instance's size in plain text.

    >>> size_line(Graph.from_edges([("s", "t")], source="s", sink="t"), as_network=True)
    'Flow network with 2 vertices and 1 arc, from s to t'
    """
    words = text.capitalised(text.sizes(instance))
    if not isinstance(instance, Graph):
        return words
    if as_network and instance.source is not None and instance.sink is not None:
        return (
            f"{words}, from {_name(instance, instance.source)} to {_name(instance, instance.sink)}"
        )
    return words + ", weighted" * (not as_network and not all_ones(instance.weights))


def _name(graph: Graph, vertex: int) -> str:
    return vertex_name(graph, vertex, _LONGEST_NAME)
