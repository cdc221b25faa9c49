"""Reading GML. NetworkX's reader would round capacities and refuse repeated edges."""

import html
import re

from core import limits
from core.errors import InputError
from core.formats.graphs.attributes import Element, graph_of
from core.formats.request import Fit, Request
from core.formats.text.places import error_at, quoted
from core.formats.text.sample import Sample
from core.graph import Graph

_TOKEN = re.compile(rb'(?:\s|#[^\n]*+)*+("[^"]*+"|[][]|[^][\s"]++|"|\Z)')
_KEY = re.compile(rb"[A-Za-z_][\w.-]*")
_OPENING = re.compile(r'(?i)(?:(?:creator|version|comment)\s++(?:"[^"]*+"|\S++)\s++)*+graph\s*+\[')


def recognise(sample: Sample) -> Fit | None:
    return Fit.OWN if _OPENING.match(sample.head) else None


def read(text: bytes, request: Request) -> Graph:
    found: dict[tuple[str, ...], list[Element]] = {
        path: [] for path in (("graph",), ("graph", "node"), ("graph", "edge"))
    }
    path: list[str] = []
    owners: list[dict[str, str]] = [{}]
    key: str | None = None
    line, counted_to = 1, 0
    for match in _TOKEN.finditer(text):
        token = match[1]
        if key is None and _KEY.fullmatch(token):
            key = token.decode().lower()
        elif key is None and token == b"]" and path:
            path.pop()
            owners.pop()
        elif key is not None and token == b"[":
            line += text.count(b"\n", counted_to, match.end())
            counted_to = match.end()
            path.append(key)
            owners.append({})
            found.get(tuple(path[:3]), []).append(Element(line, owners[-1]))
            limits.VERTICES.check(len(found["graph", "node"]))
            limits.EDGES.check(len(found["graph", "edge"]))
            key = None
        elif key is not None and token not in (b"]", b'"', b""):
            owners[-1][key] = _value(token)
            key = None
        elif token or key or path:
            expected = f"a value for {quoted(key)}" if key else "a key or ']'" if path else "a key"
            message = f"found {quoted(token) if token else 'the end'}, expected {expected}"
            raise error_at(text, match.start(1) if token else match.start(), message)
    graphs, nodes, edges = found.values()
    if len(graphs) != 1:
        raise InputError(f"found {len(graphs)} lists 'graph [ … ]', expected one")
    return graph_of(nodes, edges, graphs[0].attributes)


def _value(token: bytes) -> str:
    text = token.decode().strip('"')
    return re.sub(r"&#?\w{1,32};", lambda entity: html.unescape(entity[0]), text)
