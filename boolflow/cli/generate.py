"""boolflow generate"""

import sys
from collections.abc import Iterable

import click

from boolflow.cli.purposes import COMMANDS
from boolflow.cli.solving import option_for
from core.errors import InputError
from core.formats import WRITE_FORMATS, write
from core.formula import Formula
from core.generators import families, generate
from core.graph import Graph
from core.parameters import SEED


def split_settings(settings: Iterable[str]) -> dict[str, str]:
    """Split NAME=VALUE arguments into a dictionary.

    >>> split_settings(["n=10", "ratio=4.2"])
    {'n': '10', 'ratio': '4.2'}
    """
    values: dict[str, str] = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        name = name.replace("-", "_")
        if not equals or name in values:
            raise click.UsageError(f"expected NAME=VALUE, each name once, but found {setting!r}")
        values[name] = value
    return values


def family_listing() -> str:
    lines = ["\b", "Families, with their defaults:"]
    for name, family in sorted(families().items()):
        settings = (
            f"[{each.name}]" if each.default is None else f"{each.name}={each.default}"
            for each in family.parameters
        )
        lines.append(f"  {name:<20} {' '.join(settings)}")
    return "\n".join(lines)


@click.command(
    "generate", params=[option_for(SEED)], help=COMMANDS["generate"], epilog=family_listing()
)
@click.argument("family")
@click.argument("settings", nargs=-1, metavar="[NAME=VALUE]...")
@click.option("--format", type=click.Choice(list(WRITE_FORMATS)), help="Default: DIMACS.")
def command(family: str, settings: tuple[str, ...], seed: int, format: str | None) -> None:
    try:
        instance = generate(family, **{"seed": seed, **split_settings(settings)})  # type: ignore[arg-type]
        written = (
            write(instance, format) if isinstance(instance, Formula | Graph) else str(instance)
        )
    except InputError as error:
        raise click.UsageError(str(error)) from None
    sys.stdout.buffer.write(written.encode())
