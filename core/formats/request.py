"""What a format says of a text, and what its reader is told besides the text."""

import math
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

Form = Literal["cnf", "dnf"]


class Fit(IntEnum):
    """How well a format fits a text, the best first. A format that does not fit says None."""

    # It bears the format's header or signature, so no other is asked.
    OWN = 0
    LIKELY = 1
    # Plausible enough that a warning names it if another is taken.
    POSSIBLE = 2
    # It can be read so, but hardly anyone would mean that.
    REMOTE = 3
    # Probably this format with a mistake in it, which its reader can point at.
    NEAR = 4


@dataclass(frozen=True)
class Request:
    """`format` is the reading to take, and `chosen` says that the user asked for it.

    `form` is the normal form and `kinds` are what the caller needs; `columns` are a table's.
    `time_limit` is for finding a fault tree's cut sets.
    """

    format: str
    form: Form | None = None
    chosen: bool = False
    columns: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ()
    time_limit: float = math.inf


def weighted_first(kinds: tuple[str, ...]) -> tuple[str, ...]:
    """Order the kinds so that clauses which could begin with weights are read with them."""
    return tuple(sorted(kinds, key=lambda kind: kind != "wcnf"))


LISTS_AS_DNF = (
    "The lists were read as the terms of a DNF; ask for the form 'cnf' if they are clauses."
)
