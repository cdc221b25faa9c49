"""CSV cells that a spreadsheet shows as text instead of running them as formulas."""

import re

# Apostrophes already in front count too, or the escape could not be undone.
_RISKY = re.compile(r"'*(?:[-=+@#%\s]|\Z)")
_ESCAPED = re.compile(r"'+(?:[-=+@#%\s]|\Z)")


def csv_cell(text: str) -> str:
    """Users' text for one cell, to be handed to a CSV writer, which does the quoting.

    >>> csv_cell("=1+1"), csv_cell("Köln"), cell_text(csv_cell("'=1+1"))
    ("'=1+1", 'Köln', "'=1+1")
    """
    return "'" + text if text and _RISKY.match(text) else text


def cell_text(cell: str) -> str:
    """Undo the escape that `csv_cell` adds."""
    return cell[1:] if len(cell) > 1 and _ESCAPED.match(cell) else cell
