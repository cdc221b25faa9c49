"""The searches' answers and bounds against time, with a mark for each textbook method."""

import plotly.graph_objects as go

from boolflow.drawing.closing import Scale, closing_figure
from boolflow.topics.maxsat.figures.summary import MaxSatOutcome, summarise
from boolflow.words import text
from core.maxsat import METHODS, MaxSatResult


def searches(outcome: MaxSatOutcome) -> list[MaxSatResult]:
    """Return the chosen searches, and the page's own if it knows more than they do."""
    chosen = [each for name, each in outcome.results.items() if METHODS[name].searches]
    chosen = [each for each in chosen if each.details.history]
    own = [each for each in outcome.references.values() if each.details.history]
    if not chosen:
        return own
    known = {each.details.history[-1][1:3] for each in chosen}
    is_proved = any(each.optimal for each in chosen)
    return chosen + [
        each
        for each in own
        if each.method not in outcome.results
        and not is_proved
        and each.details.history[-1][1:3] not in known
    ]


def closing(outcome: MaxSatOutcome) -> go.Figure:
    axis = summarise(outcome).axis
    clauses = axis.clauses
    single = (each for name, each in outcome.results.items() if not METHODS[name].searches)
    answers = [(each, each.details.cost) for each in single if each.details.cost is not None]
    scale = Scale(
        axis.title,
        lambda cost: axis.place(clauses.attainable - cost),
        lambda cost: text.stated(clauses.value(clauses.attainable - cost)),
    )
    return closing_figure(METHODS, searches(outcome), answers, scale)
