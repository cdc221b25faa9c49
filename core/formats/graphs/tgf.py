"""Reading the Trivial Graph Format: nodes with their labels, a line `#`, then edges with theirs."""

import re

from core import limits
from core.formats.graphs.attributes import Element, graph_of
from core.formats.request import Fit, Request
from core.formats.text.places import error_in_line, numbered_lines, quoted
from core.formats.text.sample import Sample
from core.graph import Graph

_DIVIDER = re.compile(rb"\n[ \t]*+#[ \t]*+(?:\n|\Z)")


def recognise(sample: Sample) -> Fit | None:
    """In an edge list, a lone # is an empty comment. Here the edges join the ids above it."""
    divider = _DIVIDER.search(sample.text)
    if divider is None or not sample.lines:
        return None
    above = [line.split() for line in sample.text[: divider.start()].split(b"\n") if line.strip()]
    below = sample.text[divider.end() : divider.end() + 4096].split(b"\n")[:20]
    edges = [line.split()[:2] for line in below if line.strip()]
    ids = {fields[0] for fields in above}
    if len(ids) < len(above) or any(id[:1] in b"#%" for id in ids):
        return None
    joining = sum(len(ends) == 2 and ids.issuperset(ends) for ends in edges)
    if 2 * joining <= len(edges):
        return Fit.POSSIBLE if sample.suggested == "tgf" else None
    # Where the labels are ids too, the lines above may be edges as well.
    labels = [fields[1] for fields in above if fields[1:]]
    are_ids = sum(label in ids for label in labels) > len(labels) / 2
    is_plain = all(fields[0] == fields[-1] for fields in above)
    return Fit.POSSIBLE if are_ids and not is_plain else Fit.OWN


def read(text: bytes, request: Request) -> Graph:
    nodes: list[Element] = []
    edges: list[Element] | None = None
    for number, line in numbered_lines(text.decode()):
        if line.lstrip()[0] == "#":
            edges = [] if edges is None and nodes else edges
        elif edges is None:
            fields = line.strip().split(None, 1)
            nodes.append(Element(number, dict(zip(("id", "label"), fields, strict=False))))
            limits.VERTICES.check(len(nodes))
        elif len(fields := line.strip().split(None, 2)) < 2:
            raise error_in_line(number, line, 0, f"found {quoted(fields[0])}, expected two ids")
        else:
            keys = ("source", "target", "label")
            edges.append(Element(number, dict(zip(keys, fields, strict=False))))
            limits.EDGES.check(len(edges))
    return graph_of(nodes, edges or [], {"directed": "true"})
