"""boolflow sweep"""

import os
import signal
import sys
import threading
import time
from collections import Counter
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

import click
from click.core import ParameterSource

from boolflow.cli.files import GRAPH_OPTIONS, READING_OPTIONS
from boolflow.cli.generate import family_listing, split_settings
from boolflow.cli.interruption import handling_signals, leave
from boolflow.cli.own_methods import meant_by, with_option
from boolflow.cli.plot_file import PlotFile, plot_options
from boolflow.cli.problem_group import ProblemGroup
from boolflow.cli.progress import finish_with_bar
from boolflow.cli.solving import option_for
from boolflow.state.output import BAD_INPUT, OUT_OF_TIME
from boolflow.words import text
from core.errors import InputError
from core.experiments.files import File
from core.experiments.pools import cluster_pool, local_pool
from core.experiments.rows import DONE, FAILED, TIMED_OUT, UNSOLVED, Row
from core.experiments.running import ExecutorError, Pool, run_sweep
from core.experiments.sweep import READING, REPEATS, Sweep, plan, sweep_options
from core.experiments.table_file import TableWriter, table_at
from core.formats import FORMATS
from core.formats.text.decoding import read_within_limit
from core.jit import ALWAYS_COMPILE
from core.parameters import SEED, TIME_LIMIT, Parameter
from core.problem import Method
from core.registry import problem_named
from core.run import Progress, Run

BROKEN = 1
INTERRUPTED = 130
_FAILURES_SHOWN = 5
_SECONDS_TO_WIND_DOWN = 0.3

_HELP = """Run some methods over many instances, and write one CSV row a run.

Give --family with NAME=VALUES for its parameters, or give files. VALUES is one value, a list such
as 10,15,20, or a range such as 10:50:5. Every combination is run.

An option takes VALUES too, to compare them: --epsilon 0.1,0.2, or as NAME=VALUES, such as
gap=on,off.
"""
_EXAMPLE = """\b
Example:
  boolflow sweep walk --family planted-cnf n=10,15,20 ratio=4.2 \\
    --method schoening,probsat --repeats 5 --output runs.csv
"""


def _command_for(name: str) -> click.Command:
    problem = problem_named(name)
    path = click.Path(dir_okay=False, writable=True, path_type=Path)
    own = [
        click.Argument(["inputs"], nargs=-1, metavar="[NAME=VALUES | FILE]..."),
        click.Option(["--family"], metavar="FAMILY", help="A generator from the list below."),
        click.Option(
            ["--method"],
            multiple=True,
            metavar="A,B,…",
            help=f"Some of {', '.join(problem.methods)}. Default: {problem.default_method}.",
        ),
        with_option(name),
        option_for(REPEATS),
        option_for(SEED),
        click.Option(
            ["--output"],
            type=path,
            metavar="FILE.csv",
            help="The table to write, or to resume. Default: standard output.",
        ),
        *plot_options(),
        click.Option(
            ["--x-scale"],
            type=click.Choice(["auto", "linear", "log"]),
            default="auto",
            help="The plots' x axis.",
        ),
        click.Option(["--medians"], is_flag=True, help="Plot medians in place of means."),
        click.Option(["--bands/--no-bands"], default=True, help="Plot the runs' spread."),
        click.Option(
            ["--workers"],
            type=click.IntRange(1, 1024),
            metavar="N",
            help="Runs at a time. Default: one for each core.",
        ),
        click.Option(["--scheduler"], metavar="ADDRESS", help="Run on this Dask cluster."),
        click.Option(
            ["--format"],
            type=click.Choice(list(FORMATS)),
            metavar="FORMAT",
            help="Read the files as this format. Default: by content.",
        ),
    ]
    if name == "count":
        own.append(READING_OPTIONS["form"])
    if "terminals" in problem.uses:
        own += (READING_OPTIONS[end] for end in ("source", "sink"))
    if "graph" in problem.kinds:
        own += (READING_OPTIONS[each] for each in GRAPH_OPTIONS)
    return click.Command(
        name,
        params=[*own, *map(_listing_option, sweep_options(problem))],
        callback=partial(_sweep, name),
        help=_HELP,
        epilog=family_listing(),
    )


def _listing_option(parameter: Parameter) -> click.Option:
    """Return a flag that also takes a list of values, which `plan` checks."""
    option = option_for(parameter)
    if parameter.type is not bool and parameter.name != TIME_LIMIT.name:
        option.callback, option.metavar = None, f"{option.metavar},…"
    return option


def _sweep(
    problem: str,
    output: Path | None,
    workers: int | None,
    scheduler: str | None,
    **description: Any,
) -> NoReturn:
    plot = PlotFile.asked_in(description, [output, *description["inputs"]])
    lines = [description.pop(name) for name in ("x_scale", "medians", "bands")]
    # A table's seconds should be those of compiled code.
    os.environ.setdefault(ALWAYS_COMPILE, "1")
    table, kept = None, "" if output is None else " The same command resumes the sweep."
    try:
        with handling_signals(signal.default_int_handler), ExitStack() as stack:
            sweep = _planned(problem, **description)
            pool = stack.enter_context(
                local_pool(workers) if scheduler is None else cluster_pool(scheduler, workers)
            )
            table = _opened(stack, output, sweep)
            finish_with_bar(_fill(table, sweep, pool), "sweep")
    except InputError as error:
        raise click.UsageError(text.terminal(str(error))) from None
    except KeyboardInterrupt:
        _leave(f"Stopped with {_finished(table)} in the table.{kept}", INTERRUPTED)
    except ExecutorError as error:
        _leave(f"Error: {error}. The table has {_finished(table)}.{kept}", BROKEN)
    except BrokenPipeError:
        raise
    except OSError as error:
        _leave(f"Error: cannot write the table: {error.strerror}.{kept}", BROKEN)
    if plot is not None:
        _write_plots(plot, sweep, table.rows, lines)
    raise SystemExit(_report(table.rows))


