"""What every command that takes files shares: reading them, and printing an answer for each."""

import json
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from boolflow.state.output import BAD_INPUT, OUT_OF_TIME, Rows
from boolflow.words import text
from core.errors import InputError
from core.formats import DIRECTIONS, FORMATS, bytes_at, decode, parse
from core.limits import FILE_BYTES
from core.reduction import OutOfTime


@dataclass(frozen=True)
class Answer:
    """`report` gives the JSON keys and `rows` the labelled lines for people."""

    report: Callable[[], dict[str, Any]]
    rows: Callable[[], Rows]
    timed_out: bool = False
    warnings: tuple[str, ...] = ()


def _given_once(_context: click.Context, option: click.Parameter, given: Sequence[str]) -> Any:
    if len(set(given)) > 1:
        advice = "; for several, join them to a new vertex by arcs of capacity inf"
        raise click.BadParameter("give only one" + advice * (option.name in ("source", "sink")))
    return given[0] if given else None


def _reading_option(name: str, words: str, **more: Any) -> click.Option:
    return click.Option([f"--{name}"], multiple=True, callback=_given_once, help=words, **more)


READING_OPTIONS = {
    option.name: option
    for option in (
        _reading_option(
            "form",
            "The normal form that typed formulas and lists are read as.",
            type=click.Choice(["cnf", "dnf"]),
        ),
        _reading_option("source", "The source vertex.", metavar="NAME"),
        _reading_option("sink", "The sink vertex.", metavar="NAME"),
        _reading_option(
            "columns",
            "A table's columns, by heading or by number from 1.",
            metavar="FROM,TO[,CAPACITY]",
        ),
        _reading_option(
            "direction",
            "Which way every edge goes. Default: as in the file.",
            type=click.Choice(DIRECTIONS),
        ),
    )
}
GRAPH_OPTIONS = ("columns", "direction")


def file_parameters() -> list[click.Parameter]:
    return [
        click.Argument(["files"], nargs=-1, required=True),
        click.Option(
            ["--format"],
            type=click.Choice(list(FORMATS)),
            metavar="FORMAT",
            help=f"Read the files as one of: {', '.join(FORMATS)}. Default: by content.",
        ),
        click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object a file."),
    ]


def read_file(
    file: str,
    format: str | None,
    kinds: Sequence[str] = (),
    own_parser: Callable[[str], Any] | None = None,
    **how: Any,
) -> Any:
    try:
        content = (
            sys.stdin.buffer.read(FILE_BYTES.most + 1) if file == "-" else bytes_at(Path(file))
        )
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    if own_parser is not None:
        return own_parser(decode(content))
    return parse(content, name=Path(file).name, format=format, kinds=kinds, **how)


def echo_error(file: str, error: InputError) -> None:
    click.echo(text.terminal(f"{file}: {error}"), err=True)
    if error.source_line is not None and error.column is not None:
        for line in text.pointed_at(error.source_line, error.column).rsplit("\n", 1):
            click.echo(text.terminal(line), err=True)


def answer_each(
    files: Iterable[str],
    reading: dict[str, Any],
    as_json: bool,
    answer: Callable[[str, Any], Answer],
) -> int:
    """Print an answer or an error for each file, and return the exit status."""
    refused = timed_out = False
    for file in files:
        try:
            instance = read_file(file, **reading)
            found = answer(file, instance)
        except InputError as error:
            is_late = isinstance(error, OutOfTime)
            refused, timed_out = refused or not is_late, timed_out or is_late
            if as_json:
                late = {"timed_out": True} if is_late else {}
                click.echo(json.dumps({"file": file, "error": str(error), **late}))
            else:
                echo_error(file, error)
            continue
        timed_out |= found.timed_out
        warnings = found.warnings
        if as_json:
            n = getattr(instance, "own_n", instance.n)
            about = {"file": file, "kind": instance.kind, "n": n, "m": instance.m}
            click.echo(json.dumps({**about, "warnings": warnings, **found.report()}))
        else:
            _echo_rows(file, instance, warnings, found.rows())
    return BAD_INPUT if refused else OUT_OF_TIME if timed_out else 0


def _echo_rows(file: str, instance: Any, warnings: Sequence[str], rows: Rows) -> None:
    click.secho(text.terminal(f"{file}: {text.sizes(instance)}"), bold=True)
    for warning in warnings:
        click.echo(text.terminal(f"  warning: {warning}"), err=True)
    width = max((len(label) for label, _ in rows), default=0)
    for label, value in rows:
        click.echo(text.terminal(f"  {label:<{width}}  {value}"))
