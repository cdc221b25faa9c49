"""One reader for typed text, uploads, files and the library, and the writers that match it."""

import os
from dataclasses import replace
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import IO, Any, NamedTuple

from core import limits
from core.errors import InputError
from core.formats.decoding import clean_text, read_within_limit
from core.formats.detect import readings
from core.formats.places import quoted
from core.formats.request import Form, Request
from core.formula import Formula
from core.graph import Graph


class _Writer(NamedTuple):
    takes: type
    module: str
    function: str


# Each format's label, and the module whose `read` takes it. Modules load on first use.
_READERS = {
    "cnf": ("DIMACS CNF", "dimacs_formulas"),
    "dnf": ("DIMACS DNF", "dimacs_formulas"),
    "wcnf": ("DIMACS weighted CNF", "dimacs_formulas"),
    "formula": ("Typed formula", "expressions"),
    "latex": ("LaTeX formula", "expressions"),
    "lists": ("Python lists of literals", "lists"),
    "max": ("DIMACS flow network", "dimacs_graphs"),
    "edge": ("DIMACS graph", "dimacs_graphs"),
    "edgelist": ("Edge list", "edge_lists"),
    "counted": ("Edge list under a line of sizes", "edge_lists"),
    "csv": ("CSV edge list", "spreadsheets"),
    "metis": ("METIS graph", "metis"),
    "mtx": ("Matrix Market", "matrix_market"),
    "matrix": ("Adjacency or capacity matrix", "matrices"),
    "graphml": ("GraphML", "graphml"),
    "gml": ("GML", "gml"),
}
_WRITERS = {
    "cnf": _Writer(Formula, "dimacs_writing", "cnf"),
    "dnf": _Writer(Formula, "dimacs_writing", "dnf"),
    "wcnf": _Writer(Formula, "dimacs_writing", "wcnf"),
    "formula": _Writer(Formula, "formula_writing", "typed"),
    "latex": _Writer(Formula, "formula_writing", "latex"),
    "max": _Writer(Graph, "dimacs_writing", "network"),
    "edge": _Writer(Graph, "dimacs_writing", "edges"),
    "edgelist": _Writer(Graph, "graph_writing", "typed"),
    "csv": _Writer(Graph, "graph_writing", "spreadsheet"),
}
FORMATS = {format: label for format, (label, _) in _READERS.items()}
WRITE_FORMATS = {format: FORMATS[format] for format in _WRITERS}
# The formats whose instance depends on the normal form asked for.
FORM_DEPENDENT = ("formula", "latex", "lists")
_TERMINAL_NAMES = (("s", "t"), ("source", "sink"))


def parse(
    content: str | bytes,
    *,
    name: str = "",
    format: str | None = None,
    form: Form | None = None,
    source: Any = None,
    sink: Any = None,
    variables: int | None = None,
) -> Formula | Graph:
    """The formula or graph that a text, or a file's bytes, describes.

    The content decides the format, unless `format` does; the file's `name` only breaks a tie.
    `form` is the normal form, "cnf" or "dnf", that an expression or lists should be read into.
    `variables` raises a formula's n. `source` and `sink` name vertices of a graph.

    >>> parse("p cnf 3 2\\n1 -2 0\\n2 3 0")
    Formula(cnf, n=3, m=2)
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"found the format {quoted(format)}, expected one of {', '.join(FORMATS)}")
    if form not in (None, "cnf", "dnf"):
        raise InputError(f"found the form {quoted(str(form))}, expected cnf or dnf")
    text, warnings = clean_text(content)
    taken, *others = [format] if format else readings(text, name)
    if others:
        also = " or ".join(f"'{other}' ({FORMATS[other]})" for other in others)
        warnings += (f"Read as '{taken}' ({FORMATS[taken]}). It also fits --format {also}.",)
    instance = import_module(f"{__name__}.{_READERS[taken][1]}").read(text, Request(taken, form))
    instance = replace(
        instance, warnings=warnings + instance.warnings, format=taken, other_formats=tuple(others)
    )
    if isinstance(instance, Graph):
        return with_terminals(instance, source, sink)
    return instance if variables is None else _with_variables(instance, variables)


def read(
    file: str | os.PathLike[str] | IO[Any],
    *,
    name: str = "",
    format: str | None = None,
    form: Form | None = None,
    source: Any = None,
    sink: Any = None,
    variables: int | None = None,
) -> Formula | Graph:
    """The formula or graph in a file, given by path or already open. See `parse` for options."""
    if isinstance(file, str | os.PathLike):
        content = bytes_at(Path(file))
        name = name or Path(file).name
    else:
        content = read_within_limit(file)
        name = name or str(getattr(file, "name", ""))
    return parse(
        content, name=name, format=format, form=form, source=source, sink=sink, variables=variables
    )


def bytes_at(path: Path) -> bytes:
    try:
        limits.FILE_BYTES.check(path.stat().st_size)
        with path.open("rb") as opened:
            # A pipe or a device has no size to check beforehand.
            return opened.read() if path.is_file() else read_within_limit(opened)
    except OSError as failure:
        raise InputError(f"cannot read {str(path)!r}: {failure.strerror}") from failure


def decode(content: str | bytes) -> str:
    """A file's text, unpacked and with plain line ends, for readers of other things."""
    return clean_text(content)[0].decode()


def write(instance: Formula | Graph, format: str | None = None) -> str:
    """Text that `parse` reads back as an equal instance; by default, its kind's DIMACS form.

    >>> print(write(Formula.from_rows("cnf", [[1, -2], [2, 3]])), end="")
    p cnf 3 2
    1 -2 0
    2 3 0
    """
    format = format or {"flow": "max", "graph": "edge"}.get(instance.kind, instance.kind)
    if format not in _WRITERS or not isinstance(instance, _WRITERS[format].takes):
        fitting = ", ".join(write_formats(instance))
        raise InputError(f"this cannot be written as {quoted(format)}; choose from {fitting}")
    _, module, function = _WRITERS[format]
    return "\n".join(getattr(import_module(f"{__name__}.{module}"), function)(instance)) + "\n"


def write_formats(instance: Formula | Graph) -> list[str]:
    """The formats that hold all of this instance, the default first."""
    if isinstance(instance, Graph):
        dimacs = ["max", "edge"] if instance.kind == "flow" else ["edge", "max"]
        return [*dimacs, "edgelist", "csv"]
    if instance.kind == "wcnf" or instance.probabilities:
        return [instance.kind]
    return [instance.kind, "formula", "latex"]


def with_terminals(graph: Graph, source: Any = None, sink: Any = None) -> Graph:
    """Source and sink as asked for; else as in the file; else by their customary names."""
    graph = graph.with_terminals(source, sink)
    if graph.kind == "flow" or graph.names is None:
        return graph
    for pair in _TERMINAL_NAMES:
        for spell in (str.lower, str.upper, str.capitalize):
            ends = [
                spell(name) if given is None else graph.name(given)
                for name, given in zip(pair, (graph.source, graph.sink), strict=True)
            ]
            if ends[0] != ends[1] and all(end in graph.names for end in ends):
                return graph.with_terminals(*ends)
    return graph


def _with_variables(formula: Formula, n: int) -> Formula:
    limits.VARIABLES.check(n)
    if n <= formula.n:
        return formula
    if formula.names is None:
        return replace(formula, n=n)
    taken = set(formula.names)
    unused = (name for number in range(1, 2 * n + 1) if (name := f"x{number}") not in taken)
    return replace(formula, n=n, names=(*formula.names, *islice(unused, n - formula.n)))
