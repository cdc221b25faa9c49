"""The lines of `boolflow cover`, and the answers that its page gives away."""

import numpy as np

from boolflow.state.answer import Answer, Solution
from boolflow.state.output import Output, Rows
from boolflow.words import text
from core.cover import METHODS, PROBLEM, CoverResult
from core.cover.result import ratio
from core.exact import DOWN
from core.graph import Graph

_MOST_NAMES = 30


def _describe(graph: Graph, result: CoverResult) -> Rows:
    size = result.details.size
    names = ", ".join(result.cover[:_MOST_NAMES]) or "empty"
    if size > _MOST_NAMES:
        names += ", … (--json lists them all)"
    bound = result.proved_bound if METHODS[result.method].searches else result.lower_bound
    excess = ratio(result.weight, bound)
    quality = "optimal" if result.optimal else "not known to be optimal"
    if excess is not None and not result.optimal:
        quality = f"{text.upper(excess)} times the lower bound"
    checked = "every edge is covered" if result.verified else "THE CHECK FAILED"
    return [
        ("cover", names),
        ("size", f"{size:,} of {text.counted(graph.n, 'vertex', 'vertices')}; {checked}"),
        ("weight", f"{text.exact_number(result.weight)} ({quality})"),
        ("lower bound", text.exact_number(bound, towards=DOWN)),
    ]


def answers(graph: Graph, result: CoverResult) -> list[Answer]:
    if not result.verified:
        return []
    chosen = np.flatnonzero(result.details.chosen).tolist()

    def pace_lines() -> list[str]:
        return [f"s vc {graph.n} {len(chosen)}", *(str(vertex + 1) for vertex in chosen)]

    return [
        Answer(
            name="cover",
            summary=f"a cover of weight {text.stated(result.weight)}"
            + ", optimal" * result.optimal,
            columns=("vertex", "weight"),
            rows=lambda: ((graph.name(vertex), graph.weights[vertex]) for vertex in chosen),
            solution=Solution("Competition format", "vc", pace_lines),
            cost=result.weight,
        )
    ]


OUTPUT = Output(PROBLEM, describe=_describe)
