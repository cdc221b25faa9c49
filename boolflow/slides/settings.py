"""The settings of a step's controls, as the browser and links name them.

A control's setting is the places of its chosen options: one, or any number for `picks`. A key
names the settings of all of a step's controls, as in "2|0,3".
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import Any

from boolflow.slides.lesson import Control

Setting = tuple[int, ...]


def key_of(settings: Sequence[Setting]) -> str:
    return "|".join(",".join(map(str, places)) for places in settings)


def settings_of(controls: Sequence[Control], key: str | None) -> list[Setting]:
    """Return the settings that a key names, or those at the start if it does not fit.

    >>> from boolflow.slides.lesson import picks, slider
    >>> controls = [slider("n", (5, 6, 7), 6), picks("On", {"a": "A", "b": "B"}, ["b"])]
    >>> settings_of(controls, "2|0,1"), settings_of(controls, "3|")
    ([(2,), (0, 1)], [(1,), (1,)])
    """
    parts = [] if key is None else key.split("|")
    if len(parts) == len(controls) and re.fullmatch(r"([0-9]{0,6}[,|])*", f"{key}|"):
        settings = [tuple(sorted({int(n) for n in part.split(",") if n})) for part in parts]
        if all(map(_fits, controls, settings)):
            return settings
    return [_start(control) for control in controls]


def _fits(control: Control, places: Setting) -> bool:
    is_whole = control.kind == "picks" or len(places) == 1
    return is_whole and all(place < len(control.options) for place in places)


def _start(control: Control) -> Setting:
    chosen = control.start if control.kind == "picks" else [control.start]
    return tuple(place for place, value in enumerate(control.options) if value in chosen)


def value_of(control: Control, places: Setting) -> Any:
    values = list(control.options)
    if control.kind == "picks":
        return sorted(values[place] for place in places)
    return values[places[0]] if places else control.start


def kept_places(
    controls: Sequence[Control], start: Sequence[Setting], most: float
) -> list[Setting]:
    """Return the options of each control that stay usable, so that at most `most` keys remain.

    A slider keeps evenly spread stops and its start. Picks lose their last options.
    """
    kept = [tuple(range(len(control.options))) for control in controls]

    def count(at: int) -> int:
        return 2 ** len(kept[at]) if controls[at].kind == "picks" else len(kept[at])

    while math.prod(map(count, range(len(controls)))) > most:
        at = max(range(len(controls)), key=count)
        if controls[at].kind == "picks":
            kept[at] = kept[at][:-1]
        elif len(fewer := tuple(sorted({*kept[at][::2], kept[at][-1], *start[at]}))) < count(at):
            kept[at] = fewer
        else:
            kept[at] = start[at]
    return kept


def all_keys(
    controls: Sequence[Control], start: Sequence[Setting], kept: Sequence[Setting]
) -> Iterator[str]:
    """Return every key that the kept options can make. Other picks stay as they start."""
    return map(key_of, product(*map(_all_settings, controls, start, kept)))


def _all_settings(control: Control, start: Setting, kept: Setting) -> list[Setting]:
    if control.kind != "picks":
        return [(place,) for place in kept] or [start]
    fixed = set(start) - set(kept)
    sets = (each for size in range(len(kept) + 1) for each in combinations(kept, size))
    return [tuple(sorted(fixed.union(each))) for each in sets]
