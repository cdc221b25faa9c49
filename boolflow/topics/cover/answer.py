"""The cover that a run found."""

import numpy as np

from boolflow.state.answer import Answer, Solution
from boolflow.words import text
from core.cover import CoverResult
from core.graph import Graph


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
