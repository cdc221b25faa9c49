"""Plots of a sweep over files."""

import plotly.graph_objects as go

from boolflow.compare.figures.against import MOST_SERIES
from boolflow.compare.figures.dots import (
    DASHES,
    MOST_DOTS,
    hollow_key,
    marker_of,
    run_dots,
    thinned,
)
from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.compare.figures.scales import Scale
from boolflow.drawing.data import data
from boolflow.drawing.sketch import NOWHERE, Part, axes, line, plot, rule, ticks_at
from boolflow.words import text
from boolflow.words.names import distinctly_shortened
from core.experiments.files import File
from core.experiments.rows import SECONDS, TIMED_OUT
from core.experiments.summary import more_is_better, ranked

_MOST_NAMED_FILES = 30


def cactus(outcome: SweepOutcome, measure: str) -> go.Figure:
    """Draw a cactus plot, where (x, y) says that x runs finished with a value of y or better."""
    sweep, is_falling = outcome.sweep, more_is_better(outcome.sweep, measure)
    parts, y = _y_axis(outcome, measure)
    entrants = outcome.entrants[:MOST_SERIES]
    for method, label, rank, own in entrants:
        ranks = enumerate(ranked(own, method, measure, is_falling), 1)
        runs = [(count, row) for count, (value, row) in ranks if y.shows(value)]
        look = outcome.look(method)
        marker = {"symbol": marker_of(look, rank), "size": 8, "color": look.colour}
        dash = DASHES[rank % len(DASHES)] if sweep.compared else look.dash
        curve = line(*NOWHERE, look.colour, label, dash=dash, marker=marker)
        if runs:
            counts, rows = zip(*thinned(runs, MOST_DOTS // len(entrants)), strict=True)
            curve |= run_dots(outcome, counts, rows, measure, 8, rank)
            curve |= {"mode": "lines+markers", "name": label}
        parts.append(curve)
    each = sweep.instance_count * sweep.repeats
    title = "Files finished" if sweep.repeats == 1 else "Runs finished"
    bound = "at least" if is_falling else "at most"
    x = Scale(0.5, each + 0.5, log=False).axis(f"{title}, of {each:,}, with {bound} this value")
    return plot(parts, x | {"dtick": 1 if each <= 20 else None})


def by_file(outcome: SweepOutcome, measure: str) -> go.Figure:
    sweep = outcome.sweep
    parts, y = _y_axis(outcome, measure)
    numbers = {file: number for number, file in enumerate(sweep.files, 1)}
    entrants = outcome.entrants[:MOST_SERIES]
    for place, (_, label, rank, own) in enumerate(entrants):
        rows = [row for row in own if y.shows(row.value(measure))]
        if not (rows := thinned(rows, MOST_DOTS // len(entrants))):
            continue
        # Methods stand side by side within a file's column.
        shift = 0.4 * ((place + 0.5) / len(entrants) - 0.5)
        files = [file for row in rows if isinstance(file := row.case.instance, File)]
        runs = run_dots(
            outcome, [round(numbers[file] + shift, 3) for file in files], rows, measure, 9, rank
        )
        parts.append(
            runs | {"name": label, "meta": data(x=[text.plotly(file.name) for file in files])}
        )
    x = Scale(0.5, len(numbers) + 0.5, log=False).axis("File")
    if len(numbers) <= _MOST_NAMED_FILES:
        names = [file.name.rpartition("/")[2] for file in numbers]
        # Files of one name in several folders need their folders too.
        names = names if len(set(names)) == len(names) else [file.name for file in numbers]
        x |= ticks_at(dict(enumerate(map(text.plotly, distinctly_shortened(names, 20)), 1)))
    return plot([parts, hollow_key(outcome.rows, measure)], x)


def _y_axis(outcome: SweepOutcome, measure: str) -> tuple[list[Part], Scale]:
    """Return the y axis with a line at the time limit if any run met it, and the axis's scale."""
    values = [value for row in outcome.rows if (value := row.value(measure)) is not None]
    limit = dict(outcome.sweep.options)["time_limit"]
    shows_limit = measure == SECONDS.name and any(row.status == TIMED_OUT for row in outcome.rows)
    values += [limit] if shows_limit and limit < float("inf") else []
    positive = [value for value in values if value > 0]
    log = outcome.measures[measure].logarithmic and bool(positive)
    y = Scale.over(positive if log else values, log, margin=0.1)
    parts = [axes(y=y.axis(outcome.measures[measure].label))]
    if limit in values and shows_limit:
        parts += rule(f"time limit, {limit:g} s", "y", limit, log=log, at_start=True)
    return parts, y
