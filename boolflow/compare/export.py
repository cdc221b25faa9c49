"""A sweep to take away: as a command line, as Python and as an offline web page."""

import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from boolflow.compare.figures import CACTUS, FILE_PLOTS, SweepOutcome, as_plotted, exhibit_of
from boolflow.compare.listing import listing
from boolflow.compare.reading import facts, heading, key, reading
from boolflow.export.deck_page import deck_page
from boolflow.export.python import IMPORTS, arguments, method_loop
from boolflow.slides.slide import plot_slide, text_slide
from boolflow.state.outcome import Exhibit
from boolflow.words import text
from core.errors import one_line
from core.experiments.rows import reading_of
from core.experiments.sweep import Sweep
from core.experiments.values import value_text, values_text
from core.generators import family_named

_MOST_ROWS_LISTED = 2_000


def command_line(sweep: Sweep) -> str:
    """
    >>> from core.experiments.sweep import plan
    >>> command_line(plan("walk", family="planted-cnf", parameters={"n": "10:20:5"}, repeats=3))
    'boolflow sweep walk --family planted-cnf n=10,15,20 --method schoening --repeats 3 --output runs.csv'
    """  # noqa: E501
    words = ["boolflow", "sweep", sweep.problem_name]
    if sweep.family is not None:
        words += ["--family", sweep.family]
        words += (f"{name}={values_text(values)}" for name, values in _changed(sweep).items())
    words += (f"{name}={values_text(values)}" for name, values in sweep.compared)
    # A name that begins with a dash would be taken for a flag.
    words += ("./" * (file.name[:1] == "-" != file.name) + file.name for file in sweep.files)
    users = (sweep.problem.methods[name].origin for name in sweep.methods)
    for file in dict.fromkeys(Path(user.file).name for user in users if user):
        words += ["--with", file]
    words += ["--method", ",".join(sweep.methods)]
    counts = {"repeats": sweep.repeats} if sweep.repeats > 1 else {}
    counts |= {"seed": sweep.seed} if sweep.seed else {}
    for name, value in (dict(sweep.reading) | _changed_options(sweep) | counts).items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        else:
            words += [f"--{flag}", value_text(value)]
    return shlex.join([*words, "--output", "runs.csv"])


def python_script(sweep: Sweep) -> str:
    """Write a script that repeats the runs. As in the sweep, bad input stops only its own run."""
    problem = sweep.problem
    if sweep.family is None:
        loops = [f"for file in {[file.name for file in sweep.files]!r}:"]
        reading = {name: value for name, value in reading_of(sweep).items() if value is not None}
        make, shown = f"core.read(file{arguments(reading)})", ["file"]
    else:
        changed = _changed(sweep)
        shown = [name for name, values in changed.items() if len(values) > 1]
        loops = [f"for {name} in {list(changed[name])!r}:" for name in shown]
        held = {name: values[0] for name, values in changed.items() if name not in shown}
        given = "".join(f", {name}={name}" for name in shown) + arguments(held)
        make = f"core.generate({sweep.family!r}{given}, seed=seed)"
    compared = [name for name, _ in sweep.compared]
    loops += (f"for {name} in {list(values)!r}:" for name, values in sweep.compared)
    loops.append(f"for seed in range({sweep.seed}, {sweep.seed + sweep.repeats}):")
    loops.append(method_loop(problem, sweep.methods))
    seeded = ", seed=seed" if any(option.name == "seed" for option in problem.options) else ""
    options = "".join(f", {name}={name}" for name in compared) + arguments(_changed_options(sweep))
    call = f"{problem.function_name}(instance, method{options}{seeded})"
    where = ", ".join([*shown, *compared, "seed"])
    body = [
        "try:",
        f"    instance = {make}",
        f"    print({where}, core.{call})",
        "except core.InputError as error:",
        f"    print({where}, method, 'failed:', error)",
    ]
    lines = ["    " * depth + loop for depth, loop in enumerate(loops)]
    lines += ["    " * len(loops) + line for line in body]
    return IMPORTS + "\n".join(lines) + "\n"


def _changed(sweep: Sweep) -> dict[str, tuple[Any, ...]]:
    defaults = {each.name: (each.default,) for each in family_named(str(sweep.family)).parameters}
    return {name: values for name, values in sweep.parameters if values != defaults[name]}


def _changed_options(sweep: Sweep) -> dict[str, Any]:
    defaults = {option.name: option.default for option in sweep.problem.options}
    return {name: value for name, value in sweep.options if value != defaults[name]}


def all_exhibits(outcome: SweepOutcome, first_measure: str = "") -> Iterator[Exhibit]:
    """Return every measure's plots, each with its reading, drawn as they are taken."""
    measures = sorted(outcome.measures, key=lambda name: name != first_measure)
    plots = FILE_PLOTS if outcome.sweep.family is None else (CACTUS,)
    return (_read_out(outcome, measure, plot) for measure in measures for plot in plots)


def offline_page(outcome: SweepOutcome, first_measure: str = "") -> str:
    """Return a page of the plots, then the table and the command."""
    slides = [
        plot_slide(each, facts(outcome), text.markdown(each.description))
        for each in all_exhibits(outcome, first_measure)
    ]
    runs = f"    {one_line(command_line(outcome.sweep))}\n\n{_table(outcome)}"
    return deck_page(heading(outcome), [*slides, text_slide("Runs", runs)])


def _read_out(outcome: SweepOutcome, measure: str, plot: str) -> Exhibit:
    exhibit = exhibit_of(outcome, measure, plot)
    words = f"{reading(outcome, measure)} {key(as_plotted(outcome, plot), measure)}"
    return Exhibit(exhibit.label, words, exhibit.figure)


def _table(outcome: SweepOutcome) -> str:
    def cell(value: Any) -> str:
        return text.markdown(
            text.number(value, 6) if isinstance(value, float) else value_text(value)
        )

    columns = listing(outcome)
    rows = list(zip(*columns.values(), strict=True))[:_MOST_ROWS_LISTED]
    cells = [dict(zip(columns, map(cell, row), strict=True)) for row in rows]
    return f"{len(rows):,} of {text.counted(len(outcome.rows), 'row')}\n\n{text.table(cells)}"
