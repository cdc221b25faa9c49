"""What a reader is told besides the text."""

from dataclasses import dataclass
from typing import Literal

Form = Literal["cnf", "dnf"]


@dataclass(frozen=True)
class Request:
    """`format` is the reading to take; `form` is the normal form that the caller needs."""

    format: str
    form: Form | None = None


LISTS_AS_DNF = (
    "The lists were read as the terms of a DNF; ask for the form 'cnf' if they are clauses."
)
