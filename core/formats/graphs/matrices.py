"""Reading adjacency and capacity matrices, with or without labels."""

import re
from dataclasses import replace
from itertools import dropwhile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core import limits
from core.errors import InputError, Note
from core.exact import Amounts
from core.formats.graphs.building import only_edges
from core.formats.graphs.layouts import named_columns
from core.formats.graphs.typed_edges import KEYWORD_LINE
from core.formats.request import Fit, Request
from core.formats.text.account import Account
from core.formats.text.numbers import SpelledNumbers, amounts_of, is_number
from core.formats.text.places import quoted
from core.formats.text.sample import TOP_ROWS, Numbers, Sample
from core.formats.text.tables import Row, delimiter_of, error_in_row, first_rows, name_in, rows_of
from core.formats.text.words import Census, Words, without_comments
from core.graph import Graph

_NO_EDGE = ("", "-", "–", ".")
_ALL_INFINITE = Note("'inf' was read as an unlimited capacity; write 0 where there is no edge.")
_LONGEST_LATEX = 2**20
_OPENING = re.compile(
    rb"\s*+(?:[A-Za-z_][][\w<>:, ]{,100}+(?:=|<-)\s*+)?"
    rb"(?:new \w++(?:\[\])++\s*+|[A-Za-z][\w.]*+\()?"
    rb"[\[{(](?=[][\s{(]*+(?:[-+.0-9]|(?i:inf|float|math|np)))"
)
_CLOSING = re.compile(rb"(?:[\s,;)]|dtype ?= ?[\w.'\"]++)*+")
_INFINITY = re.compile(rb"(?i)float\(.inf.\)|(?:math|np|numpy)\.inf")
_NOT_NUMBERS = re.compile(rb"[^\s0-9.eE+/infINF-]|\s[-.]\s")


def recognise(sample: Sample) -> Fit | None:
    if sample.numbers is not None:
        has_labels = sample.numbers.rows == sample.numbers.words.widths[0] + 1
        return Fit.OWN if has_labels and _is_labelled(sample) else _by_shape(sample.numbers)
    if (fit := sample.once(in_brackets)) is not None:
        return fit
    if _is_labelled(sample):
        return Fit.OWN
    if _has_two_sides(sample.rows):
        raise InputError(
            "this is a matrix whose rows and columns have different labels, as for a bipartite "
            "graph; list its edges, or make it square with the same labels on both sides"
        )
    return _as_table(sample.rows) if sample.delimiter else None


def in_brackets(sample: Sample) -> Fit | None:
    if not re.search(r"[\[{(]", sample.head[:4096]):
        return None
    body = _bare(sample.text).strip()
    if not body or _NOT_NUMBERS.search(body[:4096]):
        return None
    numbers = Numbers(body)
    is_clauses = numbers.has_negatives and not numbers.words.is_zero.any()
    if is_clauses or not _is_square(numbers):
        return Fit.NEAR if numbers.words.is_zero[0] and not numbers.has_edge_widths else None
    if _is_hollow(numbers.words):
        return Fit.LIKELY
    if numbers.rows == 2:
        return None
    return Fit.LIKELY if numbers.rows > 3 and numbers.words.is_zero.any() else Fit.REMOTE


def _by_shape(numbers: Numbers) -> Fit | None:
    words = numbers.words
    if not _is_square(numbers):
        width = np.median(words.widths)
        return Fit.NEAR if width > 4 and abs(width - numbers.rows) <= 1 else None
    if _is_hollow(words, _size_words(words, numbers.rows) > 0):
        return Fit.OWN if numbers.rows > 3 and not numbers.has_negatives else Fit.LIKELY
    return Fit.POSSIBLE if numbers.has_edge_widths else Fit.LIKELY


def _is_square(numbers: Numbers) -> bool:
    has_size_line = _size_words(numbers.words, numbers.rows) > 0
    n = numbers.rows - has_size_line
    return bool(n > 1 and (numbers.words.widths[int(has_size_line) :] == n).all())


