"""The one exception that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used, with its place where one is known.

    `source_line` is the text of the faulty line and `column` counts from 1 within it.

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
    ) -> None:
        super().__init__(message if line is None else f"line {line}: {message}")
        self.line = line
        self.column = column
        self.source_line = source_line
