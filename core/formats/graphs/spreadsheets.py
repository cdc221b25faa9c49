"""Reading edge tables: CSV, TSV, a sheet of a workbook, or columns under a header."""

import re
from collections.abc import Iterator
from itertools import chain, islice, repeat

from core import limits
from core.errors import InputError
from core.formats.graphs.building import GraphBuilder, check_vertex_count
from core.formats.graphs.layouts import Columns, Layout, is_undirected, layout_of, named_columns
from core.formats.graphs.numbered import has_numbered_edges, numbered_graph
from core.formats.graphs.typed_edges import CONNECTORS, is_marked_as_edge
from core.formats.request import Fit, Request
from core.formats.text.names import composed
from core.formats.text.numbers import SpelledNumbers, is_judged
from core.formats.text.places import blocks_of, quoted
from core.formats.text.sample import Sample
from core.formats.text.tables import Row, delimiter_of, error_in_row, first_rows, name_in, rows_of
from core.formats.text.words import Census, Words, check_edge_count, edge_words
from core.graph import Graph

_SAMPLE_ROWS = 1000
_USUAL_POINT = {";": ",", ",": "."}
_TOTAL = re.compile(
    r"(?i)(?:grand |sub)?(?:total[es]?|sum(?:me|a)?|somme|gesamt\w*"
    r"|итого|всего|сумма|合计|合計|[σ∑])\W*"
)
_OPERATOR = re.compile(r"(?i)[∧∨¬]|\\[a-z]{2}|\s(?:\|\|?|&&|v|x?or)\s|-->|\s->\s")
_SIGN = re.compile(r"(?i)[&|~!+*^()\[\]{}=·]+|not|and|or|xor")


def recognise(sample: Sample) -> Fit | None:
    if sample.is_numeric or sample.delimiter is None:
        return None
    if sample.delimiter == "|" or any(map(_names_columns, sample.rows)):
        return Fit.LIKELY
    lines = sample.lines
    if 2 * sum(map(is_marked_as_edge, lines[:50])) >= len(lines[:50]):
        return None
    tabular = sum(_is_row(line, sample.delimiter) for line in lines)
    return Fit.LIKELY if tabular > 0 and 2 * tabular >= len(lines) - 2 else None


def _names_columns(row: Row) -> bool:
    """Tell whether a row is a header. `u -> v` or `u | v` spread over tabs is none."""
    signs = (c in CONNECTORS or _SIGN.match(c[:1]) or c.lower() in ("or", "and") for c in row.cells)
    return not any(signs) and named_columns(row.cells) is not None


def _is_row(line: str, delimiter: str) -> bool:
    """Tell a table's row from a line whose delimiters are in brackets or beside operators."""
    bare = re.sub(r"\([^()]*+\)|\{[^{}]*+\}|\[[^][]*+\]|\\[,;]", "\0", line)
    cells = [cell.strip() for cell in bare.split(delimiter)]
    is_other = _OPERATOR.search(bare) or re.search(r"[][(){}]|^[\w ]*+: ", bare)
    has_sign = any(_SIGN.fullmatch(cell) and not cell.isupper() for cell in cells)
    is_in_brackets = cells[0].strip("\0'~!") == "" and cells[0] != ""
    return sum(map(bool, cells)) > 1 and not (is_other or has_sign or is_in_brackets)


def has_header(head: str) -> bool:
    """Tell whether this begins a table with spaces between its columns and a header over them."""
    # A formula may be one long line, of which the start tells enough.
    head = re.sub(r"(?m)^(.{2000}).+", r"\1", head)
    rows = first_rows(re.sub(r"(?<=\s)#.*", "", head), None, _SAMPLE_ROWS)
    if not rows or any(is_marked_as_edge(" ".join(row.cells)) for row in rows[:50]):
        return False
    layout = layout_of(rows, head)
    ends = (cell for row in layout.data[:50] for cell in row.cells[:2])
    return layout.header is not None and all(re.fullmatch(r"[\w.'-]*", cell) for cell in ends)


