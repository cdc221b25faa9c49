"""boolflow info"""

from typing import Any

import click

from boolflow.cli.files import GRAPH_OPTIONS, READING_OPTIONS, Answer, answer_each, file_parameters
from boolflow.cli.purposes import COMMANDS
from boolflow.state.output import Rows
from core.formats import FORMATS
from core.graph import Graph


def _rows(instance: Any) -> Rows:
    rows = [("read as", FORMATS[instance.format])]
    if isinstance(instance, Graph):
        ends = {"source": instance.source, "sink": instance.sink}
        rows += [(end, instance.name(vertex)) for end, vertex in ends.items() if vertex is not None]
    elif instance.m:
        least, greatest = instance.widths.min(), instance.widths.max()
        rows.append(("width", f"{least}" if least == greatest else f"{least} to {greatest}"))
    return rows


def _answer(_file: str, instance: Any) -> Answer:
    return Answer(
        lambda: {"method": None, "seconds": 0.0},
        lambda: _rows(instance),
        warnings=instance.warnings,
    )


_PARAMETERS = [*file_parameters(), *(READING_OPTIONS[name] for name in GRAPH_OPTIONS)]


@click.command("info", params=_PARAMETERS, help=COMMANDS["info"])
def command(files: tuple[str, ...], as_json: bool, **reading: str | None) -> None:
    raise SystemExit(answer_each(files, reading, as_json, _answer))
