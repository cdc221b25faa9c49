"""A heaviest cut of a graph, through MAX-SAT.

An edge uv becomes the clauses u ∨ v and ¬u ∨ ¬v, each with its weight. One of them always holds,
and both do just when the edge is cut. So an assignment satisfies the total weight plus its cut's.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError
from core.exact import Amounts, Exact, exact_text
from core.formula import Formula
from core.graph import Graph
from core.maxsat import PROBLEM, MaxSatResult
from core.models.links import links
from core.models.model import Decoded, Model
from core.run import finish


@dataclass(frozen=True, kw_only=True)
class MaxCutResult(Decoded):
    """`side` has the first vertex and those with it. The edges that leave it weigh `weight`.

    Both are None if time ran out before there was any cut. `total` is what all edges weigh.
    """

    weight: Exact | None
    side: tuple[Any, ...] | None
    total: Exact
    optimal: bool


def _encode(graph: Graph) -> Formula:
    if graph.infinite.any():
        raise InputError("an edge has infinite weight, and max-cut needs finite ones")
    edges, warnings = links(graph)
    ends = np.column_stack((graph.tails[edges], graph.heads[edges])) + 1
    return Formula(
        "wcnf",
        graph.n,
        np.hstack((ends, -ends)).ravel(),
        np.arange(0, 4 * len(edges) + 1, 2),
        graph.names,
        Amounts(np.repeat(graph.capacities.units[edges], 2), graph.capacities.scale),
        warnings=warnings,
    )


def on_first_side(solved: MaxSatResult) -> NDArray[np.bool_] | None:
    if solved.assignment is None:
        return None
    values = np.array(solved.assignment) > 0
    return values == values[:1]


def _decode(graph: Graph, formula: Formula, solved: MaxSatResult) -> dict[str, Any]:
    assert formula.weights is not None
    units, scale, side = formula.weights.units[::2], formula.weights.scale, on_first_side(solved)
    found = {"total": Amounts(units, scale).total, "optimal": solved.optimal}
    if side is None:
        return found | {"weight": None, "side": None}
    tails, heads = formula.literals.reshape(-1, 4).T[:2] - 1
    weight = Amounts(units[side[tails] != side[heads]], scale).total
    return found | {"weight": weight, "side": tuple(map(graph.node, np.flatnonzero(side).tolist()))}


def _report(result: MaxCutResult) -> dict[str, Any]:
    return {
        "weight": None if result.weight is None else exact_text(result.weight),
        "side": result.side,
        "total": exact_text(result.total),
        "optimal": result.optimal,
    }


MODEL: Model[MaxCutResult] = Model.on(
    PROBLEM,
    name="maxcut",
    label="Max-cut",
    answer_label="Cut weight",
    function_name="max_cut",
    kinds=("flow", "graph"),
    uses=("capacities",),
    encode=_encode,
    decode=_decode,
    result=MaxCutResult,
    report=_report,
)


def max_cut(graph: Any, method: str = "auto", **options: Any) -> MaxCutResult:
    """Split the vertices in two, so that the edges between the sides weigh as much as possible.

    The number on an edge is its weight. The methods and options are those of `max_sat`.

    >>> result = max_cut([("a", "b", 3), ("b", "c", 2), ("a", "c", 1)], "exact")
    >>> result.weight, result.side, result.optimal
    (5, ('a', 'c'), True)
    """
    from core.formats.objects import as_graph

    return finish(MODEL.start(as_graph(graph, kinds=MODEL.kinds), method, **options))
