"""Making a command from a problem's tables."""

from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile
from typing import Any, TypeVar

import click
from click.core import ParameterSource

from boolflow.cli.files import (
    GRAPH_OPTIONS,
    READING_OPTIONS,
    Answer,
    answer_each,
    echo_error,
    file_parameters,
    read_file,
)
from boolflow.cli.interruption import if_nothing_is_known, interrupted, leave, until_interrupted
from boolflow.cli.own_methods import meant_by, with_option
from boolflow.cli.plot_file import PlotFile, plot_options
from boolflow.cli.progress import finish_with_bar
from boolflow.cli.purposes import COMMANDS
from boolflow.state.outcome import Outcome, exhibits
from boolflow.state.output import BAD_INPUT, OUT_OF_TIME, Output, Rows
from boolflow.topics.table import TOPICS
from core.errors import InputError, one_line
from core.formats.request import weighted_first
from core.parameters import Parameter
from core.problem import Method
from core.reduction import OutOfTime
from core.registry import PROBLEM_NAMES
from core.run import Result

R = TypeVar("R", bound=Result)

_INTERRUPTED = "The run was interrupted. This is what it knew by then."


def solving_command(output: Output[R]) -> click.Command:
    problem, describe, reading = output.problem, output.describe, output.reading
    if "graph" in problem.kinds and output.parse is None:
        reading += GRAPH_OPTIONS

    def run(files: tuple[str, ...], as_json: bool, method: str, **rest: Any) -> None:
        plot = PlotFile.asked_in(rest, files)
        named = method
        if own := rest.pop("own", None):
            source = click.get_current_context().get_parameter_source("method")
            named = own[0].origin.name if source is ParameterSource.DEFAULT else method
            method = meant_by(named, own)
        how = {name: rest.pop(name, None) for name in ("format", *reading)}
        how = {"form": problem.form, "kinds": problem.kinds, "own_parser": output.parse, **how}
        how["time_limit"] = rest["time_limit"]
        competing = rest.pop("competition", False)
        plotted: list[tuple[str, Outcome[Any, R]]] = []

        def solve(file: str, instance: Any) -> R:
            result = finish_with_bar(
                until_interrupted(problem.start(instance, method, **rest)), file
            )
            if interrupted():
                result = output.complete(instance, result)
                result = replace(result, warnings=(*result.warnings, _INTERRUPTED))
            if plot is not None:
                plotted.append((file, Outcome(instance, {method: result}, rest)))
            return result

        def answer(file: str, instance: Any) -> Answer:
            result = solve(file, instance)
            ran_out = result.timed_out and not interrupted()
            time_used = f"{result.seconds:.3g} s" + ", time ran out" * ran_out
            record = problem.methods[method]
            return Answer(
                lambda: {"method": named, "seconds": result.seconds, **problem.report(result)},
                lambda: [*_rows(record, describe(instance, result)), ("time", time_used)],
                result.timed_out,
                result.warnings,
            )

        if competing:
            if as_json or len(files) > 1:
                raise click.UsageError("--competition takes one file and no --json")
            if_nothing_is_known("s UNKNOWN\n")
            how["kinds"] = weighted_first(problem.kinds)
            status = _compete(files[0], how, solve, output)
        else:
            status = answer_each(
                takewhile(lambda _: not interrupted(), files), how, as_json, answer
            )
        if interrupted():
            leave(status if competing else None)
        if plot is not None and plotted:
            _write_plots(plot, output, plotted)
        raise SystemExit(status)

    parameters = [
        *(each for each in file_parameters() if each.name != "format" or output.parse is None),
        *(READING_OPTIONS[name] for name in reading),
        click.Option(
            ["--method"],
            type=click.Choice(list(problem.methods)),
            default=problem.default_method,
            metavar="METHOD",
            show_default=True,
            help="One of the methods below.",
        ),
        *map(option_for, problem.options),
        *plot_options(),
    ]
    if problem.name in PROBLEM_NAMES:
        parameters.append(with_option(problem.name))
    if output.competition is not None:
        words = "Print the solver competitions' output format."
        parameters.append(click.Option(["--competition"], is_flag=True, help=words))
    width = max(map(len, problem.methods))
    listed = (f"  {row.name:<{width}}  {row.summary}" for row in problem.methods.values())
    return click.Command(
        problem.name,
        params=parameters,
        callback=run,
        help=f"{COMMANDS[problem.name]} The file - is standard input.",
        epilog="\b\nMethods:\n" + "\n".join(listed),
    )


def _rows(method: Method[Any], described: Rows) -> Rows:
    """Put the method first. A user's method has a claim, if anything, in place of a guarantee."""
    if method.origin is not None:
        claim = [("your claim", method.origin.claim)] * bool(method.claim)
        described = [*(row for row in described if row[0] != "guarantee"), *claim]
    return [("method", method.label), *described]


def option_for(parameter: Parameter) -> click.Option:
    def check(_context: click.Context, _option: click.Parameter, given: Any) -> Any:
        try:
            return parameter.check(given)
        except InputError as error:
            raise click.BadParameter(str(error)) from None

    flag = parameter.name.replace("_", "-")
    is_switch = parameter.type is bool
    metavars = {int: "N", float: "X", str: f"[{'|'.join(parameter.choices)}]"}
    return click.Option(
        [f"--{flag}/--no-{flag}" if is_switch else f"--{flag}"],
        type=bool if is_switch else str,
        default=parameter.default,
        show_default=parameter.default is not None,
        metavar=metavars.get(parameter.type),
        callback=check,
        help=parameter.help or parameter.label,
    )


def _compete(
    file: str, how: dict[str, Any], solve: Callable[[str, Any], R], output: Output[R]
) -> int:
    assert output.competition is not None
    try:
        instance = read_file(file, **how)
        output.admit(instance)
        result = solve(file, instance)
        lines, status = output.competition(instance, result)
    except InputError as error:
        echo_error(file, error)
        if isinstance(error, OutOfTime):
            click.echo("s UNKNOWN")
            return OUT_OF_TIME
        return BAD_INPUT
    comments = [f"c warning: {' '.join(warning.split())}" for warning in result.warnings]
    click.echo("\n".join([*comments, *lines]))
    return status


def _write_plots(
    plot: PlotFile, output: Output[Any], plotted: list[tuple[str, Outcome[Any, Any]]]
) -> None:
    from boolflow.export.deck_page import deck_page
    from boolflow.slides.slide import plot_slide

    plots = TOPICS.view_of(output.problem).plots
    drawn = [(file, each) for file, outcome in plotted for each in exhibits(plots, outcome)]
    slides = (
        plot_slide(each) | {"title": f"{one_line(file)}: {each.label}"} for file, each in drawn
    )
    plot.write([each for _, each in drawn], lambda: deck_page(output.problem.label, [*slides]))
