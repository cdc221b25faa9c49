"""Many tries from a common start, a column for each method."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.sketch import (
    NOWHERE,
    Part,
    axes,
    axis,
    columns,
    dots,
    line,
    note,
    on_axes,
    plot,
)
from boolflow.drawing.style import GREY, faded
from boolflow.topics.walk.figures.common import (
    WalkOutcome,
    broken_at,
    known_solution,
    label_of,
    look_of,
    panels,
    stars,
    whole_ticks,
)
from core.clauses import ClauseIndex, index_clauses
from core.walk import METHODS, WalkResult
from core.walk.path import Path
from core.walk.walker import replay

_MOST_TRIES = 30
_POINTS_A_TRY = 90
# The tries are made again for each drawing, so these bound its time.
_MOST_SIZE = 300_000
_VISITS = 20_000_000
_GAP = 0.035


def _replayable(outcome: WalkOutcome) -> dict[str, WalkResult]:
    return {name: result for name, result in outcome.results.items() if METHODS[name].rule}


def can_overlay(outcome: WalkOutcome) -> bool:
    formula = outcome.instance
    has_flips = any(result.flips for result in _replayable(outcome).values())
    return has_flips and formula.n + len(formula.literals) <= _MOST_SIZE


def _replays(
    clauses: ClauseIndex, result: WalkResult, options: Mapping[str, Any]
) -> tuple[int, dict[int, Path]]:
    """Replay the first tries and the successful one. Return the flips shown, and the paths."""
    rule, seed = METHODS[result.method].rule_for(clauses, options), options["seed"]
    last_try = result.flips - (result.tries - 1) * rule.length if result.found else 0
    flips = min(max(3 * clauses.n, last_try), 1 + _VISITS // (4 * clauses.flip_cost))
    count = min(_MOST_TRIES, 1 + _VISITS // (flips * clauses.flip_cost + len(clauses.literals)))
    indices = {*range(count), *([result.tries - 1] if result.found else [])}
    gap = flips // _POINTS_A_TRY | 1
    return flips, {
        index: replay(clauses, rule, seed, index, flips, gap) for index in sorted(indices)
    }


def overlay(outcome: WalkOutcome) -> go.Figure:
    clauses = index_clauses(outcome.instance)
    stacked = panels(outcome)
    results = _replayable(outcome)
    parts: list[Part] = []
    greatest, spans = [0.0] * len(stacked), columns(len(results), _GAP)
    for column, (method, result) in enumerate(results.items()):
        flips, tries = _replays(clauses, result, outcome.options)
        solution = known_solution(outcome, method)
        colour = look_of(method).colour
        label = label_of(method)
        steps = {i: path.moments["flips"] - path.moments["flips"][0] for i, path in tries.items()}
        solved = [index for index, path in tries.items() if path.moments["false"][-1] == 0]
        starts = np.cumsum([len(each) for each in steps.values()])[:-1]
        for row, measure in enumerate(stacked):
            heights = {index: measure.read(path, solution) for index, path in tries.items()}
            x, y = (
                broken_at(np.concatenate([*each.values()]), starts) for each in (steps, heights)
            )
            greatest[row] = max(greatest[row], float(np.nanmax(y)))
            hover = f"flip %{{x:,}}<br>{measure.hover}: %{{y:,}}"
            style: Part = {"showlegend": False, "hovertemplate": hover}
            own = [line(x, y, faded(colour, 0.3), f"{label}: tries", width=1, **style)]
            if result.found:
                x, y = steps[result.tries - 1].astype(np.float32), heights[result.tries - 1]
                own.append(line(x, y, colour, f"{label}: try {result.tries:,}", width=3, **style))
            ends = [float(heights[i][-1]) for i in solved]
            own.append(stars(method, [int(steps[i][-1]) for i in solved], ends, 10))
            parts += on_axes(own, column + 1, row + 1)
        x_axis = axis("Flips in the try", 0, 1.02 * flips, showgrid=False, **whole_ticks(flips))
        words = f"<b>{label}</b>: {len(solved)} of {len(tries)} solved"
        title = note(0.5, 1, words, xref="x domain", yref="paper", yanchor="bottom")
        parts += on_axes(
            [axes(x_axis | {"domain": spans[column], "anchor": "y"}), title], column + 1
        )
    for row, measure in enumerate(stacked):
        parts += on_axes([measure.axis(greatest[row])], y=row + 1)
    parts.append(line(*NOWHERE, GREY, "the seed's first tries", width=1))
    if any(result.found for result in outcome.results.values()):
        parts.append(line(*NOWHERE, GREY, "the try that ended the run", width=3))
    parts.append(dots(*NOWHERE, GREY, "any solution found", symbol="star", size=11))
    return plot(parts, margin={"t": 52}, legend={"y": 1.09})