def is_hollow_square(numbers: Numbers) -> bool:
    return numbers.is_even and _is_square(numbers) and _is_hollow(numbers.words)


def _is_hollow(words: Words, has_size_line: bool = False) -> bool:
    """Tell whether the diagonal is zero or all entries are 0 and 1, which is rare in edge lists."""
    firsts = words.firsts[int(has_size_line) :]
    diagonal = (firsts + np.arange(len(firsts))).clip(max=len(words) - 1)
    values = words.values[firsts[0] :] if len(firsts) else words.values
    is_binary = words.is_integer.all() and values.min() >= 0 and values.max() <= 1
    return bool(is_binary) or all(_is_zero(words.word(at)) for at in diagonal)


def _is_zero(written: str) -> bool:
    return re.fullmatch(r"[0.,]*(?:[eE][-+]?[0-9]+)?", written) is not None


def _is_labelled(sample: Sample) -> bool:
    rows = _labels_first(sample.rows, Account())
    entries = rows[-1].cells[1:] if rows else []
    if len(entries) < 2 or not all(is_number(e.replace(",", ".")) or e in "-–." for e in entries):
        return False
    # Vertices may be called u and v, or source and sink, but hardly target or to.
    if any(cell.lower() in ("target", "to") for row in rows for cell in row.cells[1:5]):
        return False
    if any(map(KEYWORD_LINE.fullmatch, sample.lines)):
        return False
    # A matrix has about as many rows as columns, so a few more rows rule it out.
    most = len(sample.rows[-1].cells) + 5
    if most > TOP_ROWS:
        rows = _labels_first(first_rows(sample.text.decode(), sample.delimiter, most), Account())
    return labels_of(rows) is not None


def _has_two_sides(rows: list[Row]) -> bool:
    """Tell whether the rows are numbers between named rows and columns, and no table of edges."""
    if len(rows) < 3 or len({len(row.cells) for row in rows[1:]}) > 1:
        return False
    header, width = rows[0].cells, len(rows[1].cells)
    cells = {cell for row in rows[1:] for cell in row.cells[1:]} - {*_NO_EDGE, "x", "X"}
    if named_columns(header) or any(is_number(row.cells[0]) for row in rows) or width < 3:
        return False
    has_corner = not header[0] or (len(header) == width - 1 and width > 3)
    are_alike = len({label.rstrip("0123456789") for label in header[1:]}) == 1
    is_like = len(header) == width > 3 and (cells <= {"0", "1"} or are_alike)
    # A square matrix with a column of remarks has the same labels on both sides.
    are_entries = all(map(is_number, cells)) or all(row.cells[0] in header for row in rows[1:])
    return (has_corner or is_like) and are_entries and not is_number(header[-1])


def _as_table(rows: list[Row]) -> Fit | None:
    """Judge delimited rows. A square with a zero diagonal is likelier a matrix than edges."""
    cells = [[cell.replace(",", ".") or "0" for cell in row.cells] for row in rows]
    width = min(map(len, cells), default=0)
    # A comma may end each row.
    if len(rows) < width and not any(row.cell(width - 1) for row in rows):
        width -= 1
    if not any(any(row.cells[width:]) for row in rows):
        cells = [row[:width] for row in cells]
    is_square = 1 < len(cells) == min(width, TOP_ROWS) and all(len(row) == width for row in cells)
    if not is_square or not all(is_number(cell) for row in cells for cell in row):
        return None
    is_hollow = all(_is_zero(row[at]) for at, row in enumerate(cells))
    if width > 4 - is_hollow:
        return Fit.OWN
    return Fit.LIKELY if is_hollow else Fit.POSSIBLE


def read(text: bytes, request: Request) -> Graph:
    return _plain(text) or _labelled(text.decode())


