"""Every format. Detection, `--format`, the app and the manual's table all follow these rows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from core.formats import open_psa
from core.formats.formulas import dimacs as clauses
from core.formats.formulas import dimacs_writing as clause_writing
from core.formats.formulas import expressions, lists, minterms, pla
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
        return self.kinds == _EITHER_FORM


_EITHER_FORM, _GRAPHS = ("cnf", "dnf"), ("graph", "flow")


def _graph(name: str, label: str, module: ModuleType, *rest: Any, **more: Any) -> Format:
    """Describe a graph format whose module has both its `recognise` and its `read`."""
    return Format(name, label, _GRAPHS, module.recognise, module.read, *rest, **more)


def _formula(name: str, label: str, module: ModuleType, **more: Any) -> Format:
    return Format(name, label, _EITHER_FORM, module.recognise, module.read, **more)


def _typed(name: str, label: str, recognise: Callable[[Sample], Fit | None], *rest: Any) -> Format:
    return Format(name, label, _EITHER_FORM, recognise, expressions.read, *rest)


def _shared(name: str, label: str, module: ModuleType, *rest: Any, **more: Any) -> Format:
    """Describe one of several formats that a module reads."""
    kinds = (name,) if module is clauses else _GRAPHS
    return Format(name, label, kinds, module.recogniser(name), module.read, *rest, **more)


# Of two formats that fit equally well, the earlier is taken.
_ROWS = (
    _shared("cnf", "DIMACS CNF", clauses, clause_writing.cnf),
    _shared("dnf", "DIMACS DNF", clauses, clause_writing.dnf),
    _shared("wcnf", "DIMACS weighted CNF", clauses, clause_writing.wcnf),
    _formula("lists", "Python lists of literals", lists),
    _typed("formula", "Typed formula", expressions.recognise_typed, formula_writing.typed, "txt"),
    _typed("latex", "LaTeX formula", expressions.recognise_latex, formula_writing.latex, "tex"),
    _typed("products", "Formula where ab means a and b", expressions.recognise_products),
    _formula("minterms", "List of minterms or maxterms", minterms),
    _formula("pla", "Espresso PLA", pla, is_signed=True),
    Format(
        "openpsa",
        "Open-PSA fault tree",
        ("dnf",),
        open_psa.recognise,
        open_psa.read,
        is_signed=True,
    ),
    _shared("max", "DIMACS flow network", dimacs, writing.dimacs_network),
    _shared("edge", "DIMACS graph", dimacs, writing.dimacs_edges, "col"),
    _graph("metis", "METIS graph", metis),
    _graph("mtx", "Matrix Market", matrix_market),
    _graph("matrix", "Adjacency or capacity matrix", matrices),
    _graph("counted", "Edge list under a line of sizes", counted),
    _graph("adjlist", "Adjacency lists", adjacency),
    _graph("json", "JSON, Python or pairs in brackets", bracketed),
    _graph("csv", "CSV edge list", spreadsheets, writing.spreadsheet),
    # A table's reader offers this one, where it takes a line for a header.
    Format(*HEADLESS, _GRAPHS, lambda _: None, spreadsheets.read),
    _graph("edgelist", "Edge list", edge_lists, writing.typed, "txt"),
    _graph("tgf", "Trivial Graph Format", tgf, is_signed=True),
    _graph("dot", "Graphviz DOT", dot, is_signed=True),
    _graph("pajek", "Pajek network", pajek, is_signed=True),
    _shared("graphml", "GraphML", xml_graphs, is_signed=True),
    _shared("gexf", "GEXF", xml_graphs, is_signed=True),
    _graph("gml", "GML", gml, is_signed=True),
)
TABLE = {row.name: row for row in _ROWS}
FORMATS = {row.name: row.label for row in _ROWS}
TABLE_FORMATS = ("csv", "headless", "edgelist")
WRITE_FORMATS = {row.name: row.label for row in _ROWS if row.write}


def label_beside(format: str, other: str | None) -> str:
    """Return a format's label, worded to tell it from another reading of the same text."""
    is_words = format in ("formula", "latex") and other == "products"
    return "Formula where ab is one name" if is_words else FORMATS[format]
