"""A sweep's plots. A point that stands for a run carries its place among the rows as customdata."""

from dataclasses import replace

from boolflow.compare.figures.against import against_parameter
from boolflow.compare.figures.files import by_file, cactus
from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.state.outcome import Exhibit
from core.experiments.summary import more_is_better

__all__ = ["CACTUS", "FILE_PLOTS", "SweepOutcome", "as_plotted", "exhibit_of"]

CACTUS = "Cactus"
SIZE_PLOTS = {"Against n": "n", "Against m": "m"}
FILE_PLOTS = (CACTUS, "File by file", *SIZE_PLOTS)


def as_plotted(outcome: SweepOutcome, file_plot: str) -> SweepOutcome:
    """Return the outcome with the size as its axis, if this plot of files has one."""
    is_sized = outcome.sweep.family is None and file_plot in SIZE_PLOTS
    return replace(outcome, axis=SIZE_PLOTS[file_plot]) if is_sized else outcome


def exhibit_of(outcome: SweepOutcome, measure: str, file_plot: str = CACTUS) -> Exhibit:
    label, outcome = outcome.measures[measure].label, as_plotted(outcome, file_plot)
    if outcome.axis:
        description = (
            f"{label} against {outcome.axis_label}: a dot for each run, and a line through each "
            f"method's {outcome.lines.middle_of(measure)}s"
            f"{' with a band for their spread' * outcome.lines.bands}."
        )
        label += f", against {outcome.axis}" * (outcome.sweep.family is None)
        return Exhibit(label, description, against_parameter(outcome, measure))
    if file_plot == CACTUS:
        order = "greatest" if more_is_better(outcome.sweep, measure) else "least"
        description = f"{label} of each method's finished runs, the {order} first."
        return Exhibit(f"{label}, cactus", description, cactus(outcome, measure))
    description = f"{label} of each run, file by file."
    return Exhibit(f"{label}, by file", description, by_file(outcome, measure))
