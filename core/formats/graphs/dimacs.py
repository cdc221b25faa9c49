"""Reading DIMACS flow networks (`p max`) and graphs (`p edge` and its relatives)."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.graphs.building import only_edges
from core.formats.graphs.numbered import third_column
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.dimacs import (
    FORMAT_OF_PROBLEM,
    body_of,
    find_header,
    noted_names,
    noted_values,
    notes,
)
from core.formats.text.numbers import ONE, amounts_of, read_ratio
from core.formats.text.places import error_at, miscount, quoted
from core.formats.text.sample import Sample
from core.formats.text.words import Words, edge_words
from core.graph import Graph

_LINES_WITHOUT_HEADER = {
    "edge": re.compile(r"(?i)e\s+\d+\s+\d+"),
    "max": re.compile(r"(?i)n\s+\d+\s+[st]|a\s+\d+\s+\d+\s+\S+"),
}


def recognise(sample: Sample, format: str) -> Fit | None:
    """Judge a text that has no header."""
    lines = sample.dimacs_lines
    fits = len(lines) > 1 and all(map(_LINES_WITHOUT_HEADER[format].fullmatch, lines))
    return Fit.OWN if fits else None


def read(text: bytes, request: Request) -> Graph:
    header = find_header(text)
    expected = f"p {request.format} VERTICES EDGES"
    declared_n, declared_m = 0, None
    if header:
        if FORMAT_OF_PROBLEM.get(header.problem) not in ("max", "edge"):
            raise header.malformed(expected)
        declared_n = header.size(0, expected, limits.VERTICES)
        declared_m = header.size(1, expected, limits.EDGES) if header.fields[1:] else None
    words = edge_words(body_of(text, header), spare=declared_n + 1)
    firsts, widths = words.firsts, words.widths
    is_bare, is_arc = words.is_integer[firsts], words.is_character(firsts, "a")
    is_vertex = words.is_character(firsts, "n") | words.is_character(firsts, "v")
    is_edge = is_bare | is_arc | words.is_character(firsts, "e")
    shape = "a FROM TO CAPACITY" if request.format == "max" else "e VERTEX VERTEX"
    words.require(firsts, is_edge | is_vertex, f"a line such as '{shape}'")

    at, fields = (firsts + ~is_bare)[is_edge], (widths - ~is_bare)[is_edge]
    words.require_rows(firsts[is_edge], (fields == 2) | (fields == 3), f"'{shape}'")
    words.require_rows(firsts[is_vertex], widths[is_vertex] == 3, "'n VERTEX' and s, t or a weight")
    limits.EDGES.check(len(at))
    mentions = (at, at + 1, firsts[is_vertex] + 1)
    from_zero = any(words.is_zero[indices].any() for indices in mentions) and all(
        words.values[indices].max(initial=0) < declared_n for indices in mentions
    )
    tails, heads, listed = (words.vertices(indices, first=1 - from_zero) for indices in mentions)
    given = third_column(words, at, fields, Account())
    used = 1 + max(int(ends.max(initial=-1)) for ends in (tails, heads, listed))
    n = max(used, declared_n)
    source, sink, weights = _vertex_lines(words, firsts[is_vertex] + 2, listed, n)
    given |= {"source": source, "sink": sink, "weights": weights}
    names = tuple(map(str, range(n))) if from_zero else noted_names(text, n, "")
    undirected = ~(is_arc | is_bare & (request.format == "max"))[is_edge]
    graph = Graph.from_arrays(n, tails, heads, undirected=undirected, names=names, **given)
    warnings = ["The vertices are counted from 0, not from 1."] * from_zero
    warnings += graph.warnings
    if header and used > declared_n:
        warnings.append(f"Vertex {n:,} is above the header's {declared_n:,}, so n is {n:,}.")
    # Edges may be listed twice and counted once, or the other way round.
    if declared_m not in (None, len(at), 2 * len(at)) and declared_m != graph.m:
        warnings.append(miscount("edges", declared_m or 0, len(at)))
    return replace(_with_notes(graph, text), warnings=tuple(warnings))


def _vertex_lines(
    words: Words, values: NDArray[np.int64], vertices: NDArray[Any], n: int
) -> tuple[int | None, int | None, Amounts]:
    """Return the source, the sink and the weights that `n` lines give."""
    terminals: list[int | None] = []
    is_weight = np.ones(len(values), np.bool_)
    for letter, role in (("s", "source"), ("t", "sink")):
        rows = np.flatnonzero(words.is_character(values, letter))
        is_weight[rows] = False
        for row in rows[vertices[rows] != vertices[rows[:1]]][:1]:
            raise words.error(values[row], f"found a second {role}, expected one")
        terminals.append(int(vertices[rows[0]]) if len(rows) else None)
        if len(rows) and terminals[:-1] == terminals[-1:]:
            raise words.error(values[rows[0]], "the source and the sink must be different vertices")
    weight_words = np.full(n, -1, np.int32)
    weight_words[vertices[is_weight]] = values[is_weight]
    words.amounts(values[is_weight], "weight")
    return terminals[0], terminals[1], words.amounts(weight_words, "weight")[0]


def _with_notes(graph: Graph, text: bytes) -> Graph:
    if b"c boolflow " not in text:
        return graph
    changes: dict[str, Any] = {}
    for role in ("source", "sink"):
        for vertex in np.flatnonzero(_noted_numbers(text, role, graph.n))[:1]:
            changes[role] = vertex
    if weights := noted_values(text, "weight", graph.n, lambda each: read_ratio(each, "weight")):
        changes["weights"] = amounts_of([weights.get(v + 1, ONE) for v in range(graph.n)])[0]
    count = len(graph.tails)
    undirected = graph.undirected & ~_noted_numbers(text, "directed", count)
    # These arcs are each the second half of an undirected edge that was written as two.
    seconds = np.flatnonzero(_noted_numbers(text, "returns", count))
    units, tails, heads = graph.capacities.units, graph.tails, graph.heads
    mirrored = ((tails, heads), (heads, tails), (units, units), (graph.infinite, graph.infinite))
    differ = any((ours[seconds] != theirs[seconds - 1]).any() for ours, theirs in mirrored)
    if differ or (np.diff(seconds, prepend=-1) < 2).any():
        raise InputError("the 'c boolflow returns' lines no longer fit the arcs; delete them")
    undirected[seconds - 1] = True
    kept = np.delete(np.arange(count), seconds)
    return only_edges(replace(graph, undirected=undirected, **changes), kept)


def _noted_numbers(text: bytes, key: str, count: int) -> NDArray[np.bool_]:
    """Tell which of 1…count the notes list, singly or as ranges such as 4-9."""
    change = np.zeros(count + 1, np.int64)
    for offset, content in notes(text, key):
        for item in content.split():
            match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", item)
            if match is None or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= count:
                raise error_at(text, offset, f"found {quoted(item)}, expected 1 to {count}")
            change[int(match[1]) - 1] += 1
            change[int(match[2] or match[1])] -= 1
    return np.cumsum(change[:-1]) > 0
