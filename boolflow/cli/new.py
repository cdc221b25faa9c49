"""boolflow new"""

import click

from boolflow.textbook import textbook_code
from core.registry import PROBLEM_NAMES


@click.command(
    "new", epilog="\b\nExample:\n  boolflow new flow > mine.py\n  boolflow check mine.py"
)
@click.argument("problem", type=click.Choice(PROBLEM_NAMES))
def command(problem: str) -> None:
    """Print the textbook's algorithm in plain Python, as a file to start your own from."""
    click.echo(textbook_code(problem), nl=False)
