"""One reader for typed text, uploads, files and the library."""

import gc
import os
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import IO, Any

import numpy as np

from core import limits
from core.errors import CapacityNote, InputError
from core.exact import Amounts
from core.formats.recognition import best_reading
from core.formats.request import Form, Request
from core.formats.table import FORMATS, TABLE
from core.formats.text.decoding import clean_text, read_within_limit
from core.formats.text.numbers import unjudged
from core.formats.text.places import quoted
from core.formats.text.sample import Sample
from core.formula import Formula
from core.graph import Graph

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
) -> Formula | Graph:
    """The formula or graph that a text, or a file's bytes, describes.

    The content decides the format, unless `format` does; the file's `name` only breaks a tie.
    `form` is the normal form, "cnf" or "dnf", that an expression or lists should be read into.
    `variables` raises a formula's n. `source` and `sink` name vertices of a graph.
    `kinds` are those that the caller can use, its own first. They decide between readings, and
    with "graph" first, capacities are not judged.

    >>> parse("p cnf 3 2\\n1 -2 0\\n2 3 0")
    Formula(cnf, n=3, m=2)
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"found the format {quoted(format)}, expected one of {', '.join(FORMATS)}")
    if form not in (None, "cnf", "dnf"):
        raise InputError(f"found the form {quoted(str(form))}, expected cnf or dnf")
    text, warnings = clean_text(content)
    kinds = kinds or _implied_kinds(form, source, sink)

    def read_as(name: str, chosen: bool) -> Formula | Graph:
        request = Request(name, form, chosen)
        with _no_collecting():
            return replace(for_job(lambda: TABLE[name].read(text, request), kinds), format=name)

    if format:
        instance = read_as(format, True)
    else:
        wants = None if not kinds else "graph" if kinds[0] in _UNUSED else "formula"
        instance = best_reading(Sample(text, name, wants), kinds, read_as)
    if warnings:
        instance = replace(instance, warnings=warnings + instance.warnings)
    if isinstance(instance, Graph):
        return with_terminals(instance, source, sink)
    return instance if variables is None else _with_variables(instance, variables)


@contextmanager
def _no_collecting() -> Iterator[None]:
    """Readers make many small objects and no cycles, so the collector would only scan them.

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
    """Only what the job uses is judged: a flow ignores weights, and a cover capacities."""
    unused = _UNUSED.get(kinds[0]) if kinds else None
    try:
        instance = read()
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
        instance = replace(instance, **blank, capacities_assumed=True)
    kept = tuple(note for note in instance.warnings if not isinstance(note, CapacityNote))
    is_changed = unused == "capacity" and kept != instance.warnings
    return replace(instance, warnings=kept) if is_changed else instance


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
) -> Formula | Graph:
    """The formula or graph in a file, given by path or already open. See `parse` for options."""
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
