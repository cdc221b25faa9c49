"""The lightest cover found and the proved bound over time, beside the textbook methods."""

import plotly.graph_objects as go

from boolflow.drawing.closing import Course, Mark, Scale, closing_figure
from boolflow.drawing.style import look
from boolflow.topics.cover.figures.standing import CoverOutcome
from boolflow.topics.cover.figures.weights import weight_axis
from boolflow.words import text
from core.cover import METHODS, CoverResult


def searches(outcome: CoverOutcome) -> list[CoverResult]:
    """Return the chosen runs with a history, and the page's own search if it knows more."""
    chosen = [result for result in outcome.results.values() if result.details.history]
    for own in outcome.references.values():
        tells_more = (
            own.weight < run.weight or own.proved_bound > run.proved_bound for run in chosen
        )
        is_new = not any(run.optimal or run.method == own.method for run in chosen)
        if own.details.history and is_new and all(tells_more):
            return [*chosen, own]
    return chosen


def closing(outcome: CoverOutcome) -> go.Figure:
    runs = searches(outcome)
    courses = [
        Course(
            METHODS[run.method].label, look(METHODS, run.method), run.details.history, run.seconds
        )
        for run in runs
    ]
    marks = [
        Mark(METHODS[name].label, look(METHODS, name), result.weight, result.seconds)
        for name, result in outcome.results.items()
        if result.verified and not result.details.history
    ]
    greatest = max(result.weight for result in (*runs, *outcome.results.values()))
    return closing_figure(courses, marks, Scale(*weight_axis(greatest), text.stated))
