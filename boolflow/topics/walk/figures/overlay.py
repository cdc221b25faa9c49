"""Many tries from a common start, a column for each method."""

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.style import GREY, faded, framed
from boolflow.topics.walk.figures.common import (
    WalkOutcome,
    axis_name,
    broken_at,
    known_solution,
    label_of,
    legend_key,
    look_of,
    panels,
    stars,
    whole_ticks,
)
from boolflow.words import text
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


def _replays(clauses: ClauseIndex, result: WalkResult, seed: int) -> tuple[int, dict[int, Path]]:
    """The flips shown of each try, and the seed's first tries with the run's successful one."""
    rule = METHODS[result.method].rule_for(clauses)
    last_try = result.flips - (result.tries - 1) * rule.length if result.found else 0
    flips = min(max(3 * clauses.n, last_try), 1 + _VISITS // (4 * clauses.flip_cost))
    count = min(_MOST_TRIES, 1 + _VISITS // (flips * clauses.flip_cost + len(clauses.literals)))
    indices = {*range(count), *([result.tries - 1] if result.found else [])}
    gap = flips // _POINTS_A_TRY | 1
    return flips, {
        index: replay(clauses, rule, seed, index, flips, gap) for index in sorted(indices)
    }


def overlay(outcome: WalkOutcome) -> go.Figure:
    clauses, stacked = index_clauses(outcome.instance), panels(outcome)
    figure = framed(margin={"t": 52}, legend={"y": 1.09})
    greatest = [0.0] * len(stacked)
    share = (1 + _GAP) / len(_replayable(outcome))
    for column, (method, result) in enumerate(_replayable(outcome).items()):
        flips, paths = _replays(clauses, result, outcome.options["seed"])
        solution, colour = known_solution(outcome, method), look_of(method).colour
        steps = {i: path.moments["flips"] - path.moments["flips"][0] for i, path in paths.items()}
        solved = [index for index, path in paths.items() if path.moments["false"][-1] == 0]
        starts = np.cumsum([len(each) for each in steps.values()])[:-1]
        for place, panel in enumerate(stacked):
            heights = {index: panel.read(path, solution) for index, path in paths.items()}
            every_height = np.concatenate(list(heights.values()))
            greatest[place] = max(greatest[place], float(every_height.max()))
            axes = {"xaxis": axis_name("x", column), "yaxis": axis_name("y", place)}
            hover = f"flip %{{x:,}}<br>{panel.hover}: %{{y:,}}"
            shared = {"mode": "lines", "showlegend": False, "hovertemplate": hover, **axes}
            figure.add_scatter(
                x=broken_at(np.concatenate(list(steps.values())), starts),
                y=broken_at(every_height, starts),
                line={"color": faded(colour, 0.3), "width": 1},
                name=f"{label_of(method)}: tries",
                **shared,
            )
            if result.found:
                figure.add_scatter(
                    x=steps[result.tries - 1].astype(np.float32),
                    y=heights[result.tries - 1],
                    line={"color": colour, "width": 3},
                    name=f"{label_of(method)}: try {result.tries:,}",
                    **shared,
                )
            ends = [float(heights[i][-1]) for i in solved]
            figure.add_trace(stars(method, [int(steps[i][-1]) for i in solved], ends, 10, **axes))
        figure.layout[axis_name("xaxis", column)] = {
            "title": {"text": "Flips in the try"},
            "domain": [column * share, min(1.0, (column + 1) * share - _GAP)],
            "range": [0, 1.02 * flips],
            "anchor": "y",
            "showgrid": False,
            "zeroline": False,
            **whole_ticks(flips),
        }
        within = text.counted(flips, "flip")
        figure.add_annotation(
            text=f"<b>{label_of(method)}</b>: {len(solved)} of {len(paths)} solved in {within}",
            showarrow=False,
            xref=f"{axis_name('x', column)} domain",
            x=0.5,
            yref="paper",
            y=1,
            yanchor="bottom",
        )
    for place, panel in enumerate(stacked):
        figure.layout[axis_name("yaxis", place)] = panel.axis(greatest[place])
    return figure.add_traces(_keys(any(result.found for result in outcome.results.values())))


def _keys(any_found: bool) -> list[go.Scatter]:
    thin = legend_key("the seed's first tries", "lines", line={"color": GREY, "width": 1})
    thick = legend_key("the try that ended the run", "lines", line={"color": GREY, "width": 3})
    star = {"symbol": "star", "size": 11, "color": GREY}
    found = legend_key("any solution found", "markers", marker=star)
    return [thin, thick, found] if any_found else [thin, found]
