"""Rectangles of grid points, and their text: two opposite corners a line, with `#` comments."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, NamedTuple

from core.errors import InputError
from core.instance import Instance
from core.limits import Limit

# The exact count cuts the plane into (2m)² cells.
RECTANGLES = Limit(1_000, "rectangles")

Point = tuple[int, int]

# Nine digits keep any area within 64 bits. A leading zero is what splitting 1,000 would leave.
_COORDINATE = re.compile(r"[-+]?(0|[1-9][0-9]{0,8})")


class Rectangle(NamedTuple):
    """The grid points from (left, bottom) to (right, top), its edges included."""

    left: int
    bottom: int
    right: int
    top: int

    @property
    def size(self) -> int:
        return (self.right - self.left + 1) * (self.top - self.bottom + 1)

    def sample(self, random: Random) -> Point:
        left, bottom, right, top = self
        width = right - left + 1
        up, across = divmod(random.randrange(width * (top - bottom + 1)), width)
        return left + across, bottom + up

    def holds(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top


@dataclass(frozen=True, eq=False, repr=False)
class Rectangles(Instance):
    kind: ClassVar[str] = "rectangles"
    # A point has two coordinates, as an assignment has n values.
    n: ClassVar[int] = 2

    members: tuple[Rectangle, ...]

    def __post_init__(self) -> None:
        RECTANGLES.check(self.m)

    @property
    def m(self) -> int:
        return len(self.members)

    @property
    def box(self) -> Rectangle:
        """Return the least rectangle that holds them all; with none, a box of no points."""
        if not self.members:
            return Rectangle(0, 0, -1, -1)
        lefts, bottoms, rights, tops = zip(*self.members, strict=True)
        return Rectangle(min(lefts), min(bottoms), max(rights), max(tops))

    def __repr__(self) -> str:
        return f"Rectangles(m={self.m})"

    def __str__(self) -> str:
        """Return the text that `parse_rectangles` reads."""
        return "".join("({}, {}) ({}, {})\n".format(*each) for each in self.members)


def _rectangle(words: list[str], line: int | None = None) -> Rectangle:
    for word in words:
        if not _COORDINATE.fullmatch(word):
            raise InputError(
                f"found {word[:30]!r}, expected a whole number of up to 9 digits", line=line
            )
    if len(words) != 4:
        raise InputError(
            f"a rectangle takes 4 numbers, not {len(words)}: two corners, as in (0, 0) (9, 4)",
            line=line,
        )
    x, y, other_x, other_y = map(int, words)
    return Rectangle(min(x, other_x), min(y, other_y), max(x, other_x), max(y, other_y))


def parse_rectangles(text: str) -> Rectangles:
    """Read rectangles from text, one a line.

    >>> union = parse_rectangles("(0, 0) (9, 4)\\n12 7 5 -1  # any two opposite corners")
    >>> [each.size for each in union.members], parse_rectangles(str(union)) == union
    ([50, 72], True)
    """
    members = []
    for line, content in enumerate(text.splitlines(), 1):
        code = content.partition("#")[0].replace("−", "-")
        if words := re.findall(r"[^\s,;()\[\]]+", code):
            members.append(_rectangle(words, line))
            RECTANGLES.check(len(members), line)
    if not members:
        raise InputError("expected a rectangle on each line: two corners, as in (0, 0) (9, 4)")
    return Rectangles(tuple(members))


def as_rectangles(given: Any) -> Rectangles:
    if isinstance(given, Rectangles):
        return given
    if isinstance(given, str):
        return parse_rectangles(given)
    if isinstance(given, Iterable):
        rows = list(given)
        if all(isinstance(row, Iterable) and not isinstance(row, str) for row in rows):
            return Rectangles(tuple(_rectangle(list(map(str, row))) for row in rows))
    raise InputError("expected rectangles, such as [(0, 0, 9, 4)]: two opposite corners of each")
