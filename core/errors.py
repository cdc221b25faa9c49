"""Errors and warnings, which carry their parts so that each front end can phrase its advice.

As strings they give the command line's advice.
"""

import re
from collections.abc import Sequence
from typing import Self

# Other ways to read an input, as (format, label) pairs.
Readings = tuple[tuple[str, str], ...]


def _listed(readings: Readings) -> str:
    return " or ".join(f"'{name}' ({label})" for name, label in readings)


class InputError(ValueError):
    """Input that cannot be used: `what` is wrong, and where, if that is known.

    `source_line` is the text of the faulty line and `column` counts from 1 within it. `subject` is
    a name that opens the message, and `choices` are the settings that would mend the input.

    >>> str(InputError("found 'two', expected a literal", line=3))
    "line 3: found 'two', expected a literal"
    >>> str(InputError("has no sink", subject="G", choices=["sink"]))
    'G has no sink; choose with --sink'
    """

    def __init__(
        self,
        message: str,
        *,
        line: int | None = None,
        column: int | None = None,
        source_line: str | None = None,
        subject: str = "",
        choices: Sequence[str] = (),
        other_readings: Readings = (),
    ) -> None:
        self.what = f"{subject} {message}" if subject else message
        self.line, self.column, self.source_line = line, column, source_line
        self.subject, self.choices = subject, tuple(choices)
        self.other_readings = other_readings
        flags = " and ".join(f"--{name}" for name in choices)
        place = "" if line is None else f"line {line}: "
        advice = f"; choose with {flags}" * bool(choices)
        advice += f"; it also fits --format {_listed(other_readings)}" * bool(other_readings)
        super().__init__(place + self.what + advice)

    def offering(self, other_readings: Readings) -> "InputError":
        """Return the same error, with other ways to read the input."""
        return InputError(
            self.what,
            line=self.line,
            column=self.column,
            source_line=self.source_line,
            choices=self.choices,
            other_readings=other_readings,
        )


class Note(str):
    """A warning that says `what` was done, the `line` that it is about, and `other_readings`.

    `choices` are the settings with which the user can have it done otherwise.
    """

    what: str
    other_readings: Readings
    line: int | None

    def __new__(
        cls,
        what: str,
        other_readings: Readings = (),
        line: int | None = None,
        choices: Sequence[str] = (),
    ) -> Self:
        advice = f" It also fits --format {_listed(other_readings)}." * bool(other_readings)
        advice += "".join(f" Choose with --{name}." for name in choices)
        note = super().__new__(cls, what + advice)
        note.what, note.other_readings, note.line = what, other_readings, line
        return note


def one_line(text: str) -> str:
    """Spell out control characters and undecodable bytes, to make one line of UTF-8.

    >>> one_line("a\\nb")
    'a\\\\nb'
    """
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", lambda found: ascii(found[0])[1:-1], text)
