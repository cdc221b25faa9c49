"""The lightest cover found and the proved bound over time, beside the textbook methods."""

import plotly.graph_objects as go

from boolflow.drawing.closing import Scale, closing_figure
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
    single = (each for each in outcome.results.values() if not each.details.history)
    answers = [(each, each.weight) for each in single if each.verified]
    greatest = max(result.weight for result in (*runs, *outcome.results.values()))
    return closing_figure(METHODS, runs, answers, Scale(*weight_axis(greatest), text.stated))