def _planned(
    problem: str,
    inputs: tuple[str, ...],
    family: str | None,
    method: tuple[str, ...],
    own: list[Method[Any]],
    seed: int,
    repeats: int,
    **options: Any,
) -> Sweep:
    reading = {name: options.pop(name, None) for name in READING}
    if family is not None and any(reading.values()):
        given = next(name for name, value in reading.items() if value)
        raise InputError(f"--{given} is for files, not for --family")
    inputs = _without_options(inputs, options)
    if family is None and (not inputs or any(map(_is_setting, inputs))):
        raise InputError("give --family with NAME=VALUES, or some files")
    names = [name.strip() for listed in method for name in listed.split(",")]
    # A name that is both ours and the user's runs both. With no name, the user's run beside ours.
    theirs = [meant_by(name, own) for name in names] or [each.name for each in own]
    return plan(
        problem,
        [*(names or [problem_named(problem).default_method]), *theirs],
        family=family,
        parameters=split_settings(inputs) if family is not None else None,
        files=[_file(name) for name in inputs if family is None],
        options=options,
        reading=reading,
        seed=seed,
        repeats=repeats,
    )


def _without_options(inputs: tuple[str, ...], options: dict[str, Any]) -> tuple[str, ...]:
    """Move each NAME=VALUES that names an option into `options`, and return the other words."""
    context, others, moved = click.get_current_context(), [], set()
    for word in inputs:
        name, _, values = word.partition("=")
        if not _is_setting(word) or (name := name.replace("-", "_")) not in options:
            others.append(word)
        elif name in moved or context.get_parameter_source(name) is ParameterSource.COMMANDLINE:
            raise InputError("is given twice", subject=name)
        else:
            options[name] = values
            moved.add(name)
    return tuple(others)


def _is_setting(word: str) -> bool:
    return "=" in word and not Path(word).exists()


def _file(name: str) -> File:
    if name == "-":
        return File.of_bytes(name, read_within_limit(sys.stdin.buffer))
    return File.at(Path(name))


def _opened(stack: ExitStack, output: Path | None, sweep: Sweep) -> TableWriter:
    if output is None:
        return TableWriter(sys.stdout.buffer, sweep)
    try:
        table = stack.enter_context(table_at(output, sweep))
    except InputError as error:
        advice = "It was left as it is; choose another --output."
        raise InputError(f"cannot resume {output}: {error}. {advice}") from None
    except OSError as error:
        raise InputError(f"cannot write {output}: {error.strerror}") from None
    if table.rows:
        _say(f"Resuming: {output} has {len(table.rows):,} of the {sweep.size:,} runs.")
    return table


def _fill(table: TableWriter, sweep: Sweep, pool: Pool) -> Run[None]:
    with closing(run_sweep(sweep, pool, {row.case for row in table.rows})) as batches:
        for rows in batches:
            for row in rows:
                table.add(row)
            yield Progress(len(table.rows) / sweep.size, f"{len(table.rows):,} of {sweep.size:,}")


def _write_plots(plot: PlotFile, sweep: Sweep, rows: list[Row], lines: list[Any]) -> None:
    from boolflow.compare.export import all_exhibits, offline_page
    from boolflow.compare.figures.outcome import Lines, SweepOutcome

    outcome = replace(SweepOutcome.of(sweep, rows), lines=Lines(*lines))
    plot.write(all_exhibits(outcome), partial(offline_page, outcome))


def _report(rows: list[Row]) -> int:
    counts = Counter(row.status for row in rows)
    reasons = Counter(
        f"{row.case.instance.name}: {row.message}"
        if isinstance(row.case.instance, File)
        else row.message
        for row in rows
        if row.status == FAILED
    )
    for reason, count in reasons.most_common(_FAILURES_SHOWN):
        _say(f"{text.counted(count, 'run')} failed: {reason}")
    unsolved = f"{counts[UNSOLVED]:,} unsolved, " if counts[UNSOLVED] else ""
    _say(
        f"{text.counted(len(rows), 'run')}: {counts[DONE]:,} done, {unsolved}"
        f"{counts[TIMED_OUT]:,} out of time, {counts[FAILED]:,} failed."
    )
    return BAD_INPUT if counts[FAILED] else OUT_OF_TIME if counts[TIMED_OUT] else 0


def _finished(table: TableWriter | None) -> str:
    return "no new runs" if table is None else text.counted(len(table.rows), "run")


def _say(words: str) -> None:
    click.echo(text.terminal(words), err=True)


def _leave(words: str, status: int) -> NoReturn:
    _say(words)
    deadline = time.monotonic() + _SECONDS_TO_WIND_DOWN
    for thread in threading.enumerate():
        if thread.name.startswith("sweep"):
            thread.join(max(0.0, deadline - time.monotonic()))
            if thread.is_alive():
                leave(status)
    raise SystemExit(status)


command: click.Command = ProblemGroup(
    "sweep",
    _command_for,
    help=_HELP,
    epilog=_EXAMPLE,
    subcommand_metavar="PROBLEM [NAME=VALUES | FILE]...",
)
