"""A sheet of an Excel workbook as the text that saving it with tabs would give."""

import csv
import io
import re
import warnings
import zipfile
from itertools import chain, islice
from typing import Any

import openpyxl

from core import limits
from core.errors import InputError
from core.formats.text.account import Account


def sheet_as_text(content: bytes) -> tuple[bytes, tuple[str, ...]]:
    """Return the first visible sheet with a table on it, and a warning on what was left."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            # Unpacking a member stops at the size that it declares.
            limits.FILE_BYTES.check(sum(member.file_size for member in archive.infolist()))
            members = map(archive.read, archive.namelist())
            has_formulas = any(re.search(rb"</(?:\w+:)?f>", member) for member in members)
        with warnings.catch_warnings():
            # It remarks on styles and extensions that it does not know.
            warnings.filterwarnings("ignore", module="openpyxl")
            values = openpyxl.load_workbook(io.BytesIO(content), True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(content), True) if has_formulas else None
            return _first_sheet(values, formulas)
    except InputError:
        raise
    # A damaged workbook raises whatever the zip, XML or cell reader stumbles on.
    except Exception as failure:
        message = "this is a spreadsheet that cannot be opened; save the sheet as CSV and use that"
        raise InputError(message) from failure


def _first_sheet(book: Any, formulas: Any) -> tuple[bytes, tuple[str, ...]]:
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in sheets:
        # The size that a sheet declares may be wrong, and rows would be padded or cut to it.
        sheet.reset_dimensions()
    filled = [sheet for sheet in sheets if any(map(_cells, sheet.values))]
    if not filled:
        return b"", ()
    # A workbook for Gephi has its nodes first, and then its edges.
    named = (sheet for sheet in filled if sheet.title.lower() in ("edges", "arcs", "links"))
    tables = (sheet for sheet in filled if _is_table(sheet))
    taken, text = next(chain(named, tables), filled[0]), io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in taken.values:
        writer.writerow(_cells(row))
        limits.FILE_BYTES.check(text.tell())
    account = Account()
    if others := [sheet.title for sheet in filled if sheet is not taken]:
        account.take("sheet", taken.title, "the table")
        account.leave("sheet", *others)
    if formulas is not None:
        formulas[taken.title].reset_dimensions()
        both = map(chain.from_iterable, (taken, formulas[taken.title]))
        for shown, cell in zip(*both, strict=True):
            # A formula that gave an empty text has a value, and another type.
            if cell.data_type == "f" and shown.value is None and shown.data_type == "n":
                why = "a formula with no value; open and save the workbook to compute it"
                account.leave("cell", cell.coordinate, why=why)
    return text.getvalue().encode(errors="replace"), account.warnings()


def _is_table(sheet: Any) -> bool:
    """Tell a table from a sheet of notes, which has one cell to a row."""
    return sum(sum(map(bool, _cells(row))) > 1 for row in islice(sheet.values, 50)) > 1


def _cells(row: tuple[Any, ...]) -> list[str]:
    """Return the cells as text. Floats get Excel's 15 digits, so 0.1 + 0.2 is 0.3."""
    cells = [
        "" if value is None else f"{value:.15g}" if isinstance(value, float) else str(value)
        for value in row
    ]
    return cells if any(cells) else []
