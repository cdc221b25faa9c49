"""Pictures of the random walks."""

import plotly.graph_objects as go

from boolflow.state.outcome import Plot
from boolflow.topics.walk.figures.common import WalkOutcome
from boolflow.topics.walk.figures.course import course
from boolflow.topics.walk.figures.overlay import can_overlay, overlay

PLOTS = (
    Plot(
        "Over the flips",
        "Each method's Hamming distance to a known solution and its number of false clauses, flip "
        "by flip. Dotted lines mark restarts, and a star marks a solution.",
        course,
        lambda outcome: any(len(each.details.path.moments) for each in outcome.results.values()),
    ),
    Plot(
        "Tries overlaid",
        "The distance and the false clauses in many tries of each method, drawn over one another, "
        "with the successful try in bold.",
        overlay,
        can_overlay,
    ),
)


def thumbnail(outcome: WalkOutcome) -> go.Figure:
    """Draw only the upper panel, with the distances."""
    figure = course(outcome)
    figure.data = [trace for trace in figure.data if trace.yaxis == "y2"]
    return figure.update_layout(yaxis2={"domain": [0, 1]})
