"""One reader for typed text, uploads, files and the library."""

import csv
import gc
import math
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

import numpy as np

from core import limits
from core.errors import InputError
from core.exact import Amounts
from core.formats.recognition import best_reading, table_format
from core.formats.request import Form, Request
from core.formats.table import FORMATS, TABLE, TABLE_FORMATS
from core.formats.text.decoding import clean_text, read_within_limit
from core.formats.text.numbers import unjudged
from core.formats.text.places import quoted
from core.formats.text.sample import Sample
from core.formula import Formula
from core.graph import Graph

DIRECTIONS = ("one-way", "two-way")
_UNUSED = {"graph": "capacity", "flow": "weight"}
_TERMINAL_NAMES = (("s", "t"), ("source", "sink"))
_collector_switch = threading.Lock()


def parse(
    content: str | bytes,
    *,
    name: str = "",
    format: str | None = None,
    form: Form | None = None,
    source: Any = None,
    sink: Any = None,
    variables: int | None = None,
    kinds: Sequence[str] = (),
    columns: str | Sequence[str | int] | None = None,
    direction: str | None = None,
    time_limit: float = math.inf,
) -> Formula | Graph:
    """Return the formula or graph that a text, or a file's bytes, describes.

    The content decides the format, unless `format` does; the file's `name` only breaks a tie.
    `form` is the normal form, "cnf" or "dnf", that an expression or lists should be read into.
    `variables` raises a formula's n. `source` and `sink` name vertices of a graph.
    `kinds` are those that the caller can use, its own first. They decide between readings, and
    with "graph" first, capacities are not judged. `columns` are a table's from, to and perhaps
    capacity, by heading or by number from 1. `direction` is "one-way" or "two-way", for all edges.
    `time_limit` bounds the seconds spent on finding a fault tree's cut sets.

    >>> parse("p cnf 3 2\\n1 -2 0\\n2 3 0")
    Formula(cnf, n=3, m=2)
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"found the format {quoted(format)}, expected one of {', '.join(FORMATS)}")
    if form not in (None, "cnf", "dnf"):
        raise InputError(f"found the form {quoted(str(form))}, expected cnf or dnf")
    if direction not in (None, *DIRECTIONS):
        raise InputError(f"found {quoted(str(direction))}, expected {' or '.join(DIRECTIONS)}")
    text, warnings = clean_text(content)
    kinds = kinds or _implied_kinds(form, source, sink)
    sample, wanted = Sample(text, name, kinds), chosen_columns(columns)
    format = table_format(sample, format) if wanted else format

    def read_as(name: str, chosen: bool) -> Formula | Graph:
        request = Request(name, form, chosen, wanted, sample.kinds, time_limit)
        with _no_collecting():
            return replace(for_job(lambda: TABLE[name].read(text, request), kinds), format=name)

    instance = read_as(format, True) if format else best_reading(sample, read_as)
    if warnings:
        instance = replace(instance, warnings=warnings + instance.warnings)
    if isinstance(instance, Graph):
        return with_terminals(_with_direction(instance, direction), source, sink)
    return instance if variables is None else instance.with_variables(variables)


def chosen_columns(columns: str | Sequence[str | int] | None) -> tuple[str, ...]:
    """Check the choice of columns. In text, a heading that holds a comma goes in double quotes."""
    if isinstance(columns, str):
        columns = next(csv.reader(columns[:10_000].splitlines(), skipinitialspace=True), [])
    chosen = tuple(str(each).strip() for each in columns) if isinstance(columns, Iterable) else ()
    if columns is not None and not (len(chosen) in (2, 3) and all(chosen)):
        raise InputError("the columns must be FROM,TO or FROM,TO,CAPACITY, by heading or number")
    return chosen


def _with_direction(graph: Graph, direction: str | None) -> Graph:
    if direction is None:
        return graph
    if direction == "one-way" and graph.undirected.any() and graph.format not in TABLE_FORMATS:
        raise InputError("this graph has undirected edges, so it cannot be read as one-way")
    return replace(graph, undirected=np.full(len(graph.tails), direction == "two-way"))


@contextmanager
def _no_collecting() -> Iterator[None]:
    """Pause the garbage collector, since readers make many small objects and no cycles.

    The switch is shared by all threads. Only the reader that turned it off turns it on again, so
    overlapping readers can neither leave it off nor keep it off between them.
    """
    with _collector_switch:
        if was_on := gc.isenabled():
            gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _implied_kinds(form: Form | None, source: Any, sink: Any) -> tuple[str, ...]:
    if source is None and sink is None:
        return ("cnf", "dnf", "wcnf") if form else ()
    return () if form else ("flow", "graph")


def for_job(read: Callable[[], Any], kinds: Sequence[str]) -> Any:
    """Read, forgiving faults in what the job ignores: a flow weights, and a cover capacities."""
    unused = _UNUSED.get(kinds[0]) if kinds else None
    try:
        return read()
    except InputError as failure:
        if unused is None or unused not in failure.what:
            raise
        with unjudged(unused):
            instance = read()
        if not isinstance(instance, Graph):
            raise
        if unused == "weight":
            return replace(instance, weights=Amounts.ones(instance.n))
        count = len(instance.tails)
        blank: Any = {"capacities": Amounts.ones(count), "infinite": np.zeros(count, np.bool_)}
        return replace(instance, **blank, capacities_assumed=True)


def read(
    file: str | os.PathLike[str] | IO[Any],
    *,
    name: str = "",
    format: str | None = None,
    form: Form | None = None,
    source: Any = None,
    sink: Any = None,
    variables: int | None = None,
    kinds: Sequence[str] = (),
    columns: str | Sequence[str | int] | None = None,
    direction: str | None = None,
    time_limit: float = math.inf,
) -> Formula | Graph:
    """Return the formula or graph in a path or an open file. See `parse` for the options."""
    if isinstance(file, str | os.PathLike):
        content = bytes_at(Path(file))
        name = name or Path(file).name
    else:
        content = read_within_limit(file)
        name = name or str(getattr(file, "name", ""))
    return parse(
        content,
        name=name,
        format=format,
        form=form,
        source=source,
        sink=sink,
        variables=variables,
        kinds=kinds,
        columns=columns,
        direction=direction,
        time_limit=time_limit,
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
    """Return a file's text, unpacked and with plain line ends."""
    return clean_text(content)[0].decode()


def with_terminals(graph: Graph, source: Any = None, sink: Any = None) -> Graph:
    """Set the source and sink as asked, else as in the file, else by their usual names."""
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
