"""Every format. Detection, `--format`, the app and the manual's table all follow these rows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from core.errors import InputError
from core.formats import open_psa
from core.formats.formulas import dimacs as clauses
from core.formats.formulas import expressions, lists, statement_writing, truth_tables
from core.formats.formulas import writing as formula_writing
from core.formats.graphs import (
    adjacency,
    bracketed,
    counted,
    dimacs,
    dot,
    edge_lists,
    gml,
    matrices,
    matrix_market,
    metis,
    pajek,
    spreadsheets,
    tgf,
    writing,
    xml_graphs,
)
from core.formats.graphs.layouts import HEADLESS
from core.formats.request import Fit, Request
from core.formats.text.places import quoted
from core.formats.text.sample import Sample
from core.formula import Formula
from core.graph import Graph


@dataclass(frozen=True)
class Format:
    """One format: the `kinds` that it gives, and how to recognise, read and write it."""

    name: str
    label: str
    kinds: tuple[str, ...]
    recognise: Callable[[Sample], Fit | None]
    read: Callable[[bytes, Request], Formula | Graph]
    write: Callable[[Any], Iterable[str]] | None = None
    # For a file that it wrote, where that is not the format's name.
    extension: str = ""
    # Whether a signature alone marks it, so that it is asked before the rest.
    is_signed: bool = False

    @property
    def follows_form(self) -> bool:
        """Tell whether the instance depends on the normal form asked for."""
        return self.kinds == _FORMS


_FORMS, _GRAPHS = ("cnf", "dnf"), ("graph", "flow")
# Modules that read several formats, and so are told which one to look for.
_SHARED = (clauses, expressions, truth_tables, dimacs, xml_graphs)


def _row(
    name: str, label: str, kinds: tuple[str, ...], module: Any, *rest: Any, **more: Any
) -> Format:
    """Describe a format whose module has both its `recognise` and its `read`."""
    recognise = partial(module.recognise, format=name) if module in _SHARED else module.recognise
    return Format(name, label, kinds, recognise, module.read, *rest, **more)


def _clauses(name: str, label: str) -> Format:
    return _row(name, label, (name,), clauses, partial(formula_writing.dimacs, format=name))


# Of two formats that fit equally well, the earlier is taken.
_ROWS = (
    _clauses("cnf", "DIMACS CNF"),
    _clauses("dnf", "DIMACS DNF"),
    _clauses("wcnf", "DIMACS weighted CNF"),
    _row("lists", "Python lists of literals", _FORMS, lists),
    _row("formula", "Typed formula", _FORMS, expressions, statement_writing.typed, "txt"),
    _row("latex", "LaTeX formula", _FORMS, expressions, formula_writing.latex, "tex"),
    _row("products", "Formula where ab means a and b", _FORMS, expressions),
    _row("minterms", "List of minterms or maxterms", _FORMS, truth_tables),
    _row("pla", "Espresso PLA", _FORMS, truth_tables, is_signed=True),
    _row("openpsa", "Open-PSA fault tree", ("dnf",), open_psa, is_signed=True),
    _row("max", "DIMACS flow network", _GRAPHS, dimacs, writing.dimacs_network),
    _row("edge", "DIMACS graph", _GRAPHS, dimacs, writing.dimacs_edges, "col"),
    _row("metis", "METIS graph", _GRAPHS, metis),
    _row("mtx", "Matrix Market", _GRAPHS, matrix_market),
    _row("matrix", "Adjacency or capacity matrix", _GRAPHS, matrices),
    _row("counted", "Edge list under a line of sizes", _GRAPHS, counted),
    _row("adjlist", "Adjacency lists", _GRAPHS, adjacency),
    _row("json", "JSON, Python or pairs in brackets", _GRAPHS, bracketed),
    _row("csv", "CSV edge list", _GRAPHS, spreadsheets, writing.spreadsheet),
    # A table's reader offers this one, where it takes a line for a header.
    Format(*HEADLESS, _GRAPHS, lambda _: None, spreadsheets.read),
    _row("edgelist", "Edge list", _GRAPHS, edge_lists, writing.typed, "txt"),
    _row("tgf", "Trivial Graph Format", _GRAPHS, tgf, is_signed=True),
    _row("dot", "Graphviz DOT", _GRAPHS, dot, is_signed=True),
    _row("pajek", "Pajek network", _GRAPHS, pajek, is_signed=True),
    _row("graphml", "GraphML", _GRAPHS, xml_graphs, is_signed=True),
    _row("gexf", "GEXF", _GRAPHS, xml_graphs, is_signed=True),
    _row("gml", "GML", _GRAPHS, gml, is_signed=True),
)
TABLE = {row.name: row for row in _ROWS}
FORMATS = {row.name: row.label for row in _ROWS}
TABLE_FORMATS = ("csv", "headless", "edgelist")
WRITE_FORMATS = {row.name: row.label for row in _ROWS if row.write}


def label_beside(format: str, other: str | None) -> str:
    """Return a format's label, worded to tell it from another reading of the same text."""
    is_words = format in ("formula", "latex") and other == "products"
    return "Formula where ab is one name" if is_words else FORMATS[format]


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