def graph_of_cells(
    n: int, cells: Amounts, infinite: NDArray[np.bool_], names: tuple[str, ...] | None = None
) -> Graph:
    """Build a graph from cells, row by row. A 0 is no edge."""
    present = np.flatnonzero((cells.units != 0) | infinite)
    tails, heads = np.divmod(present, max(n, 1))
    amounts = Amounts(cells.units[present], cells.scale)
    graph = graph_of_entries(n, tails, heads, amounts, infinite[present], names=names)
    is_full = np.count_nonzero(tails != heads) == n * (n - 1) and len(graph.tails) > 2
    return replace(graph, warnings=(_ALL_INFINITE,) * bool(is_full and infinite.any()))


def graph_of_entries(
    n: int, tails: Any, heads: Any, amounts: Amounts, infinite: NDArray[np.bool_], **rest: Any
) -> Graph:
    """Build a graph from a matrix's nonzero entries, row by row. Symmetry means undirected."""
    mirrored = np.argsort(heads, kind="stable")
    pairs = ((tails, heads), (heads, tails), (amounts.units,) * 2, (infinite, infinite))
    both = all(np.array_equal(ours, theirs[mirrored]) for ours, theirs in pairs)
    graph = Graph.from_arrays(n, tails, heads, amounts, infinite=infinite, undirected=both, **rest)
    return only_edges(graph, tails <= heads) if both else graph


def _labels_first(rows: list[Row], account: Account) -> list[Row]:
    """Move a later column that repeats the headings to the front, and drop the spare columns."""
    places = {label: at for at, label in enumerate(rows[0].cells) if label} if rows[2:] else {}
    for at, first in enumerate(rows[1].cells if places else ()):
        if first not in places or is_number(rows[0].cell(at) or first):
            continue
        labels = {row.cell(at) for row in rows[1:]}
        kept = sorted(places[label] for label in labels if label in places)
        cells = (row.cell(column).replace(",", ".") for row in rows[1:] for column in kept)
        is_square = at not in (0, *kept) and len(kept) == len(rows) - 1
        if is_square and all(cell in _NO_EDGE or is_number(cell) for cell in cells):
            account.leave("column", *(each for each in places if places[each] not in (at, *kept)))
            body = [Row(row.line, [row.cell(each) for each in (at, *kept)]) for row in rows]
            body[0].cells[0] = "label"
            return body
    return rows


def labels_of(rows: list[Row]) -> tuple[list[str], list[Row], bool] | None:
    """Return the column labels, the rows under them, and whether those have labels too."""
    rows = list(dropwhile(lambda row: sum(map(bool, row.cells)) < 2, rows))
    if len(rows) < 2:
        return None
    header, body = rows[0].cells, rows[1:]
    while not header[-1]:
        header = header[:-1]
    firsts = [row.cells[0] for row in body]
    for labels in (header, header[1:]):
        if len(set(labels)) == len(labels) > 1 and sorted(labels) == sorted(firsts):
            has_corner = len(labels) < len(header) and not is_number(header[0])
            if has_corner or not all(map(is_number, labels)) or any(body[0].cells[len(header) :]):
                return labels, body, True
    is_square = len(header) == len(body) and all(len(row.cells) == len(header) for row in body)
    is_numbered = any(header == [str(at + base) for at in range(len(body))] for base in (0, 1))
    are_labels = all(header) and (not any(map(is_number, header)) or (is_numbered and body[2:]))
    if is_square and are_labels and all(is_number(first or "0") for first in firsts):
        # Three numbered edges under a header also make a square, but not with a zero diagonal.
        is_hollow = all(not row.cells[place].strip("0.") for place, row in enumerate(body))
        return (header, body, False) if is_hollow or len(header) > 4 else None
    return None


