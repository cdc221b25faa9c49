"""What all DIMACS files share: comments, the `p` line, and notes.

A *note* is a comment of the form `c boolflow KEY …`. It carries what DIMACS has no place for,
such as names, past other programs and back to this reader.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from core.errors import InputError
from core.formats.text.names import quoted_name, unquoted_name
from core.formats.text.places import blaming, error_at, quoted
from core.formats.text.words import without_comments
from core.limits import Limit

T = TypeVar("T")

FORMAT_OF_PROBLEM = {
    **{name: name for name in ("cnf", "dnf", "wcnf", "max")},
    **dict.fromkeys(("edge", "edges", "col", "td", "tw", "ds", "vc", "cep", "clq"), "edge"),
}
LEADING_COMMENTS = re.compile(rb"(?:\s*+[cC#%][^\n]*+)*+\s*+")
_HEADER = re.compile(rb"[pP][ \t]+([A-Za-z]+)([^\ncC#%]*)")
# One pattern a character: a search that starts with a fixed character runs at memory speed.
_COMMENTS = {
    mark: re.compile(mark + rb"(?<![A-Za-z]" + mark + rb")[^\n]*") for mark in (b"c", b"C")
}


@dataclass(frozen=True)
class Header:
    """The `p` line, from byte `start` to byte `end`."""

    text: bytes
    problem: str
    fields: list[str]
    start: int
    end: int

    @property
    def format(self) -> str | None:
        """Return the format that the header names, or None if the line is likelier an edge."""
        has_size = re.match(r"-?\d", "".join(self.fields)) is not None
        is_meant = has_size or self.problem.endswith("nf")
        return FORMAT_OF_PROBLEM.get(self.problem) if is_meant else None

    def error(self, message: str) -> InputError:
        return error_at(self.text, self.start, message)

    def malformed(self, expected: str) -> InputError:
        found = quoted(self.text[self.start : self.end].strip())
        return self.error(f"found {found}, expected '{expected}'")

    def size(self, index: int, expected: str, limit: Limit | None = None) -> int:
        if index >= len(self.fields) or not re.fullmatch("[0-9]+", self.fields[index]):
            raise self.malformed(expected)
        size = int(self.fields[index].lstrip("0")[:30] or 0)
        if limit:
            with blaming(self.error):
                limit.check(size)
        return size


def find_header(text: bytes) -> Header | None:
    comments = LEADING_COMMENTS.match(text)
    assert comments is not None
    match = _HEADER.match(text, comments.end())
    if match is None:
        return None
    fields = match[2][:4096].decode(errors="replace").split()
    return Header(text, match[1].decode().lower(), fields, *match.span())


def body_of(text: bytes, header: Header | None) -> bytes:
    """Return the text without its header and comments. Every word keeps its line and column."""
    if header:
        blank = b"\n" * text.count(b"\n", 0, header.start)
        text = b"".join((blank, memoryview(text)[header.end :]))
    for mark, comment in _COMMENTS.items():
        if mark in text:
            text = comment.sub(b"", text)
    return without_comments(text)


def note(key: str, *values: object) -> str:
    return " ".join(map(str, ("c boolflow", key, *values)))


def notes(text: bytes, key: str) -> Iterator[tuple[int, str]]:
    """Yield the offset and content of each note with this key."""
    for match in re.finditer(rb"c boolflow " + key.encode() + rb"[ \t]+([^\n]*)", text):
        yield match.start(), match[1].decode().strip()


def name_notes(names: tuple[str, ...] | None) -> list[str]:
    return [note("name", number, quoted_name(name)) for number, name in enumerate(names or (), 1)]


def noted_values(text: bytes, key: str, n: int, read: Callable[[str], T]) -> dict[int, T]:
    """Return what notes such as `c boolflow weight 3 2.5` give for the numbers from 1 to n."""
    given = {}
    for offset, content in notes(text, key):
        match = re.fullmatch(r"([0-9]{1,9})\s+(.+)", content)
        with blaming(error_at, text, offset):
            if match is None or not 1 <= int(match[1]) <= n:
                raise InputError(
                    f"found {quoted(content)}, expected a number up to {n} and a {key}"
                )
            given[int(match[1])] = read(match[2])
    return given


def noted_names(text: bytes, n: int, prefix: str) -> tuple[str, ...] | None:
    """Return the names that notes give, with the prefix and number for any that has none."""
    if not (given := noted_values(text, "name", n, unquoted_name)):
        return None
    names = tuple(given.get(number, f"{prefix}{number}") for number in range(1, n + 1))
    if len(set(names)) < n:
        raise InputError("two 'c boolflow name' lines give the same name")
    return names
