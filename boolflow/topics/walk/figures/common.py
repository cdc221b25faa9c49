"""What the pictures of a walk share: the known solution, and the two measures of a state."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from boolflow.drawing.sketch import Part, axes, axis, dots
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
    """Return a solution, preferring the method's own so that its path ends at distance 0."""
    for result in (outcome.results.get(method), *outcome.results.values()):
        if result is not None and result.verified and not outcome.instance.helpers:
            return np.array(result.assignment, np.int64) > 0
    if outcome.instance.planted is not None:
        return outcome.instance.planted
    verdict = outcome.references.get("solver")
    return None if verdict is None else verdict.assignment


@dataclass(frozen=True)
class Panel:
    """A panel shows one measure of a state: its false clauses or its distance to a solution."""

    title: str
    hover: str
    domain: tuple[float, float]
    is_distance: bool = False

    def read(self, path: Path, solution: NDArray[np.bool_] | None) -> NDArray[np.float32]:
        if self.is_distance and solution is not None:
            return path.distances(solution).astype(np.float32)
        return path.moments["false"].astype(np.float32)

    def axis(self, greatest: float) -> Part:
        top = max(greatest, 1)
        y = axis(self.title, -0.09 * top, 1.08 * top, domain=self.domain, zeroline=True)
        return axes(y=y | whole_ticks(top))


def panels(outcome: WalkOutcome) -> list[Panel]:
    """List the panels from the bottom up. Distance is left out while no solution is known."""
    if known_solution(outcome, next(iter(outcome.results))) is None:
        return [Panel("False clauses", "false clauses", (0, 1))]
    return [
        Panel("False clauses", "false clauses", (0, 0.42)),
        Panel("Distance to solution", "distance", (0.48, 1), is_distance=True),
    ]


def whole_ticks(greatest: float) -> Part:
    return {"dtick": 1} if greatest < 5 else {}


def broken_at(
    values: NDArray[Any], starts: NDArray[np.intp], dtype: Any = np.float32
) -> NDArray[Any]:
    """Insert a gap before each of these places, so that one trace draws many lines."""
    return np.insert(values.astype(dtype), starts, np.nan)


def stars(method: str, flips: list[int], heights: list[float], size: int, **rest: Any) -> Part:
    style: Part = {"symbol": "star", "size": size, "hovertemplate": "solution found at flip %{x:,}"}
    name = f"{label_of(method)}: solution found"
    return dots(flips, heights, look_of(method).colour, name, showlegend=False, **style | rest)
