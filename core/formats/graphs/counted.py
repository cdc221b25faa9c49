"""Reading graphs as programming contests give them: sizes, perhaps source and sink, then edges."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core import limits
from core.formats.graphs.numbered import third_column
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.places import miscount
from core.formats.text.sample import Sample
from core.formats.text.words import Words, edge_words, without_comments
from core.graph import Graph

# The lines before the edges and, after a bar, the one after them. A w is a line of n weights.
_SHAPES = "nm,nmst,nm st,nm|st,n m,n m st,n st m,n stm,n m|st,n st,n,m,nm w,nm|w,n w m,n m w"


class _Head(NamedTuple):
    """The sizes above the edges: `places` has the word for each, and `rows` are the edges."""

    places: dict[str, int]
    rows: slice
    is_exact: bool


def recognise(sample: Sample) -> Fit | None:
    numbers = sample.numbers
    if numbers is None or not 1 <= numbers.words.widths[0] <= 4:
        return None
    head = _head(numbers.words, numbers.rows)
    if head is None:
        return None
    if head.is_exact:
        return Fit.LIKELY
    widths = numbers.words.widths
    return Fit.POSSIBLE if widths[0] != widths[head.rows][0] else None


def _head(words: Words, rows: int) -> _Head | None:
    """Return the first shape whose counts fit, or else the first that only miscounts the edges."""
    fitting = list(_heads(words, rows))
    return next((head for head in fitting if head.is_exact), fitting[0] if fitting else None)


def _heads(words: Words, rows: int) -> Iterator[_Head]:
    """Yield the shapes that fit. `words` may hold only the first of the `rows`."""
    firsts, widths = words.firsts, words.widths
    for shape in _SHAPES.split(","):
        before, after = (part.split() for part in shape.partition("|")[::2])
        seen_after = after if rows == len(firsts) else []
        span = slice(len(before), len(firsts) - len(seen_after))
        lines = [*enumerate(before), *((-1, line) for line in seen_after)]
        sizes = ((row, words.values[0] if line == "w" else len(line)) for row, line in lines)
        if span.start >= span.stop or any(widths[row] != size for row, size in sizes):
            continue
        places = {key: int(firsts[row]) + at for row, line in lines for at, key in enumerate(line)}
        terminals = np.array([places[key] for key in "st" if key in places], np.int64)
        ends = np.concatenate((firsts[span], firsts[span] + 1, terminals))
        whole = np.append(ends, [at for key, at in places.items() if key != "w"])
        if np.ptp(widths[span]) or not (
            2 <= widths[span][0] <= 4 and words.is_integer[whole].all()
        ):
            continue
        values, ids = {key: words.values[at] for key, at in places.items()}, words.values[ends]
        is_within = ids.min() >= 0 and ids.max() + (ids.min() == 0) <= values.get("n", np.inf)
        count = rows - len(before) - len(after)
        is_exact = values.get("m", count) == count
        # Under a lone n, `s t m` looks just like an edge, so it must join the first and the last.
        if shape == "n stm" and abs(values["s"] - values["t"]) != values["n"] - 1:
            continue
        if (shape == "n st" and widths[span][0] == 2) or ("w" in shape and not is_exact):
            continue
        if is_within and values.get("s", 0) != values.get("t", -1) and (is_exact or "n" in values):
            yield _Head(places, span, bool(is_exact))


def read(text: bytes, request: Request) -> Graph:
    words = edge_words(without_comments(text), spare=3)
    if (head := _head(words, len(words.firsts))) is None:
        # Where no shape fits, `n m` is assumed, so that an error can point at what is wrong.
        words.sizes("the numbers of vertices and edges", 2)
        head = _Head({"n": 0, "m": 1}, slice(1, None), False)
    firsts, widths = words.firsts[head.rows], words.widths[head.rows]
    words.require_rows(firsts, (widths >= 2) & (widths <= 4), "two vertices and a capacity")
    terminals = [head.places[key] for key in "st" if key in head.places]
    ends = np.concatenate((firsts, firsts + 1, np.array(terminals, np.int64)))
    base = int(words.values[ends].min(initial=1) > 0)
    sizes = {key: int(words.values[at]) for key, at in head.places.items()}
    n = sizes.get("n", int(words.values[ends].max(initial=0)) + 1 - base)
    limits.VERTICES.check(n, line=words.line(0))
    tails, heads, chosen = np.split(words.vertices(ends, n, base), [len(firsts), 2 * len(firsts)])
    account, weights = Account(), None
    if "w" in sizes:
        weights, _ = words.amounts(head.places["w"] + np.arange(n), "weight")
        account.take("line", words.line(head.places["w"]), "the vertex weights")
    # A line of its own that is as wide as an edge could be one.
    row = int(np.searchsorted(words.firsts, head.places.get("s", 0)))
    if "s" in sizes and head.places["s"] in words.firsts[1:] and words.widths[row] == widths[0]:
        account.take("line", words.line(head.places["s"]), "the source and the sink")
    source, sink = chosen.tolist() or (None, None)
    given = third_column(words, firsts, widths, account)
    given.update(source=source, sink=sink)
    if sizes.get("m", len(tails)) != len(tails):
        given["warnings"] += (miscount("edges", sizes["m"], len(tails)),)
    names = None if base else tuple(map(str, range(n)))
    return Graph.from_arrays(n, tails, heads, weights=weights, names=names, **given)
