"""A largest matching between two sides, through a maximum flow.

The network has the source 0, then the left side, then the right side, and the sink last. Its arcs
are the allowed pairs, then those from the source, then those to the sink.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError
from core.exact import Amounts
from core.flow import PROBLEM, FlowResult
from core.formats.text.numbers import all_ones
from core.graph import Graph
from core.models.model import Decoded, Model, distinct
from core.run import finish


@dataclass(frozen=True, kw_only=True)
class MatchingResult(Decoded):
    """Every allowed pair has a member in `cover_left` or `cover_right`, as in König's theorem.

    The `group` on the left can only have the fewer `partners`, as in Hall's. `verified` says that
    the pairs are a matching and the cover is as small. If time ran out, only `size` is known, as a
    lower bound.
    """

    size: int
    pairs: tuple[tuple[Any, Any], ...] | None = None
    cover_left: tuple[Any, ...] = ()
    cover_right: tuple[Any, ...] = ()
    group: tuple[Any, ...] = ()
    partners: tuple[Any, ...] = ()
    verified: bool = False


class Roles(NamedTuple):
    """Flags for the network's vertices, and for the arcs of the allowed pairs."""

    left: NDArray[np.bool_]
    reached: NDArray[np.bool_]
    matched: NDArray[np.bool_]


def has_two_columns(graph: Graph) -> bool:
    return len(graph.tails) > 0 and not np.isin(graph.tails, graph.heads).any()


def columns(graph: Graph) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return each pair's left and right member. Edges with no direction may list either first."""
    if has_two_columns(graph) or not graph.undirected.any():
        return graph.tails, graph.heads
    import networkx as nx

    edges = nx.Graph(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    try:
        colours = nx.bipartite.color(edges)
    except nx.NetworkXError:
        raise InputError(
            "this graph has a cycle of odd length, so it has no two sides; list each allowed pair "
            "as in Ann -> Algebra"
        ) from None
    turned = np.array([not colours[tail] for tail in graph.tails.tolist()], np.bool_)
    return np.where(turned, graph.heads, graph.tails), np.where(turned, graph.tails, graph.heads)


def _encode(graph: Graph) -> Graph:
    tails, heads = columns(graph)
    tails, heads = np.divmod(np.unique(tails.astype(np.int64) * graph.n + heads), max(graph.n, 1))
    rights = np.unique(heads)
    lefts = np.union1d(tails, np.setdiff1d(np.arange(graph.n), rights))
    members = [*lefts.tolist(), *rights.tolist()]
    sink, first_right = len(members) + 1, len(lefts) + 1
    on_left, on_right = np.arange(1, first_right), np.arange(first_right, sink)
    is_pair = np.arange(len(tails) + len(members)) < len(tails)
    *names, source_name, sink_name = distinct([*map(graph.name, members), "source", "sink"])
    heights = 1, len(lefts), len(rights), 1
    is_plain = all_ones(graph.capacities) and not graph.infinite.any()
    return Graph.from_arrays(
        sink + 1,
        np.concatenate((1 + np.searchsorted(lefts, tails), 0 * on_left, on_right)),
        np.concatenate(
            (first_right + np.searchsorted(rights, heads), on_left, 0 * on_right + sink)
        ),
        Amounts((~is_pair).astype(np.int64)),
        infinite=is_pair,
        names=(source_name, *names, sink_name),
        source=0,
        sink=sink,
        positions=np.concatenate([_column(x, count) for x, count in enumerate(heights)]),
        nodes=(source_name, *map(graph.node, members), sink_name),
        warnings=() if is_plain else ("The numbers on the pairs were ignored: each counts 1.",),
    )


def _column(x: int, count: int) -> NDArray[np.float64]:
    return np.column_stack((np.full(count, x), 1 - (2 * np.arange(count) + 1) / max(count, 1)))


def roles(network: Graph, solved: FlowResult) -> Roles | None:
    reached, flows = solved.details.on_source_side, solved.details.flow_units
    if reached is None or flows is None:
        return None
    left = np.zeros(network.n, np.bool_)
    left[network.heads[network.tails == 0]] = True
    return Roles(left, reached, flows[network.infinite] > 0)


def _decode(_: Graph, network: Graph, solved: FlowResult) -> dict[str, Any]:
    if (found := roles(network, solved)) is None:
        return {"size": int(solved.value)}
    left, reached, matched = found
    right = ~left
    right[[0, -1]] = False
    tails, heads = network.tails[network.infinite], network.heads[network.infinite]
    cover = (left & ~reached) | (right & reached)
    ends = np.append(tails[matched], heads[matched])

    def named(vertices: NDArray[Any]) -> tuple[Any, ...]:
        return tuple(map(network.node, vertices.tolist()))

    flags = {"cover_left": left & cover, "cover_right": right & cover}
    flags |= {"group": left & reached, "partners": right & reached}
    return {
        "size": int(matched.sum()),
        "pairs": tuple(zip(named(tails[matched]), named(heads[matched]), strict=True)),
        **{name: named(np.flatnonzero(each)) for name, each in flags.items()},
        "verified": len(np.unique(ends)) == len(ends) == 2 * int(cover.sum())
        and bool((cover[tails] | cover[heads]).all()),
    }


MODEL: Model[MatchingResult] = Model.on(
    PROBLEM,
    without=["seed"],
    name="matching",
    label="Matching",
    answer_label="Pairs",
    function_name="max_matching",
    kinds=("graph", "flow"),
    encode=_encode,
    decode=_decode,
    result=MatchingResult,
)


def max_matching(pairs: Any, method: str = "auto", **options: Any) -> MatchingResult:
    """Return as many of the allowed pairs as share no member, and the proof that no more do.

    `pairs` is a table of two columns, or anything else that holds a graph. The methods and options
    are those of `max_flow`.

    >>> result = max_matching([("Ann", "Sets"), ("Bo", "Sets"), ("Cy", "Sets"), ("Cy", "Flows")])
    >>> result.size, result.group, result.partners
    (2, ('Ann', 'Bo'), ('Sets',))
    """
    from core.formats.objects import as_graph

    return finish(MODEL.start(as_graph(pairs, kinds=MODEL.kinds), method, **options))
