"""Reading Matrix Market files as adjacency matrices."""

import re

import numpy as np

from core import limits
from core.formats.graphs.building import only_edges
from core.formats.graphs.matrices import graph_of_cells
from core.formats.graphs.numbered import third_column
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.numbers import is_judged
from core.formats.text.places import error_at, miscount
from core.formats.text.sample import Sample
from core.formats.text.words import Words, edge_words, without_comments
from core.graph import Graph

# Those who pass a file to a reader of plain edge lists put a % before its sizes.
_SIZES_IN_COMMENT = re.compile(
    rb"\A((?:%[^\n]*\n){1,200}?)%([ \t]*(?:[0-9]+[ \t]+){2}[0-9]+[ \t]*\n)"
    rb"(?=[0-9]+[ \t]+[0-9]+ *\n)"
)
_BANNER = re.compile(rb"(?i)\s*+%++\s*+matrixmarket([^\n]*)")


def recognise(sample: Sample) -> Fit | None:
    if _BANNER.match(sample.text):
        return Fit.OWN
    numbers = sample.numbers
    if numbers is None:
        return None
    words = numbers.words
    firsts, widths, n = words.firsts[1:], words.widths[1:], int(words.values[0])
    is_even = len(widths) > 0 and widths.min() == widths.max() and widths[0] in (2, 3)
    if is_even and words.values[: words.widths[0]].tolist() == [n, n, numbers.rows - 1]:
        ends = words.values[np.concatenate((firsts, firsts + 1))]
        if 0 < ends.min() <= ends.max() <= n:
            return Fit.LIKELY
    return Fit.REMOTE if sample.suggested == "mtx" and not numbers.is_plain_edges else None


def read(text: bytes, request: Request) -> Graph:
    banner = _BANNER.match(text)
    flags = banner[1].lower().split() if banner else []
    for refused in (b"complex", b"skew-symmetric", b"hermitian"):
        is_only_signed = refused == b"skew-symmetric" and b"array" not in flags
        if refused in flags and (is_judged("capacity") or not is_only_signed):
            message = (
                f"found a {refused.decode()} matrix, expected capacities that are not negative"
            )
            raise error_at(text, text.index(b"%"), message)
    words = edge_words(without_comments(_SIZES_IN_COMMENT.sub(rb"\1 \2", text, count=1)))
    fields = "ROWS COLUMNS" + " ENTRIES" * (b"array" not in flags)
    n, columns, *_ = words.sizes(f"'{fields}'", len(fields.split()))
    limits.VERTICES.check(max(n, columns), line=words.line(0))
    if n != columns:
        raise words.error(0, f"found {n:,} rows and {columns:,} columns, expected a square matrix")
    if b"array" in flags:
        return _dense(words, n, b"symmetric" in flags)
    firsts, widths = words.firsts[1:], words.widths[1:]
    words.require_rows(firsts, (widths == 2) | (widths == 3), "a row, a column and perhaps a value")
    limits.EDGES.check(max(len(firsts), words.values[2]), line=words.line(0))
    tails, heads = words.vertices(firsts, n), words.vertices(firsts + 1, n)
    given = third_column(words, firsts, widths, Account())
    if words.values[2] != len(firsts):
        given["warnings"] += (miscount("entries", words.values[2], len(firsts)),)
    if not banner:
        given["warnings"] += ("With no banner, the first line was read as the sizes.",)
    graph = Graph.from_arrays(n, tails, heads, undirected=b"symmetric" in flags, **given)
    # A stored 0 is no edge, just as in the array variant.
    return only_edges(graph, (graph.capacities.units != 0) | graph.infinite)


def _dense(words: Words, n: int, symmetric: bool) -> Graph:
    """Values stand column by column, and only from the diagonal down if symmetric."""
    count = n * (n + 1) // 2 if symmetric else n * n
    if len(words) - 2 != count:
        raise words.error(0, f"found {len(words) - 2:,} values below, expected {count:,}")
    cells = np.empty((n, n), np.int32)
    if symmetric:
        upper = np.triu_indices(n)
        cells[upper] = cells.T[upper] = np.arange(2, count + 2)
    else:
        cells.T[:] = np.arange(2, count + 2).reshape(n, n)
    return graph_of_cells(n, *words.amounts(cells.ravel(), "capacity"))
