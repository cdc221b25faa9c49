"""Delimited text as rows of cells, for edge tables and matrices."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from core.errors import InputError
from core.formats.text.cells import cell_text
from core.formats.text.names import QUOTED, composed, unquoted_name
from core.formats.text.places import error_in_line

_DECLARED = re.compile(r'\s*+"?sep=([^"\w\n])"?[,;\t]*\n')
_COMMENT_LINE = re.compile(r"(?m)^ *+[#%].*")
_MARKDOWN_RULE = re.compile(r"(?m)^ *+\|?(?: *+:?-{2,}+:? *+\|)++(?: *+:?-{2,}+:?)? *+$")
_QUOTED_CELL = re.compile(r'"[^"]*"')


@dataclass(slots=True)
class Row:
    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def delimiter_of(text: str) -> str | None:
    """Return the tab, semicolon or comma that most lines hold, preferring that order."""
    if declared := _DECLARED.match(text):
        return declared[1]
    if _MARKDOWN_RULE.search(text[:65536]):
        return "|"
    lines = _QUOTED_CELL.sub("q", _COMMENT_LINE.sub("", text[:65536])).split("\n")
    filled = [line.strip(" ") for line in lines if line.strip()][:200]
    counts = {
        mark: sum(mark in (line.strip() if mark == "\t" else line) for line in filled)
        for mark in "\t;,"
    }
    # Tabs may only pad cells that commas or semicolons separate.
    if 2 * sum(bool(re.search(r"[,;] *+\t", line)) for line in filled) > len(filled):
        counts["\t"] = 0
    most = max(counts.values())
    if most == 0 or 2 * most < len(filled) - 2:
        return None
    return next(mark for mark, count in counts.items() if count >= 0.7 * most)


def rows_of(text: str, delimiter: str | None) -> Iterator[Row]:
    """Yield the filled rows, with their cells trimmed. No delimiter means spaces."""
    if declared := _DECLARED.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if "#" in text or "%" in text:
        text = _COMMENT_LINE.sub("", text)
    if delimiter == "|":
        text = re.sub(r"(?m)^ *+\||\| *+$", "", _MARKDOWN_RULE.sub("", text))
    lines = io.StringIO(text if delimiter else text.replace("\t", " "))
    reader = csv.reader(lines, delimiter=delimiter or " ", skipinitialspace=True)
    has_open_quote, line = text.count('"') % 2, 1
    needs_trimming = not delimiter or not text.isascii() or any(mark in text for mark in ' \t"')
    try:
        for cells in reader:
            if has_open_quote and any("\n" in cell for cell in cells):
                raise InputError("a double quote is never closed", line=line)
            trimmed = list(map(str.strip, cells)) if needs_trimming else cells
            if any(trimmed):
                yield Row(line, trimmed if delimiter else list(filter(None, trimmed)))
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            "a cell is too long, or its double quote is never closed", line=line
        ) from None


def first_rows(text: str, delimiter: str | None, most: int) -> list[Row]:
    """Return the first rows of the text, stopping at any that cannot be split."""
    rows: list[Row] = []
    with suppress(InputError):
        rows.extend(islice(rows_of(text, delimiter), most))
    return rows


def name_in(cell: str) -> str:
    """Return the name in a cell, without the quotes or escape that protect an odd one."""
    if cell[0] == '"' and re.fullmatch(QUOTED, cell):
        return unquoted_name(cell)
    return composed(cell_text(cell) if cell[0] == "'" else cell)


def error_in_row(text: str, row: Row, column: int, failure: InputError) -> InputError:
    line = text.split("\n", row.line)[row.line - 1]
    index = 0
    for cell in row.cells[:column]:
        index = max(line.find(cell, index), index) + len(cell)
    if column < len(row.cells):
        index = max(line.find(row.cells[column], index), index)
    return error_in_line(row.line, line, index, failure.what)
