"""Choosing among the readings of an ambiguous input."""

from collections.abc import Callable, Collection
from typing import Any


def read_fitting(read: Callable[..., Any], format: str | None, kinds: Collection[str]) -> Any:
    """The usual reading, unless only another one gives a kind that is wanted.

    `a -> b` is an implication to a formula's page and an arc to a graph's.
    """
    instance = read(format=format)
    if format is None and kinds and instance.kind not in kinds:
        for other in instance.other_formats:
            if (reread := read(format=other)).kind in kinds:
                return reread
    return instance
