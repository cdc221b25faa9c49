"""Reading METIS graphs: a line of sizes, then each vertex's neighbours on a line of its own."""

import re
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.formats.request import Fit, Request
from core.formats.text.places import miscount
from core.formats.text.sample import Sample
from core.formats.text.words import Census, Words, without_comments
from core.graph import Graph

_SIZES = "'VERTICES EDGES', and then perhaps a format such as 011"


def recognise(sample: Sample) -> Fit | None:
    numbers = sample.numbers
    if numbers is None:
        return None
    words, rows = numbers.words, numbers.rows
    width, n = int(words.widths[0]), int(words.values[0])
    has_sizes = 2 <= width <= 4 and words.is_integer[:width].all() and rows - 1 <= n
    if has_sizes and n <= limits.VERTICES.most and _is_consistent(sample.text, rows):
        return Fit.LIKELY
    if sample.suggested == "metis" and not numbers.is_plain_edges:
        return Fit.REMOTE
    unlike_edges = np.count_nonzero((words.widths < 2) | (words.widths > 4))
    is_ragged = n <= 2 * rows or 2 * unlike_edges > len(words.widths)
    return Fit.NEAR if has_sizes and is_ragged and not numbers.has_edge_widths else None


def _is_consistent(text: bytes, rows: int) -> bool:
    try:
        graph = read(text, Request("metis"))
    except InputError:
        return False
    has_every_line = text.count(b"\n") >= graph.n
    return not graph.warnings and (rows > 1 or has_every_line)


def read(text: bytes, request: Request) -> Graph:
    body = without_comments(text)
    census = Census(body)
    limits.EDGES.check((census.words - 2 * limits.VERTICES.most) // 4)
    words = Words.of(census)
    n, m, skipped, vertex_fields, step = _header(words)
    firsts, widths = words.firsts[1:], words.widths[1:]
    vertices = _vertex_of_each_row(text, words)
    words.require_rows(firsts, vertices < n, f"the end, after the lines of {n:,} vertices")
    fits = (widths >= vertex_fields) & ((widths - vertex_fields) % step == 0)
    shape = "the vertex's weight and " * (vertex_fields > 0) + "its neighbours"
    words.require_rows(firsts, fits, shape + ", each with a weight" * (step == 2))

    degrees = (widths - vertex_fields) // step
    place_in_row = np.arange(degrees.sum()) - np.repeat(np.cumsum(degrees) - degrees, degrees)
    at = np.repeat(firsts + vertex_fields, degrees) + step * place_in_row
    tails, heads = np.repeat(vertices, degrees), words.vertices(at, n)
    weight_words = np.full(n, -1, np.int32)
    if vertex_fields > skipped:
        weight_words[vertices] = firsts + skipped
    keep, warnings = _one_of_each_pair(tails, heads, n)
    limits.EDGES.check(int(keep.sum()))
    capacities, infinite = words.amounts((at + 1 if step == 2 else at * 0 - 1)[keep], "capacity")
    if m not in (keep.sum(), len(at) // 2):
        warnings.append(miscount("edges", m, int(keep.sum())))
    return Graph.from_arrays(
        n,
        tails[keep],
        heads[keep],
        capacities,
        infinite=infinite,
        undirected=True,
        capacities_assumed=step == 1 and len(at) > 0,
        weights=words.amounts(weight_words, "weight")[0],
        warnings=tuple(warnings),
    )


def _header(words: Words) -> tuple[int, int, int, int, int]:
    """Return n, m, the fields before a weight, before the neighbours, and for each of them."""
    n, m, flags, weight_count = [*words.sizes(_SIZES, 2, 3, 4), 0, 0][:4]
    are_flags = re.fullmatch("[01]{1,3}", str(flags)) is not None
    words.require_rows(words.firsts[:1], np.array([are_flags]), _SIZES)
    limits.VERTICES.check(n, line=words.line(0))
    limits.EDGES.check(m, line=words.line(0))
    has_sizes, has_weights, has_capacities = map(int, f"{flags:03}")
    return n, m, has_sizes, has_sizes + has_weights * max(weight_count, 1), 1 + has_capacities


def _vertex_of_each_row(text: bytes, words: Words) -> NDArray[np.int64]:
    """Return each row's vertex. A blank line counts as a vertex, and a comment does not."""
    limits.VERTICES.check(words.text.count(b"\n", 0, words.offsets[-1]) // 2)
    breaks = np.flatnonzero(np.frombuffer(words.text, np.uint8, words.offsets[-1]) == ord("\n"))
    lines = np.searchsorted(breaks, words.offsets[words.firsts])
    starts = (found.end() for found in re.finditer(rb"\n[ \t]*[%#]", text))
    comments = np.cumsum([text.count(b"\n", *span) for span in pairwise((0, *starts))])
    lines -= np.searchsorted(comments, lines)
    return lines[1:] - lines[0] - 1


def _one_of_each_pair(
    tails: NDArray[np.int64], heads: NDArray[np.int32], n: int
) -> tuple[NDArray[np.bool_], list[str]]:
    """Choose one copy of each edge, which the file lists at both its ends."""
    keep = tails <= heads
    keys = np.minimum(tails, heads) * n + np.maximum(tails, heads)
    upward = np.sort(keys[tails < heads])
    if np.array_equal(upward, np.sort(keys[~keep])):
        return keep, []
    keep |= ~np.isin(keys, upward)
    return keep, ["Some edges are listed at one end only; they were kept."]
