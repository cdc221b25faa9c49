"""boolflow check"""

import json
from dataclasses import asdict
from pathlib import Path

import click

from boolflow.cli.own_methods import functions_of
from boolflow.cli.progress import finish_with_bar
from boolflow.cli.solving import option_for
from boolflow.words import text
from core.custom.checking import Verdict
from core.custom.isolated_check import checked
from core.errors import InputError
from core.parameters import SEED

FAILED = 1


def _check(files: tuple[Path, ...], method: tuple[str, ...], seed: int, as_json: bool) -> None:
    users = functions_of(files)
    names = [user.name for user in users]
    if unknown := [name for name in method if name not in names]:
        raise click.UsageError(text.terminal(f"no method {unknown[0]!r}; use {', '.join(names)}"))
    passed = True
    for user in (each for each in users if each.name in (method or names)):
        try:
            verdict = finish_with_bar(checked(user, seed), user.name)
        except InputError as error:
            verdict = Verdict(user.name, user.problem, False, str(error), None, "")
        passed &= verdict.passed
        if as_json:
            click.echo(json.dumps(asdict(verdict)))
        else:
            _echo(verdict, user.claim)
    raise SystemExit(0 if passed else FAILED)


def _echo(verdict: Verdict, claim: str) -> None:
    title = f"{verdict.method} ({verdict.problem}): {'passed' if verdict.passed else 'FAILED'}"
    click.secho(text.terminal(title), bold=True)
    if verdict.passed:
        held = f"Nothing went against its claim: {claim}." if claim else "It claims no guarantee."
        lines = [held, verdict.tried, "That is evidence, and no proof."]
    else:
        lines = [verdict.fault or ""]
    if verdict.counterexample is not None:
        lines += ["As a file:", *(f"  {line}" for line in verdict.counterexample.splitlines())]
    for line in lines:
        click.echo(text.terminal(f"  {line}"))


command = click.Command(
    "check",
    params=[
        click.Argument(
            ["files"],
            nargs=-1,
            required=True,
            type=click.Path(exists=True, dir_okay=False, path_type=Path),
            metavar="FILE.py...",
        ),
        click.Option(["--method"], multiple=True, metavar="NAME", help="Check only this function."),
        option_for(SEED),
        click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object a method."),
    ],
    callback=_check,
    help="Try each method of your file on small instances, against the exact answer, and shrink a "
    "failure to a smallest one. The exit status is 1 if any method fails.",
)
