"""What the pictures of a walk share: the known solution, and the two measures of a state."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from boolflow.drawing.style import Look, look
from boolflow.state.outcome import Outcome
from core.formula import Formula
from core.walk import PROBLEM, WalkResult
from core.walk.path import Path

WalkOutcome = Outcome[Formula, WalkResult]


def label_of(method: str) -> str:
    return PROBLEM.methods[method].label


def look_of(method: str) -> Look:
    return look(PROBLEM.methods, method)


def known_solution(outcome: WalkOutcome, method: str) -> NDArray[np.bool_] | None:
    """The method's own find if it has one, so that its path ends at distance 0; else any."""
    for result in (outcome.results.get(method), *outcome.results.values()):
        if result is not None and result.verified:
            return np.array(result.assignment, np.int64) > 0
    if outcome.instance.planted is not None:
        return outcome.instance.planted
    verdict = outcome.references.get("solver")
    return None if verdict is None else verdict.assignment


@dataclass(frozen=True)
class Panel:
    """One of the stacked panels. The top one is left out while no solution is known."""

    title: str
    hover: str
    domain: tuple[float, float]
    is_distance: bool = False

    def read(self, path: Path, solution: NDArray[np.bool_] | None) -> NDArray[np.float32]:
        if self.is_distance and solution is not None:
            return path.distances(solution).astype(np.float32)
        return path.moments["false"].astype(np.float32)

    def axis(self, greatest: float) -> dict[str, Any]:
        greatest = max(greatest, 1)
        return {
            "title": {"text": self.title},
            "domain": self.domain,
            "range": [-0.09 * greatest, 1.08 * greatest],
            **whole_ticks(greatest),
        }


def panels(outcome: WalkOutcome) -> list[Panel]:
    """From the bottom up."""
    if known_solution(outcome, next(iter(outcome.results))) is None:
        return [Panel("False clauses", "false clauses", (0, 1))]
    return [
        Panel("False clauses", "false clauses", (0, 0.42)),
        Panel("Distance to solution", "distance", (0.48, 1), is_distance=True),
    ]


def whole_ticks(greatest: float) -> dict[str, Any]:
    return {"dtick": 1} if greatest < 5 else {}


def axis_name(letter: str, place: int) -> str:
    return f"{letter}{place + 1 if place else ''}"


def broken_at(
    values: NDArray[Any], starts: NDArray[np.intp], dtype: Any = np.float32
) -> NDArray[Any]:
    """The values with a gap before each of these places, so that one trace draws many lines."""
    return np.insert(values.astype(dtype), starts, np.nan)


def stars(
    method: str, flips: list[int], heights: list[float], size: int, **rest: Any
) -> go.Scatter:
    return go.Scatter(
        x=flips,
        y=heights,
        mode="markers",
        marker={"symbol": "star", "size": size, "color": look_of(method).colour},
        name=f"{label_of(method)}: solution found",
        hovertemplate="solution found at flip %{x:,}",
        showlegend=False,
        cliponaxis=False,
        **rest,
    )


def legend_key(name: str, mode: str, **style: Any) -> go.Scatter:
    return go.Scatter(x=[None], y=[None], name=name, mode=mode, **style)
