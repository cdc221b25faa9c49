"""Axes with fixed ranges, and labels placed where those ranges show the plot to be empty."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from boolflow.drawing.sketch import Part, caption
from boolflow.words import text

Place = tuple[float, float]

# A label's size as a share of a typical plot, which is about 850 by 300 pixels.
_LETTER_WIDTH, _LINE_HEIGHT = 0.0078, 0.075
_SAMPLES_A_LINE = 120
_MOST_OBSTACLES = 4_000


@dataclass(frozen=True)
class Scale:
    """A scale is an axis's range. On a log axis, `low` and `high` are logarithms."""

    low: float
    high: float
    log: bool

    @classmethod
    def over(cls, values: Sequence[float], log: bool, margin: float = 0.08) -> "Scale":
        units = [math.log10(value) if log else value for value in values] or [0.0]
        room = margin * (max(units) - min(units)) or (0.5 if log else abs(units[0]) / 10 or 0.5)
        return cls(min(units) - room, max(units) + room, log)

    def shows(self, value: float | None) -> bool:
        return value is not None and (value > 0 or not self.log)

    def share(self, value: float) -> float:
        return ((math.log10(value) if self.log else value) - self.low) / (self.high - self.low)

    def axis(self, title: str) -> Part:
        axis = {"title": {"text": title}, "range": [self.low, self.high], "automargin": True}
        if not self.log:
            return axis | {"type": "linear", "zeroline": False, "exponentformat": "power"}
        span = self.high - self.low
        powers = range(math.floor(self.low), min(math.ceil(self.high), 307) + 1)
        leads = (1,) if span > 2.5 else (1, 2, 5) if span > 0.8 else (1, 1.5, 2, 3, 4, 5, 6, 8)
        ticks = [
            float(f"{lead}e{power}") for power in powers[:: 1 + int(span / 9)] for lead in leads
        ]
        return axis | {
            "type": "log",
            "title": {"text": f"{title}, log scale"},
            "tickvals": ticks,
            "ticktext": [_tick_text(tick) for tick in ticks],
        }


def _tick_text(tick: float) -> str:
    power = math.log10(tick)
    is_long_power = power == round(power) and not -4 <= power <= 6
    return f"10{text.superscript(round(power))}" if is_long_power else text.number(tick)


class Labeller:
    """A labeller is told what is drawn, then puts each label in the emptiest spot by its line."""

    def __init__(self, x: Scale, y: Scale) -> None:
        self._x, self._y = x, y
        self._taken: list[Place] = []

    def avoid_points(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self._taken += self._places(xs, ys)[:_MOST_OBSTACLES]

    def avoid_line(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self._taken += _along(self._places(xs, ys))

    def label(
        self, words: str, xs: Sequence[float], ys: Sequence[float], below: bool = False
    ) -> list[Part]:
        """Return a label beside the line, on the given side if possible, or none if off view."""
        spots = _along(self._places(xs, ys))[2::4] or self._places(xs, ys)
        return self._best(words, spots, below)

    def label_upright(self, words: str, x: float) -> list[Part]:
        """Return a label for a vertical line, which later labels then avoid."""
        self._taken += _along([(self._x.share(x), 0), (self._x.share(x), 1)])
        return self._best(words, [(self._x.share(x), step / 20) for step in range(21)], True)

    def _best(self, words: str, spots: list[Place], below: bool) -> list[Part]:
        width = _LETTER_WIDTH * len(words) + 0.008
        taken = np.array(self._taken).reshape(-1, 2)
        choices = []
        for x, y in spots:
            # Where two lines run together, a label could belong to either.
            crowd = min(8, np.sum(np.abs(taken - (x, y)).max(axis=1) < 0.012))
            for left in (x + 0.003, x - width - 0.003):
                for bottom in (y + 0.012, y - _LINE_HEIGHT - 0.012):
                    if 0 <= left <= 1 - width and 0 <= bottom <= 1 - _LINE_HEIGHT:
                        centre = (left + width / 2, bottom + _LINE_HEIGHT / 2)
                        reach = (np.abs(taken - centre) / (width / 2, _LINE_HEIGHT / 2)).max(axis=1)
                        cost = 10 * np.sum(reach < 1) + 0.05 * np.sum(reach < 1.7) + crowd / 2
                        cost += 3 * ((bottom < y) != below) + abs(centre[0] - 0.7) - y / 10
                        choices.append((cost, x, y, left, bottom))
        if not choices:
            return []
        _, x, y, left, bottom = min(choices)
        for height in (bottom, bottom + _LINE_HEIGHT / 2, bottom + _LINE_HEIGHT):
            self._taken += _along([(left, height), (left + width, height)])
        xanchor, xshift = ("left", 2) if left > x else ("right", -2)
        yanchor, yshift = ("bottom", 3) if bottom > y else ("top", -3)
        label = caption(x, y, words, size=13, xanchor=xanchor, yanchor=yanchor)
        return [label | {"xshift": xshift, "yshift": yshift}]

    def _places(self, xs: Sequence[float], ys: Sequence[float]) -> list[Place]:
        return [(self._x.share(x), self._y.share(y)) for x, y in zip(xs, ys, strict=True)]


def _along(corners: list[Place]) -> list[Place]:
    """Return evenly spaced places on a polyline."""
    steps = max(1, _SAMPLES_A_LINE // max(1, len(corners) - 1))
    return [
        (x + (next_x - x) * step / steps, y + (next_y - y) * step / steps)
        for (x, y), (next_x, next_y) in pairwise(corners)
        for step in range(steps)
    ]
