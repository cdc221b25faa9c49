"""Plots of a sweep over files."""

import plotly.graph_objects as go

from boolflow.compare.figures.dots import (
    MOST_DOTS,
    UNFADED,
    dot_marker,
    explain_hollow,
    run_points,
    thinned,
)
from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.compare.figures.scales import Scale
from boolflow.drawing.data import data
from boolflow.drawing.style import framed, reference_line
from boolflow.words import text
from boolflow.words.names import distinctly_shortened
from core.experiments.files import File
from core.experiments.rows import SECONDS, TIMED_OUT
from core.experiments.summary import more_is_better, ranked

_MOST_NAMED_FILES = 30


def cactus(outcome: SweepOutcome, measure: str) -> go.Figure:
    """A point at (x, y) says that x of the method's runs finished with a value of y or better."""
    sweep, is_falling = outcome.sweep, more_is_better(outcome.sweep, measure)
    figure, y = _frame(outcome, measure)
    for method in sweep.methods:
        runs = [
            (count, row)
            for count, (value, row) in enumerate(
                ranked(outcome.rows, method, measure, is_falling), 1
            )
            if y.shows(value)
        ]
        runs = thinned(runs, MOST_DOTS // len(sweep.methods))
        look = outcome.look(method)
        points = run_points(outcome, [row for _, row in runs], measure)
        figure.add_scatter(
            x=[count for count, _ in runs] if runs else [None],
            **(points if runs else {"y": [None]}),
            name=outcome.method_label(method),
            mode="lines+markers",
            line=look.line,
            marker={"symbol": look.marker, "size": 8, "color": look.colour},
            unselected=UNFADED,
        )
    each = sweep.size // len(sweep.methods)
    title = "Files finished" if sweep.repeats == 1 else "Runs finished"
    bound = "at least" if is_falling else "at most"
    x = Scale(0.5, each + 0.5, log=False).axis(f"{title}, of {each:,}, with {bound} this value")
    return figure.update_layout(xaxis=x | ({"dtick": 1} if each <= 20 else {}))


def by_file(outcome: SweepOutcome, measure: str) -> go.Figure:
    sweep = outcome.sweep
    figure, y = _frame(outcome, measure)
    numbers = {file: number for number, file in enumerate(sweep.files, 1)}
    for place, method in enumerate(sweep.methods):
        own = (row for row in outcome.rows if row.case.method == method)
        rows = [row for row in own if y.shows(row.value(measure))]
        if not (rows := thinned(rows, MOST_DOTS // len(sweep.methods))):
            continue
        # Methods stand side by side within a file's column.
        shift = 0.4 * ((place + 0.5) / len(sweep.methods) - 0.5)
        files = [file for row in rows if isinstance(file := row.case.instance, File)]
        figure.add_scatter(
            x=[round(numbers[file] + shift, 3) for file in files],
            meta=data(x=[text.plotly(file.name) for file in files]),
            **run_points(outcome, rows, measure),
            name=outcome.method_label(method),
            mode="markers",
            marker=dot_marker(outcome, rows, 9),
            unselected=UNFADED,
        )
    explain_hollow(figure, outcome.rows, measure)
    x = Scale(0.5, len(numbers) + 0.5, log=False).axis("File")
    if len(numbers) <= _MOST_NAMED_FILES:
        names = [file.name.rpartition("/")[2] for file in numbers]
        # Files of one name in several folders need their folders too.
        names = names if len(set(names)) == len(names) else [file.name for file in numbers]
        labels = list(map(text.plotly, distinctly_shortened(names, 20)))
        x |= {"tickvals": list(numbers.values()), "ticktext": labels}
    return figure.update_layout(xaxis=x)


def _frame(outcome: SweepOutcome, measure: str) -> tuple[go.Figure, Scale]:
    values = [value for row in outcome.rows if (value := row.value(measure)) is not None]
    limit = dict(outcome.sweep.options)["time_limit"]
    shows_limit = measure == SECONDS.name and any(row.status == TIMED_OUT for row in outcome.rows)
    values += [limit] if shows_limit and limit < float("inf") else []
    positive = [value for value in values if value > 0]
    log = outcome.measures[measure].logarithmic and bool(positive)
    y = Scale.over(positive if log else values, log, margin=0.1)
    figure = framed(yaxis=y.axis(outcome.measures[measure].label), showlegend=True)
    if limit in values and shows_limit:
        reference_line(figure, f"time limit, {limit:g} s", y=limit, log=log, at_start=True)
    return figure, y
