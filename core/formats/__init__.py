"""Reading and writing formulas and graphs. `table.py` lists the formats."""

from core.formats.reading import DIRECTIONS, bytes_at, decode, parse, read, with_terminals
from core.formats.table import FORMATS, TABLE, WRITE_FORMATS, write, write_formats

__all__ = [
    "DIRECTIONS",
    "FORMATS",
    "TABLE",
    "WRITE_FORMATS",
    "bytes_at",
    "decode",
    "parse",
    "read",
    "with_terminals",
    "write",
    "write_formats",
]
