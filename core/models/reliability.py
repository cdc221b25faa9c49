"""The chance that failing edges separate a source from a sink, through the DNF of minimal cuts."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from core.diagram.cut_sets import likeliest_first
from core.errors import InputError
from core.graph import Graph
from core.limits import Limit
from core.models.links import links
from core.models.minimal_cuts import COUNT, DEPTH, Arcs, Search, list_cuts
from core.models.model import distinct
from core.models.risk import RiskResult, assess, risk_model
from core.parameters import Parameter
from core.reduction import Encoding, OutOfTime

EDGES = Limit(1_000, "edges in a network whose minimal cuts are listed")
MOST_CUTS, MOST_MEMBERS = 200_000, 4_000_000
# About a hundredth of a second, in passes over one arc.
_SLICE = 2_000_000

FAILURE = Parameter(
    "failure",
    "Each edge fails",
    float,
    None,
    low=0,
    high=1,
    step=0.01,
    help="The same for every edge. Unset, the number on each edge is its own chance of failing.",
)


def used_edges(graph: Graph) -> tuple[Any, tuple[str, ...]]:
    """Return the edge behind each variable, and any warning."""
    if graph.undirected.all():
        return links(graph)
    return np.flatnonzero(graph.tails != graph.heads), ()


def has_chances(graph: Graph) -> bool:
    """Return whether the edges' numbers can be chances. If all are 1, none were given."""
    units, scale = graph.capacities.units, graph.capacities.scale
    is_within = not graph.infinite.any() and int(units.max(initial=0)) <= scale
    return is_within and int(units.min(initial=scale)) < scale


def _encode(graph: Graph, failure: float | None) -> Encoding:
    if graph.source is None or graph.sink is None:
        missing = [end for end in ("source", "sink") if getattr(graph, end) is None]
        raise InputError(f"this network has no {' and no '.join(missing)}", choices=missing)
    if failure is None and not has_chances(graph):
        message = "each edge needs its chance of failing, from 0 to 1, or all of them one chance"
        raise InputError(message, choices=["failure"])
    edges, warnings = used_edges(graph)
    EDGES.check(len(edges))
    two_way = graph.undirected[edges]
    tails, heads = graph.tails[edges], graph.heads[edges]
    names = distinct(
        f"{graph.name(tail)}{'–' if both else '→'}{graph.name(head)}"
        for tail, head, both in zip(tails.tolist(), heads.tolist(), two_way, strict=True)
    )
    if failure is None:
        chances = [Fraction(graph.capacities[edge]) for edge in edges]
        if 1 in chances:
            warnings += (f"The edge {names[chances.index(Fraction(1))]} always fails.",)
    else:
        chances = [Fraction(str(failure))] * len(edges)
        if has_chances(graph) and len(np.unique(graph.capacities.units)) > 1:
            warnings += (f"The edges' own chances were set aside: each fails with {failure:g}.",)
    members, starts = yield from _minimal_cuts(tails, heads, two_way, graph.source, graph.sink)
    if starts[-1] == 0:
        warnings += ("No path leads from the source to the sink, even if no edge fails.",)
    return replace(likeliest_first(members, starts, names, chances), warnings=warnings)


def _minimal_cuts(tails: Any, heads: Any, two_way: Any, source: int, sink: int) -> Encoding:
    every = np.arange(len(tails))
    edges = np.append(every, every[two_way])
    ends = np.concatenate(([source, sink], tails, heads[two_way], heads, tails[two_way]))
    used, numbers = np.unique(ends, return_inverse=True)
    n, (tails, heads) = len(used), numbers[2:].reshape(2, -1)
    side, choices, queue = np.zeros(n, np.int64), np.zeros(n + 2, np.int64), np.zeros(n, np.int64)
    arcs = Arcs.of(n, tails, heads, edges), Arcs.of(n, heads, tails, edges)
    most = min(2 ** (n - 2), MOST_CUTS)
    members = np.zeros(min(most * len(every), MOST_MEMBERS), np.int32)
    starts, state = np.zeros(most + 1, np.int64), np.zeros(2, np.int64)
    search, terminals = Search(side, choices, side > 0, queue, state), numbers[:2].tolist()
    while list_cuts(*arcs, search, *terminals, members, starts, _SLICE // (n + len(edges))):
        if state[DEPTH] == 1:
            return members[: starts[state[COUNT]]], starts[: state[COUNT] + 1]
        yield OutOfTime("minimal cuts", int(state[COUNT]))
    edges_in_all = f" with over {MOST_MEMBERS:,} edges in all" if state[COUNT] < most else ""
    raise InputError(
        f"this network has at least {state[COUNT] + 1:,} minimal cuts{edges_in_all}; the limit is "
        f"{MOST_CUTS:,} minimal cuts with {MOST_MEMBERS:,} edges in all"
    )


MODEL = risk_model(
    name="reliability",
    label="Network reliability",
    function_name="network_failure",
    kinds=("flow", "graph"),
    uses=("capacities", "terminals"),
    settings=(FAILURE,),
    encode=_encode,
)


def network_failure(
    graph: Any, method: str = "auto", *, source: Any = None, sink: Any = None, **options: Any
) -> RiskResult:
    """Return the chance that no working path leads from source to sink, and the weakest cuts.

    Edges fail independently, each with the number on it, or all with the chance `failure`.
    The methods and other options are those of `count_models`.

    >>> result = network_failure("s - a 0.1\\na - t 0.2\\ns - t 0.5", "exact")
    >>> float(result.probability), result.likeliest[0].events
    (0.14, ('s–t', 'a–t'))
    """
    from core.formats.objects import as_graph

    return assess(MODEL, as_graph(graph, source, sink, MODEL.kinds), method, **options)
