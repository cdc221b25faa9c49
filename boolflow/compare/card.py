"""The Compare page's small plot for the home page."""

from dataclasses import replace
from functools import cache

from plotly.graph_objects import Figure

from boolflow.compare.experiments import FIRST
from boolflow.compare.figures import SweepOutcome, exhibit_of
from boolflow.drawing.style import bare
from core.experiments.rows import Task
from core.run import finish


@cache
def thumbnail() -> Figure:
    """Draw the first experiment, cut down to one seed and its cheaper widths."""
    parameters = FIRST.draft.parameters | {FIRST.draft.axis: "2:12:2"}
    sweep = replace(FIRST.draft, parameters=parameters, repeats=1).sweep()
    rows = [finish(Task.of(sweep, case).run()) for case in sweep.cases()]
    return bare(exhibit_of(SweepOutcome.of(sweep, rows), FIRST.measure).figure)
