"""boolflow worksheet"""

import json
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import click

from boolflow.cli.generate import split_settings
from boolflow.cli.problem_group import ProblemGroup
from boolflow.cli.progress import finish_with_bar
from boolflow.cli.solving import option_for
from boolflow.state.view import View
from boolflow.topics.table import TOPICS
from boolflow.words import text
from boolflow.worksheets.files import files_of
from boolflow.worksheets.variants import VARIANTS, Homework, homework
from core.errors import InputError
from core.parameters import SEED
from core.registry import problem_named

_HELP = """Write homework: variants of one exercise that take equal work, and their key.

\b
  boolflow worksheet flow --variants 30 --seed 7

The sheet and the key each come as HTML, to print, and as LaTeX.
"""


def _worksheet(
    view: View,
    sizes: tuple[str, ...],
    method: str,
    variants: int,
    seed: int,
    output: Path | None,
    force: bool,
    as_json: bool,
) -> None:
    try:
        run = homework(view, method, variants, seed, split_settings(sizes))
        made = finish_with_bar(run, "worksheet")
    except InputError as error:
        raise click.UsageError(text.terminal(str(error))) from None
    if made.warning:
        click.echo(f"Warning: {made.warning}", err=True)
    if output is not None or not as_json:
        names = _write(made, output or Path(), force)
        click.echo(text.terminal(f"Wrote {text.listed(names)}."), err=as_json)
    for number, each in enumerate(made.variants if as_json else (), 1):
        report = {"variant": number, "method": method, "seed": each.options["seed"]}
        report |= {"instance": each.form.text, "answer": each.answer, "steps": each.steps}
        click.echo(json.dumps(report, default=_as_number))


def _as_number(value: Fraction) -> Any:
    return float(f"{float(value):.12g}")


def _write(made: Homework, folder: Path, force: bool) -> list[str]:
    files = {folder / name: content.encode() for name, content in files_of(made).items()}
    try:
        for path, content in files.items():
            # The LaTeX is there to be edited.
            if not force and path.exists() and path.read_bytes() != content:
                raise click.UsageError(
                    f"{str(path)!r} holds something else; use --force, or another --output"
                )
        folder.mkdir(parents=True, exist_ok=True)
        for path, content in files.items():
            path.write_bytes(content)
    except OSError as error:
        raise click.UsageError(f"cannot write in {str(folder)!r}: {error.strerror}") from None
    return [click.format_filename(path) for path in files]


def _command_for(name: str) -> click.Command:
    view = TOPICS.view_of(problem_named(name))
    sheet = view.worksheet
    assert sheet is not None
    sizes = (
        f"  {each.name}={each.default}  {each.label}, {each.low} to {each.high}"
        for each in sheet.sizes
    )
    return click.Command(
        name,
        params=[
            click.Argument(["sizes"], nargs=-1, metavar="[NAME=VALUE]..."),
            click.Option(
                ["--method"],
                type=click.Choice(list(sheet.tasks)),
                default=next(iter(sheet.tasks)),
                show_default=True,
            ),
            *map(option_for, (VARIANTS, SEED)),
            click.Option(
                ["--output"],
                type=click.Path(file_okay=False, writable=True, path_type=Path),
                metavar="FOLDER",
                help="Where to write. Default: here, or with --json nowhere.",
            ),
            click.Option(["--force"], is_flag=True, help="Replace files of the same names."),
            click.Option(["--json", "as_json"], is_flag=True, help="Print a line a variant."),
        ],
        callback=partial(_worksheet, view),
        help=f"{_HELP}\nIn every variant, {sheet.idea}.",
        epilog="\b\nSizes:\n" + "\n".join(sizes),
    )


command = ProblemGroup("worksheet", _command_for, help=_HELP)
