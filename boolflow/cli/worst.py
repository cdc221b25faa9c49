"""boolflow worst"""

import json
from functools import partial
from typing import Any

import click

from boolflow.cli.generate import split_settings
from boolflow.cli.own_methods import meant_by, with_option
from boolflow.cli.problem_group import ProblemGroup
from boolflow.cli.progress import finish_with_bar
from boolflow.cli.solving import option_for
from boolflow.words import text
from boolflow.words.worst import value_text, verdict
from core.errors import InputError
from core.exact import exact_text
from core.experiments.rows import measures_of
from core.parameters import SEED
from core.registry import problem_named
from core.worst import SEARCH_TIME, TRIES, WorstResult, start
from core.worst.question import Value, ask

_HELP = """Search small instances for the worst value of a measure, and tidy the find.

\b
  boolflow worst flow --method relabel-to-front --measure pushes n=8

n=, m=, top= and width= limit the variables or vertices, the clauses, terms or edges, the weights
or capacities, and the literals of a clause. Any other NAME=VALUE is an option of the method.
"""
_UNBOUNDED = "No bound is on record for this, and worse instances may exist."


def _number(value: Value | None) -> float | None:
    return value if value is None or isinstance(value, int) else float(value)


def _report(found: WorstResult) -> dict[str, Any]:
    return {
        **{key: getattr(found, key) for key in ("problem", "method", "measure")},
        "value": _number(found.value),
        "exact_value": None if isinstance(found.value, float) else exact_text(found.value),
        "bound": _number(found.bound),
        "n": found.form.n,
        "m": len(found.form.parts),
        **{key: getattr(found, key) for key in ("tight", "instance", "tried", "seconds")},
        "warnings": list(found.warnings),
    }


def _worst(
    problem: str,
    settings: tuple[str, ...],
    own: list[Any],
    method: str | None,
    measure: str,
    seed: int,
    time_limit: float,
    tries: int | None,
    as_json: bool,
) -> None:
    name = meant_by(method, own) if method else own[0].name if own else None
    given = split_settings(settings)
    try:
        run = start(problem, name, measure, seed, time_limit, tries, given)
    except InputError as error:
        raise click.UsageError(text.terminal(str(error))) from None
    try:
        found = finish_with_bar(run, measure)
    except InputError as error:
        raise click.ClickException(text.terminal(str(error))) from None
    if as_json:
        return click.echo(json.dumps(_report(found)))
    question = ask(problem, name, measure, seed, **given)
    title = f"{question.method.label}, {measure}: {value_text(found.value)}"
    click.secho(text.terminal(title), bold=True)
    sizes = f"n ≤ {question.space.n} and m ≤ {question.space.m}"
    click.echo(f"  The worst of {text.counted(found.tried, 'instance')} with {sizes}.")
    click.echo(f"  {verdict(question, found.value) if found.bound is not None else _UNBOUNDED}")
    click.echo(f"\n{found.instance}", nl=False)
    for warning in found.warnings:
        click.echo(text.terminal(f"Warning: {warning}"), err=True)


def _command_for(name: str) -> click.Command:
    problem = problem_named(name)
    methods = f"One of {', '.join(problem.methods)}. Default: yours, or {problem.default_method}."
    return click.Command(
        name,
        params=[
            click.Argument(["settings"], nargs=-1, metavar="[NAME=VALUE]..."),
            click.Option(["--method"], metavar="NAME", help=methods),
            click.Option(["--measure"], required=True, type=click.Choice([*measures_of(problem)])),
            with_option(name),
            *map(option_for, (SEED, SEARCH_TIME, TRIES)),
            click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object."),
        ],
        callback=partial(_worst, name),
        help=_HELP,
    )


command = ProblemGroup("worst", _command_for, help=_HELP)
