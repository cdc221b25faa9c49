"""A sweep's plots. A point that stands for a run carries its place among the rows as customdata."""

from boolflow.compare.figures.against import against_parameter
from boolflow.compare.figures.files import by_file, cactus
from boolflow.compare.figures.outcome import SweepOutcome
from boolflow.state.outcome import Exhibit
from core.experiments.summary import more_is_better

__all__ = ["CACTUS", "FILE_PLOTS", "SweepOutcome", "exhibit_of"]

CACTUS = "Cactus"
FILE_PLOTS = (CACTUS, "File by file")


def exhibit_of(outcome: SweepOutcome, measure: str, file_plot: str = CACTUS) -> Exhibit:
    label = outcome.measures[measure].label
    if outcome.sweep.family is not None:
        description = (
            f"{label} against {outcome.axis_label}: a dot for each run, and a line through each "
            "method's means with a band for their spread."
        )
        return Exhibit(label, description, against_parameter(outcome, measure))
    if file_plot == CACTUS:
        order = "greatest" if more_is_better(outcome.sweep, measure) else "least"
        description = f"{label} of each method's finished runs, the {order} first."
        return Exhibit(f"{label}, cactus", description, cactus(outcome, measure))
    description = f"{label} of each run, file by file."
    return Exhibit(f"{label}, by file", description, by_file(outcome, measure))
