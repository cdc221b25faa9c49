"""Every format. Detection, `--format`, the app and the manual's table all follow these rows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from core.formats.formulas import dimacs as clauses
from core.formats.formulas import dimacs_writing as clause_writing
from core.formats.formulas import expressions, lists, minterms, pla
from core.formats.formulas import writing as formula_writing
from core.formats.graphs import (
    adjacency,
    bracketed,
    counted,
    dimacs,
    dimacs_writing,
    dot,
    edge_lists,
    gexf,
    gml,
    graphml,
    matrices,
    matrix_market,
    metis,
    pajek,
    spreadsheets,
    tgf,
    writing,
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
# Of two formats that fit equally well, the earlier is taken.
_ROWS = (
    Format(
        "cnf", "DIMACS CNF", ("cnf",), clauses.recogniser("cnf"), clauses.read, clause_writing.cnf
    ),
    Format(
        "dnf", "DIMACS DNF", ("dnf",), clauses.recogniser("dnf"), clauses.read, clause_writing.dnf
    ),
    Format(
        "wcnf",
        "DIMACS weighted CNF",
        ("wcnf",),
        clauses.recogniser("wcnf"),
        clauses.read,
        clause_writing.wcnf,
    ),
    Format("lists", "Python lists of literals", _EITHER_FORM, lists.recognise, lists.read),
    Format(
        "formula",
        "Typed formula",
        _EITHER_FORM,
        expressions.recognise_typed,
        expressions.read,
        formula_writing.typed,
        "txt",
    ),
    Format(
        "latex",
        "LaTeX formula",
        _EITHER_FORM,
        expressions.recognise_latex,
        expressions.read,
        formula_writing.latex,
        "tex",
    ),
    Format(
        "products",
        "Formula where ab means a and b",
        _EITHER_FORM,
        expressions.recognise_products,
        expressions.read,
    ),
    Format(
        "minterms", "List of minterms or maxterms", _EITHER_FORM, minterms.recognise, minterms.read
    ),
    Format("pla", "Espresso PLA", _EITHER_FORM, pla.recognise, pla.read, is_signed=True),
    Format(
        "max",
        "DIMACS flow network",
        _GRAPHS,
        dimacs.recogniser("max"),
        dimacs.read,
        dimacs_writing.network,
    ),
    Format(
        "edge",
        "DIMACS graph",
        _GRAPHS,
        dimacs.recogniser("edge"),
        dimacs.read,
        dimacs_writing.edges,
        "col",
    ),
    Format("metis", "METIS graph", _GRAPHS, metis.recognise, metis.read),
    Format("mtx", "Matrix Market", _GRAPHS, matrix_market.recognise, matrix_market.read),
    Format("matrix", "Adjacency or capacity matrix", _GRAPHS, matrices.recognise, matrices.read),
    Format("counted", "Edge list under a line of sizes", _GRAPHS, counted.recognise, counted.read),
    Format("adjlist", "Adjacency lists", _GRAPHS, adjacency.recognise, adjacency.read),
    Format(
        "json", "JSON, Python or pairs in brackets", _GRAPHS, bracketed.recognise, bracketed.read
    ),
    Format(
        "csv",
        "CSV edge list",
        _GRAPHS,
        spreadsheets.recognise,
        spreadsheets.read,
        writing.spreadsheet,
    ),
    # A table's reader offers this one, where it takes a line for a header.
    Format(*HEADLESS, _GRAPHS, lambda _: None, spreadsheets.read),
    Format(
        "edgelist",
        "Edge list",
        _GRAPHS,
        edge_lists.recognise,
        edge_lists.read,
        writing.typed,
        "txt",
    ),
    Format("tgf", "Trivial Graph Format", _GRAPHS, tgf.recognise, tgf.read, is_signed=True),
    Format("dot", "Graphviz DOT", _GRAPHS, dot.recognise, dot.read, is_signed=True),
    Format("pajek", "Pajek network", _GRAPHS, pajek.recognise, pajek.read, is_signed=True),
    Format("graphml", "GraphML", _GRAPHS, graphml.recognise, graphml.read, is_signed=True),
    Format("gexf", "GEXF", _GRAPHS, gexf.recognise, gexf.read, is_signed=True),
    Format("gml", "GML", _GRAPHS, gml.recognise, gml.read, is_signed=True),
)
TABLE = {row.name: row for row in _ROWS}
FORMATS = {row.name: row.label for row in _ROWS}
TABLE_FORMATS = ("csv", "headless", "edgelist")
WRITE_FORMATS = {row.name: row.label for row in _ROWS if row.write}


def label_beside(format: str, other: str | None) -> str:
    """Return a format's label, worded to tell it from another reading of the same text."""
    is_words = format in ("formula", "latex") and other == "products"
    return "Formula where ab is one name" if is_words else FORMATS[format]