def read(content: bytes, request: Request) -> Graph:
    check_edge_count(Census(content), spare=limits.VERTICES.most * (b"Vertex" in content))
    text, delimiter, layout, rows = opened(content, request)
    if layout.header and not is_judged("capacity"):
        layout = layout._replace(columns=layout.columns._replace(capacity=None))
    columns, data = layout.columns, layout.data
    if data and (b"#" in content or b"%" in content):
        lines = _commented_rows(content.decode(), layout, delimiter)
        layout.account.leave("line", *lines, why="a comment")
    if data and columns in (Columns(), Columns(capacity=2)):
        words = _numbered(content, data[0].line, delimiter or " ", 2 + (columns.capacity == 2))
        if words is not None:
            return numbered_graph(words, layout.account)
    check_vertex_count(content, _plain_line(columns, delimiter or " "))
    table = _Table(text, layout, delimiter)
    if not (data and delimiter and table.take_all(data[0].line, delimiter)):
        table = _Table(text, layout, delimiter)
        for row in chain(data, rows):
            table.take(row)
    return table.builder.graph(*table.numbers.warnings, *["The table has no rows."] * (not data))


def opened(content: bytes, request: Request) -> tuple[str, str | None, Layout, Iterator[Row]]:
    """Return a table's text, delimiter and layout, and the rows that follow `layout.data`."""
    text = content.decode()
    delimiter = None if request.format == "edgelist" else delimiter_of(text[:262144])
    if delimiter is None and request.format == "csv" and not request.columns:
        delimiter = ","
    elif delimiter is None:
        text = re.sub(r"(?<=\s)#.*", "", text)
    rows = rows_of(text, delimiter)
    sample = list(islice(rows, _SAMPLE_ROWS))
    layout = layout_of(sample, text, request.format != "headless", request.columns)
    return text, delimiter, layout, rows


def _commented_rows(text: str, layout: Layout, delimiter: str | None) -> Iterator[int]:
    """Yield the lines such as `#N/A,b,3`, which begin like a comment and go on like a row."""
    top, capacity, line, at = layout.header or layout.data[0], layout.columns.capacity, 1, 0
    for found in re.finditer(r"(?m)^ *+[#%](.*)", text):
        line, at = line + text.count("\n", at, found.start()), found.start()
        row = Row(line, found[1].split(delimiter))
        has_number = re.match(r'[ "]*+[0-9.]', row.cell(capacity))
        if len(row.cells) == len(top.cells) and (has_number or (delimiter and line > top.line)):
            yield line


def _plain_line(columns: Columns, delimiter: str) -> bytes:
    ends, mark = (columns.tail, columns.head), re.escape(delimiter)
    cells = (r"(\w++)" if at in ends else rf'[^{mark}"#%\n]*+' for at in range(max(ends) + 1))
    return rf"^{mark.join(cells)}(?={mark}|$)".encode()


def _numbered(content: bytes, first_line: int, delimiter: str, width: int) -> Words | None:
    """Scan a table quickly, if it holds nothing but unquoted numbers and no cell is empty."""
    body, mark = content.split(b"\n", first_line - 1)[-1], delimiter.encode()
    allowed = b"0123456789\n" + mark + b"." * (mark != b";")
    if delimiter not in ",;\t " or body.translate(None, allowed):
        return None
    words = edge_words(b"\n" * (first_line - 1) + body.replace(mark, b" "))
    if body.count(mark) != len(words) - len(words.firsts) or (words.widths > width).any():
        return None
    return words if has_numbered_edges(words) else None


