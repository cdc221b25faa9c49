"""Doubts about capacities: some are missing, or all are written like a flow over a capacity."""

import math
import re
from collections.abc import Container
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.errors import Note
from core.formats.text.numbers import ONE, Ratio, Slashed
from core.formats.text.places import quoted
from core.formats.text.words import Words

_READ_AS = "Numbers such as {}/{} were read as {}."


class BareEdge(NamedTuple):
    """An edge that was given no capacity."""

    tail: str
    head: str
    line: int | None


def settled(given: list[Ratio | None]) -> tuple[list[Ratio], list[str]]:
    """Return each edge's capacity, and warnings. On a textbook's figure, `11/16` means 16."""
    ratios = [ratio or ONE for ratio in given]
    if Slashed not in set(map(type, ratios)):
        return ratios, []
    slashed = [ratio for ratio in ratios if isinstance(ratio, Slashed)]
    # Such a figure may show only the capacity where nothing flows.
    are_whole = all(ratio[1] == 1 for ratio in ratios if not isinstance(ratio, Slashed))
    if not are_whole or 2 * len(slashed) < len(ratios) or any(f > c for f, c in slashed):
        return ratios, []
    if telling := next(((f, c) for f, c in slashed if math.gcd(f, c) > 1 or c == 1), None):
        taken = [(ratio[1], 1) if isinstance(ratio, Slashed) else ratio for ratio in ratios]
        how = "flow/capacity, and the capacity taken; write decimals if they are fractions"
        return taken, [Note(_READ_AS.format(*telling, how))]
    how = "fractions; if they are flow/capacity, write the capacity alone"
    return ratios, [Note(_READ_AS.format(*slashed[0], how))] * (len(slashed) > 1)


def missing_notes(bare: list[BareEdge], count: int, vertices: Container[str]) -> list[str]:
    """Return warnings on edges without a capacity, where others have one."""
    notes: list[str] = []
    for edge in bare:
        if len(notes) < 3 and (glued := _glued(edge.head, vertices)):
            what = (
                f"{quoted(edge.head)} was read as a new vertex, on an edge with no capacity; "
                f"for a capacity, put a space before it: {quoted(' '.join(glued))}."
            )
            notes.append(_note(what, edge.line))
            bare, count = [other for other in bare if other is not edge], count - 1
    if bare:
        edge = bare[0]
        what = f"The edge from {quoted(edge.tail)} to {quoted(edge.head)}"
        notes.append(_note(_lacking(what, count), edge.line))
    return notes


def missing_in_rows(words: Words, firsts: NDArray[Any], has_one: NDArray[np.bool_]) -> list[str]:
    if has_one.all() or not has_one.any():
        return []
    if has_one[0] and not has_one[1:].any() and len(has_one) > 2:
        what = "Only this line has a third number. It was read as an edge, so if it gives sizes, "
        return [_note(what + "delete it.", words.line(firsts[0]))]
    line = words.line(firsts[np.argmin(has_one)])
    return [_note(_lacking("The edge", int(np.count_nonzero(~has_one))), line)]


def _lacking(edge: str, count: int) -> str:
    more = f" The same goes for {count - 1:,} more." * (count > 1)
    return f"{edge} has no capacity, so it counts as 1.{more}"


def _note(what: str, line: int | None) -> Note:
    return Note(f"Line {line}: {what[0].lower()}{what[1:]}" if line else what, line=line)


def _glued(name: str, vertices: Container[str]) -> tuple[str, str] | None:
    """Split a name such as `b2` into a known vertex and a number."""
    splits = ((name[:at], name[at:]) for at in range(min(len(name), 60) - 1, 0, -1))
    fitting = (s for s in splits if s[0] in vertices and re.fullmatch(r"[0-9]+(\.[0-9]+)?", s[1]))
    return next(fitting, None)
