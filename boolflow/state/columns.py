"""The first rows of an edge table and the roles of its columns, for the visitor to correct."""

from collections.abc import Sequence
from dataclasses import dataclass

from boolflow.state.sources import Example, Typed, Uploaded, content_and_name
from core.errors import InputError
from core.formats.graphs import spreadsheets
from core.formats.reading import chosen_columns
from core.formats.request import Request
from core.formats.text.decoding import clean_text
from core.formats.text.sample import Sample

ROLES = ("From", "To", "Capacity")
UNUSED = "Unused"
_ROWS_SHOWN = 5
_MOST_COLUMNS = 60
_BYTES_READ = 2**20


@dataclass(frozen=True)
class Preview:
    """`places` has the column of each of the `ROLES`, counted from 0. The last may be missing."""

    headings: list[str]
    rows: list[list[str]]
    places: tuple[int, ...]

    def role(self, column: int) -> str:
        return ROLES[self.places.index(column)] if column in self.places else UNUSED

    def giving(self, column: int, role: str) -> str | None:
        """Return the choice of columns in which this one has this role, by swapping if need be.

        Return None if an end would be left without a column.

        >>> Preview([], [], (0, 1, 3)).giving(1, "From"), Preview([], [], (0, 1)).giving(2, "To")
        ('2,1,4', '1,3')
        """
        places: dict[str, int | None] = dict(zip(ROLES, self.places, strict=False))
        places[self.role(column)], places[role] = places.get(role), column
        chosen = [places.get(each) for each in ROLES]
        for end in (0, 1):
            # An end that lost its column takes the next one that is free.
            free = (at for at in range(len(self.headings)) if at not in chosen and at != column)
            chosen[end] = next(free, None) if chosen[end] is None else chosen[end]
        return None if None in chosen[:2] else _written(chosen)


def _written(places: Sequence[int | None]) -> str:
    return ",".join(str(place + 1) for place in places if place is not None)


def preview(source: Example | Typed | Uploaded) -> Preview | None:
    """Return the start of the source's table, or None if it is no table."""
    try:
        text, _ = clean_text(content_and_name(source)[0])
    except InputError:
        return None
    text = text[: text.find(b"\n", _BYTES_READ) + 1 or None]
    if not (source.columns or source.format in ("csv", "headless") or _is_table(Sample(text))):
        return None
    format = "headless" if source.format == "headless" else "csv"
    if format == "csv" and Sample(text).delimiter is None:
        format = "edgelist"
    # Columns that were chosen may have gone since, and the visitor must be able to choose anew.
    for columns in (source.columns, None):
        try:
            request = Request(format, columns=chosen_columns(columns))
            _, _, layout, _ = spreadsheets.opened(text, request)
        except InputError:
            continue
        shown = layout.data[:_ROWS_SHOWN]
        header = [layout.header] if layout.header else []
        width = min(max((len(row.cells) for row in (*header, *shown)), default=0), _MOST_COLUMNS)
        places = tuple(at for at in layout.columns[:3] if at is not None and at < width)
        headings = [(header and header[0].cell(at)) or f"Column {at + 1}" for at in range(width)]
        rows = [[row.cell(at) for at in range(width)] for row in shown]
        return Preview(headings, rows, places) if len(places) > 1 else None
    return None


def _is_table(sample: Sample) -> bool:
    if sample.numbers is not None:
        return sample.numbers.is_even and sample.numbers.words.widths[0] > 3
    return spreadsheets.recognise(sample) is not None or spreadsheets.has_header(sample.head)
