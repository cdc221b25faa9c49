"""The files in `samples/`: each opens with a comment, a title and then what it shows."""

import re
from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from boolflow.state.paths import APP_ROOT

_COMMENT = re.compile(r"(?:c(?= |$)|#|%) ?(.*)")


@dataclass(frozen=True)
class Sample:
    file_name: str
    title: str
    description: str
    text: str


@cache
def samples(view_key: str) -> tuple[Sample, ...]:
    """Return the examples of one view, or of all views for "*"."""
    files = sorted((APP_ROOT / "samples").glob(f"{view_key}/[0-9]*"))
    return tuple(_sample(file.name, file.read_text(encoding="utf-8")) for file in files)


def _sample(file_name: str, text: str) -> Sample:
    opening = takewhile(bool, map(_COMMENT.fullmatch, text.splitlines()))
    title, *rest = (match[1] for match in opening if match)
    return Sample(file_name, title, " ".join(rest), text)
