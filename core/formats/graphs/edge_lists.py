"""Reading edge lists: typed ones with names and arrows, and SNAP's and KONECT's with numbers."""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.exact import frozen
from core.formats.graphs import spreadsheets
from core.formats.graphs.building import check_vertex_count
from core.formats.graphs.matrices import is_hollow_square
from core.formats.graphs.numbered import has_numbered_edges, numbered_graph
from core.formats.graphs.typed_edges import LineReader, is_marked_as_edge, read_typed
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.names import QUOTED, composed, unquoted_name
from core.formats.text.sample import Numbers, Sample
from core.formats.text.words import Census, check_edge_count, edge_words, without_comments
from core.graph import Graph

_SAYS_UNDIRECTED = re.compile(rb"(?im)^(?:%[ \t]*(?:sym|bip)\b|#[ \t]*undirected graph)")
_PLAIN_LINE = rb"^(\w++)[ \t]++(?:-[->]?[ \t]++)?(\w++)(?:[ \t]++[0-9.]++)?$"
_SAYS_BIPARTITE = re.compile(rb"%[ \t]*bip\b")
_NEGATED_NAME = re.compile(r"(?i)(?:not|nicht|не)\s")
_LINES_TRIED = 50
_COORDINATE = r"[ \t]++([-+]?[0-9]{1,20}(?:\.[0-9]{,30})?(?:e[-+]?[0-9]{1,2})?)"
_PLACE = re.compile(rf"(?m)^[ \t]*+#[ \t]*+at[ \t]++({QUOTED}|\S++){_COORDINATE * 2}[ \t]*+$")


def recognise(sample: Sample) -> Fit | None:
    if sample.numbers is not None:
        return _by_shape(sample.numbers, sample)
    if spreadsheets.recognise(sample) is not None or not sample.lines:
        return None
    reader, lines = LineReader(sample.head), sample.lines[:_LINES_TRIED]
    held = [line for line in lines if _holds(reader, line)]
    edges = [line for line in held if is_marked_as_edge(line) or _is_pair(line)]
    # A header's words are no edge to this reader, but the table reader takes them.
    if edges and all(line in held for line in lines[1:]):
        return Fit.LIKELY if lines[0] in held or spreadsheets.has_header(sample.head) else Fit.NEAR
    if spreadsheets.has_header(sample.head) and len({len(line.split()) for line in lines[1:]}) == 1:
        return Fit.REMOTE
    is_near = edges or any(
        re.match(r"\S+\s*(?:<?-+ ?>|→|--)|\S+\s\S+\s[-0-9.,]+$", line) for line in lines
    )
    return Fit.NEAR if is_near or sample.wants_graph else None


def _holds(reader: LineReader, line: str) -> bool:
    try:
        reader.take(line)
    except InputError:
        return False
    return True


def _is_pair(line: str) -> bool:
    return len(line.split()) > 1 and not _NEGATED_NAME.match(line)


def _by_shape(numbers: Numbers, sample: Sample) -> Fit | None:
    words = numbers.words
    if not numbers.has_edge_widths:
        return Fit.NEAR if np.median(words.widths) in (2, 3, 4) or sample.wants_graph else None
    if words.values[np.concatenate((words.firsts, words.firsts + 1))].min() < 0:
        return Fit.NEAR if sample.wants_graph else None
    if not numbers.is_even or numbers.has_negatives:
        return Fit.REMOTE
    ends_in_zeros = words.widths[0] > 2 and words.is_zero[words.firsts + words.widths - 1].all()
    return Fit.POSSIBLE if ends_in_zeros or is_hollow_square(numbers) else Fit.LIKELY


def read(text: bytes, request: Request) -> Graph:
    undirected = _SAYS_UNDIRECTED.search(text[:4096]) is not None
    body = without_comments(text)
    if not re.search(rb"[^\s0-9.eE+-]", body[:4096]):
        words = edge_words(body)
        if has_numbered_edges(words):
            return numbered_graph(words, Account(), undirected, bool(_SAYS_BIPARTITE.match(text)))
    head = text[:65536].rpartition(b"\n")[0] if len(text) > 65536 else text
    if spreadsheets.has_header(head.decode()):
        graph = spreadsheets.read(text, request)
        return replace(graph, undirected=graph.undirected | undirected)
    check_edge_count(Census(body), spare=body.count(b"vertex") + 2)
    check_vertex_count(body, _PLAIN_LINE)
    typed = text.decode()
    return _with_positions(read_typed(typed, undirected, request.chosen), typed)


def _with_positions(graph: Graph, text: str) -> Graph:
    """Add the positions that comments such as `# at a 120 80` give, with NaN for the rest."""
    given = {}
    for name, x, y in _PLACE.findall(text) if "#" in text else ():
        # An ordinary comment may happen to begin the same way.
        with suppress(InputError):
            given[unquoted_name(name) if name[0] == '"' else composed(name)] = float(x), float(y)
    if not given:
        return graph
    places = np.array([given.get(graph.name(v), (np.nan, np.nan)) for v in range(graph.n)])
    return graph if np.isnan(places).all() else replace(graph, positions=frozen(places))
