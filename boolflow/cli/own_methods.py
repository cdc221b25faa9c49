"""The option --with, which adds the functions of a user's file to the methods for one command."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from boolflow.words import text
from core.errors import InputError

if TYPE_CHECKING:
    from core.custom.functions import UserFunction
    from core.problem import Method


def functions_of(paths: Iterable[Path]) -> "list[UserFunction]":
    from core.custom.running import read_files

    try:
        return read_files(paths)
    except InputError as error:
        raise click.UsageError(text.terminal(str(error))) from None


def with_option(problem: str) -> click.Option:
    """Return --with, whose value is the new methods. It is read first, for --method's sake."""
    return click.Option(
        ["--with", "own"],
        type=click.Path(exists=True, dir_okay=False, path_type=Path),
        multiple=True,
        is_eager=True,
        callback=partial(_add_methods, problem),
        metavar="FILE.py",
        help="Add the methods of this file, which is run. `boolflow new` prints one to start from.",
    )


def _add_methods(
    problem: str, context: click.Context, _: click.Parameter, paths: tuple[Path, ...]
) -> "list[Method[Any]]":
    # The option may also stand before the command's name.
    earlier = context.find_root().params.get("files", ()) if context.parent else ()
    if not (paths := (*earlier, *paths)):
        return []
    from core.custom.records import register, unregister

    users = [user for user in functions_of(paths) if user.problem == problem]
    if not users:
        names = " or ".join(path.name for path in paths)
        raise click.UsageError(text.terminal(f"there is no method for {problem} in {names}"))
    context.call_on_close(partial(unregister, users))
    added = list(map(register, users))
    for option in context.command.params:
        if option.name == "method" and isinstance(option.type, click.Choice):
            option.type = click.Choice([*option.type.choices, *(method.name for method in added)])
    return added


def meant_by(name: str, own: "Iterable[Method[Any]]") -> str:
    """Return the method that a name stands for: the user's, if it shares the name with ours."""
    meant = next((method.name for method in own if method.origin.name == name), name)
    if meant != name:
        words = f"We have a method {name} too, so yours runs as {meant}."
        click.echo(text.terminal(words), err=True)
    return meant
