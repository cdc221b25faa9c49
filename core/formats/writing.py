"""Instances as text."""

from core.errors import InputError
from core.formats.table import TABLE
from core.formats.text.places import quoted
from core.formula import Formula
from core.graph import Graph


def write(instance: Formula | Graph, format: str | None = None) -> str:
    """Return text that `parse` reads back as an equal instance; by default, in DIMACS.

    >>> print(write(Formula.from_rows("cnf", [[1, -2], [2, 3]])), end="")
    p cnf 3 2
    1 -2 0
    2 3 0
    """
    format = format or {"flow": "max", "graph": "edge"}.get(instance.kind, instance.kind)
    row = TABLE.get(format)
    if row is None or row.write is None or ("graph" in row.kinds) != isinstance(instance, Graph):
        fitting = ", ".join(write_formats(instance))
        raise InputError(f"this cannot be written as {quoted(format)}; choose from {fitting}")
    return "\n".join(row.write(instance)) + "\n"


def write_formats(instance: Formula | Graph) -> list[str]:
    """Return the formats that hold all of this instance, the default first."""
    if isinstance(instance, Graph):
        dimacs = ["max", "edge"] if instance.kind == "flow" else ["edge", "max"]
        return [*dimacs, "edgelist", "csv"]
    if instance.helpers and not instance.statements:
        return [instance.kind]
    if instance.kind == "wcnf" or instance.probabilities or instance.helpers:
        return [instance.kind, "formula"]
    return [instance.kind, "formula", "latex"]
