"""A command that takes a problem first, as in `boolflow sweep flow`."""

from collections.abc import Callable
from typing import Any

import click

from boolflow.cli.purposes import COMMANDS
from core.registry import PROBLEM_NAMES


class ProblemGroup(click.Group):
    """Each problem has options of its own, so it has a command, which is made on demand."""

    def __init__(
        self, name: str, command_for: Callable[[str], click.Command], **settings: Any
    ) -> None:
        settings.setdefault("subcommand_metavar", "PROBLEM [NAME=VALUE]...")
        super().__init__(name, **settings)
        self._command_for = command_for

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(PROBLEM_NAMES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return self._command_for(cmd_name) if cmd_name in PROBLEM_NAMES else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Problems"):
            formatter.write_dl([(name, COMMANDS[name]) for name in PROBLEM_NAMES])