def _bare(text: bytes) -> bytes:
    """Return the rows of a matrix, a line each, without what a language wraps around them."""
    body = re.sub(rb"//[^\n]*", b"", without_comments(text))
    if latex := re.search(
        rb"(?s)\\begin\{\w*(?:matrix|array\}\{[clr|]*)\}(.*?)\\end", body[:_LONGEST_LATEX]
    ):
        inside = latex[1].replace(b"\n", b" ").replace(b"\\\\", b"\n").replace(b"&", b" ")
        return b"\n" * body.count(b"\n", 0, latex.start()) + inside.replace(b"\\infty", b"inf")
    if b"[,1]" in body[:4096]:
        return re.sub(rb"\[(?:,[0-9]+|[0-9]+,)\]", b"", body)
    if opening := _OPENING.match(body):
        end = max(map(body.rfind, (b"]", b"}", b"))")))
        if _CLOSING.fullmatch(body, end + 1):
            inside = _INFINITY.sub(b"inf", body[opening.end() : end])
            # Inner brackets end the rows, wherever the lines are broken.
            if re.search(rb"[]})]", inside):
                inside = inside.replace(b"\n", b" ")
            inside = re.sub(rb"(?:[]});][\s,]*+)++", b"\n", inside)
            lines_before = b"\n" * body.count(b"\n", 0, opening.end())
            return lines_before + inside.translate(bytes.maketrans(b"[{(,", b"    "))
    if b";" not in body and b" " not in body.replace(b", ", b",") and b"\t" not in body:
        return body.replace(b",", b" ")
    return body


def _plain(text: bytes) -> Graph | None:
    """Read rows of numbers, bare or in brackets, perhaps under a line that gives their count."""
    body = _bare(text)
    if _NOT_NUMBERS.search(body):
        return None
    census = Census(body)
    limits.EDGES.check(census.words - census.zeros - 1)
    words = Words.of(census)
    first = _size_words(words, len(words.firsts))
    widths = words.widths[int(first > 0) :]
    n = len(widths)
    if n == 0 or (widths != n).any():
        if n and _OPENING.match(without_comments(text[:4096])):
            at = int(np.argmax(widths != n))
            message = f"found {widths[at]:,} entries, expected {n:,}, one for each row"
            raise InputError(message, line=words.line(words.firsts[at + (first > 0)]))
        return None
    return graph_of_cells(n, *words.amounts(np.arange(first, len(words)), "capacity"))


def _size_words(words: Words, rows: int) -> int:
    """Return how many words a first line `n` or `n n` has, if there is one."""
    width = int(words.widths[0]) if rows > 1 else 0
    is_size = width in (1, 2) and words.values[:width].tolist() == [rows - 1] * width
    return width if is_size and (width == 1 or rows > 3) else 0


def _labelled(text: str) -> Graph:
    account = Account()
    rows = _labels_first(list(rows_of(text, delimiter_of(text))), account)
    labels, rows, has_row_labels = labels_of(rows) or ([], rows, False)
    n = len(rows)
    if has_row_labels:
        place = {label: index for index, label in enumerate(labels)}
        rows.sort(key=lambda row: place[row.cells[0]])
    numbers = SpelledNumbers([cell for row in rows[:50] for cell in row.cells[:50]])
    ratios = []
    for row in rows:
        column, end = 0, n + has_row_labels
        try:
            if len(row.cells) < end or any(row.cells[end:]):
                found = len(row.cells) - has_row_labels
                raise InputError(f"found {found:,} entries, expected {n:,}, one for each row")
            for column in range(has_row_labels, end):
                cell = row.cells[column]
                ratios.append((0, 1) if cell in _NO_EDGE else numbers.read(cell, "capacity"))
        except InputError as failure:
            raise error_in_row(text, row, column, failure) from None
    names = tuple(name_in(label or '""') for label in labels)
    if len(set(names)) < len(names):
        raise InputError(f"found {quoted(' '.join(labels))}, expected each label once")
    is_default = all(name == str(number) for number, name in enumerate(names, 1))
    graph = graph_of_cells(n, *amounts_of(ratios), None if is_default else names)
    return replace(graph, warnings=account.warnings() + graph.warnings)
