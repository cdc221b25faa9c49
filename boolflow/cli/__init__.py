"""The `boolflow` command. A subcommand is imported only when it runs."""

import io
import sys
from pathlib import Path
from typing import Any

import click

from boolflow.cli.interruption import handling_signals
from boolflow.cli.output_errors import reporting_write_errors
from boolflow.cli.purposes import COMMANDS, SOLVERS


def _command(name: str) -> click.Command | None:
    if name in SOLVERS:
        from boolflow.cli.solving import solving_command

        return solving_command(SOLVERS[name].load())
    match name:
        case "info":
            from boolflow.cli.info import command
        case "generate":
            from boolflow.cli.generate import command
        case "sweep":
            from boolflow.cli.sweep import command
        case "new":
            from boolflow.cli.new import command
        case "check":
            from boolflow.cli.check import command
        case "site":
            from boolflow.cli.site import command
        case "worksheet":
            from boolflow.cli.worksheet import command
        case "worst":
            from boolflow.cli.worst import command
        case _:
            return None
    return command


class _LazyGroup(click.Group):
    def main(self, *arguments: Any, **settings: Any) -> Any:
        # Windows gives a pipe a code page, which lacks ε, ≈ and most of users' names.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        with handling_signals(), reporting_write_errors():
            return super().main(*arguments, **settings)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _command(cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(
    cls=_LazyGroup,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.option("--port", type=click.IntRange(1, 65535), help="Default: the first free from 8501.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.option(
    "--with",
    "files",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    multiple=True,
    metavar="FILE.py",
    help="Add the methods of this file, which is run, and is read again when it is saved.",
)
@click.version_option(package_name="boolflow")
@click.pass_context
def main(
    context: click.Context, port: int | None, host: str, no_browser: bool, files: tuple[Path, ...]
) -> None:
    """Start the playground, or run one of its algorithms on files."""
    if context.invoked_subcommand is None:
        from boolflow.cli.serve import serve

        serve(port, host, open_browser=not no_browser, files=files)
    elif sys.stdout is None:
        raise click.ClickException("cannot write the output: standard output is closed.")
