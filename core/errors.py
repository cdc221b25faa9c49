"""The one exception that bad input raises."""

from collections.abc import Sequence


class InputError(ValueError):
    """Input that cannot be used, with its place where one is known.

    `source_line` is the text of the faulty line and `column` counts from 1 within it.
    `formats` lists the possible readings when the input is ambiguous.

    >>> str(InputError("found 'two', expected a literal", line=3))
    "line 3: found 'two', expected a literal"
    """

    def __init__(
        self,
        message: str,
        *,
        line: int | None = None,
        column: int | None = None,
        source_line: str | None = None,
        formats: Sequence[str] = (),
    ) -> None:
        super().__init__(message if line is None else f"line {line}: {message}")
        self.line = line
        self.column = column
        self.source_line = source_line
        self.formats = tuple(formats)
