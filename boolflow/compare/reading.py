"""A sweep in words: its facts, one sentence on the result, and what the plot leaves out."""

from collections import Counter
from statistics import median

from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.figures import SweepOutcome
from boolflow.compare.figures.against import MOST_SERIES
from boolflow.compare.figures.dots import MOST_DOTS, shortfalls
from boolflow.state.view import Fact
from boolflow.words import text
from core.experiments.curves import curves_for
from core.experiments.rows import DONE, FAILED, TIMED_OUT, UNSOLVED, Row
from core.experiments.summary import SHARES, more_is_better, ranked
from core.generators import family_named

_MOST_NAMED = 7


def heading(outcome: SweepOutcome) -> str:
    sweep = outcome.sweep
    if sweep.family is None:
        return f"{sweep.problem.label}: {text.counted(len(sweep.files), 'file')}"
    return f"{sweep.problem.label}: {family_named(sweep.family).label}"


def facts(outcome: SweepOutcome) -> list[Fact]:
    sweep, counts = outcome.sweep, Counter(row.status for row in outcome.rows)
    factors = (
        text.counted(len(sweep.methods), "method"),
        *(text.counted(len(values), "value") for _, values in sweep.compared),
        text.counted(sweep.instance_count, "file" if sweep.files else "setting"),
        text.counted(sweep.repeats, "seed"),
    )
    limit = dict(sweep.options)["time_limit"]
    seconds = sum(row.seconds or 0.0 for row in outcome.rows)
    reason = "the table says why" if counts[FAILED] else "refused input or an error"
    unsolved = Fact("Unsolved", f"{counts[UNSOLVED]:,}", "ended without a solution")
    return [
        Fact("Runs", f"{len(outcome.rows):,} of {text.number(sweep.size)}", " × ".join(factors)),
        Fact("Out of time", f"{counts[TIMED_OUT]:,}", f"the limit is {text.number(limit)} s a run"),
        Fact("Failed", f"{counts[FAILED]:,}", reason),
        *([unsolved] if counts[UNSOLVED] else []),
        Fact("Solving time", f"{text.number(seconds, 3)} s", "summed over the runs"),
    ]


def failure_sentence(outcome: SweepOutcome, row: Row) -> str:
    """A row without sizes never had an instance, so its method is not to blame."""
    where = outcome.instance_text(row.case)
    if row.n is not None:
        what = f"{outcome.method_label(row.case.method)} failed on {where}"
    elif outcome.sweep.family is None:
        what = f"The file {where} could not be read"
    else:
        what = f"The generator refused {where}"
    return text.sentence(f"{what}: {row.message}")


def reading(outcome: SweepOutcome, measure: str) -> str:
    """Plain text, without users' names."""
    if sum(row.status == DONE for row in outcome.rows) == outcome.sweep.size:
        for experiment in EXPERIMENTS.values():
            plotted = (experiment.draft.family, experiment.draft.axis, experiment.measure)
            is_same_plot = plotted == (outcome.sweep.family, outcome.axis, measure)
            if is_same_plot and experiment.draft.sweep() == outcome.sweep:
                return experiment.read(outcome)
    return (_of_files if outcome.sweep.family is None else _of_family)(outcome, measure)


def _of_family(outcome: SweepOutcome, measure: str) -> str:
    every = [series for series in outcome.series(measure) if series.means]
    if not every:
        return "There is no mean: that needs a setting at which every run is done."
    shared = set.intersection(*(set(series.means) for series in every))
    x = max(shared or every[0].means)
    means = sorted(
        ((each.means[x], outcome.series_label(each)) for each in every if x in each.means),
        key=lambda pair: _worse(outcome, measure, pair[0]),
    )
    listed = _listed([f"{text.number(mean, 3)} for {name}" for mean, name in means])
    where = outcome.settings_text(((outcome.axis, x),))
    return f"{outcome.measures[measure].label}, on average at {where}: {listed}."


def _of_files(outcome: SweepOutcome, measure: str) -> str:
    each = outcome.sweep.instance_count * outcome.sweep.repeats
    medians = sorted(
        (
            (len(runs), median(value for value, _ in runs), label)
            for method, label, _, rows in outcome.entrants
            if (runs := ranked(rows, method, measure))
        ),
        key=lambda entry: (-entry[0], _worse(outcome, measure, entry[1])),
    )
    if not medians:
        return "No run has finished with an answer."
    listed = _listed(
        [
            f"{text.number(middle, 3)} for {name} ({count:,} of {text.number(each)})"
            for count, middle, name in medians
        ]
    )
    return f"{outcome.measures[measure].label}, median of the finished runs: {listed}."


def _worse(outcome: SweepOutcome, measure: str, value: float) -> float:
    """Return a key that sorts the best value first."""
    return -value if more_is_better(outcome.sweep, measure) else value


def _listed(parts: list[str]) -> str:
    more = len(parts) - _MOST_NAMED
    return "; ".join(parts[:_MOST_NAMED]) + (f"; and {more:,} more" if more > 0 else "")


def key(outcome: SweepOutcome, measure: str) -> str:
    """What the marks mean, and which runs have none."""
    values = [value for row in outcome.rows if (value := row.value(measure)) is not None]
    notes = []
    if outcome.axis:
        band = "80% confidence intervals" if measure in SHARES else "the 10th to 90th percentiles"
        grey = " and grey is theory" if curves_for(outcome.sweep, measure) else ""
        bands, middle = (
            f", bands are {band}" * outcome.lines.bands,
            outcome.lines.middle_of(measure),
        )
        notes.append(f"Dots are runs, lines are {middle}s{bands}{grey}.")
        places = [cell.x for series in outcome.series(measure) for cell in series.cells]
        if outcome.lines.x_scale == "log" and min(places, default=1) <= 0:
            notes.append("The x axis stays linear, since a logarithmic one has no place for 0.")
        if how := shortfalls(outcome.rows):
            notes.append(f"A setting where a run {how} has no {middle}.")
    if len(outcome.series(measure) if outcome.axis else outcome.entrants) > MOST_SERIES:
        notes.append(f"Only the first {MOST_SERIES} lines are drawn.")
    zeros = values.count(0)
    if outcome.measures[measure].logarithmic and 0 < zeros < len(values):
        notes.append(f"The log scale hides {text.counted(zeros, 'run')} at 0.")
    if len(values) > MOST_DOTS:
        notes.append(f"At most {MOST_DOTS:,} runs are drawn.")
    return " ".join(notes)