class _Table:
    def __init__(self, text: str, layout: Layout, delimiter: str | None) -> None:
        self._text, self._layout, self._columns = text, layout, layout.columns
        capacities = [row.cell(layout.columns.capacity) for row in layout.data]
        self.numbers = SpelledNumbers(capacities, _USUAL_POINT.get(delimiter or ""))
        self.builder = GraphBuilder(layout.account)
        top = layout.header or (layout.data[0] if layout.data else Row(0, []))
        self._width = max(len(top.cells), 0 if layout.header else layout.columns.head + 2)
        # The header comes again where two files were joined.
        self._header = layout.header.cells if layout.header and self._width > 2 else None

    def take_all(self, first_line: int, delimiter: str) -> bool:
        """Read a column at a time, which is faster. Return False unless all are plain arcs."""
        columns, width, mark = self._columns, self._width, re.escape(delimiter)
        body = self._text.split("\n", first_line - 1)[-1].rstrip("\n") + "\n"
        if self._layout.header is None and body.count(delimiter, 0, body.index("\n")) == 1:
            columns, width = columns._replace(capacity=None), 2
        cell = rf"""[^\s{mark}"'#%][^\n\t{mark}"]*+(?<!\s)"""
        needed = (columns.tail, columns.head, columns.capacity)
        row = mark.join(f"(?:{cell})" + "?" * (at not in needed) for at in range(min(width, 200)))
        is_plain = columns.type is columns.directed is None and max(x or 0 for x in needed) < width
        if not is_plain or not re.fullmatch(rf"(?:{row}\n)++", body):
            return False
        if self._header and f"\n{delimiter.join(self._header)}\n" in body:
            return False
        for block in blocks_of(composed(body), "\n"):
            cells = block.replace("\n", delimiter).split(delimiter)[:-1]
            written = [] if columns.capacity is None else cells[columns.capacity :: width]
            try:
                read = {each: self.numbers.read(each, "capacity") for each in set(written)}
            except InputError:
                return False
            tails, heads = cells[columns.tail :: width], cells[columns.head :: width]
            capacities = map(read.__getitem__, written) if written else repeat(None, len(tails))
            self.builder.add_arcs(tails, heads, capacities)
        return True

    def take(self, row: Row) -> None:
        if row.cells == self._header:
            return
        columns, builder = self._columns, self.builder
        column: int | None = self._width
        try:
            if any(row.cells[self._width :]):
                found = quoted(next(filter(None, row.cells[self._width :])))
                raise InputError(f"found {found}, expected no more than {self._width} cells")
            tail, head = row.cell(columns.tail), row.cell(columns.head)
            kind = row.cell(columns.type).lower()
            column = columns.head if tail else columns.tail
            if tail and not head and kind in ("source", "sink"):
                builder.set_terminal(kind, name_in(tail))
            elif tail and not head and kind == "vertex":
                column = columns.vertex_weight
                weight = self.numbers.read(row.cell(column) or "1", "weight")
                builder.add_vertex(name_in(tail), weight)
            # Where spaces separate the cells, a short row's sum stands beside its word.
            elif tail and head and not (len(row.cells) < self._width and _TOTAL.fullmatch(tail)):
                ends, column = (name_in(tail), name_in(head)), columns.capacity
                written = row.cell(column)
                capacity = self.numbers.read(written, "capacity") if written else None
                flag = None if columns.directed is None else row.cell(columns.directed)
                both = is_undirected(kind, flag) if kind or flag else False
                if both is None:
                    builder.account.leave("type", kind, why="no known direction")
                builder.add_edge(*ends, capacity, undirected=bool(both), line=row.line)
            elif _TOTAL.fullmatch(tail or head):
                builder.account.leave("line", row.line, why="totals")
            elif self._layout.header and not tail and not head:
                why = "no edge" + ", perhaps a total" * bool(row.cell(columns.capacity))
                builder.account.leave("line", row.line, why=why)
            else:
                raise InputError(f"found only {quoted(max(row.cells))}, expected two vertices")
        except InputError as failure:
            raise error_in_row(self._text, row, column or 0, failure) from None
