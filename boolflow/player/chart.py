"""A small chart inside a panel, such as an estimate or a distance that moves from step to step."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from boolflow.player.scene import Panel, Shape, soft


@dataclass(frozen=True)
class Chart:
    """Two linear axes. The range `xs` runs from `left` to `right`, and `ys` upwards to `top`."""

    panel: Panel
    left: float
    top: float
    right: float
    bottom: float
    xs: tuple[float, float]
    ys: tuple[float, float]

    def x(self, value: float) -> float:
        low, high = self.xs
        return self.left + (self.right - self.left) * (value - low) / (high - low or 1)

    def y(self, value: float) -> float:
        low, high = self.ys
        return self.bottom - (self.bottom - self.top) * (value - low) / (high - low or 1)

    def level(self, value: float, **look: Any) -> None:
        self.panel.line(self.left, self.y(value), self.right, self.y(value), **look)

    def band(self, low: float, high: float) -> None:
        top, width = self.y(high), self.right - self.left
        self.panel.rect(self.left, top, width, self.y(low) - top, fill=soft("grey"))

    def label_y(self, value: float, words: str, gap: float = 6) -> None:
        x, y = self.left - gap, self.y(value)
        self.panel.text(x, y, words, size=11, anchor="end", colour="muted")

    def draw_x_axis(self, title: str, ticks: Mapping[float, str]) -> list[Shape]:
        """Draw the axis with its title and ticks, and return the ticks' labels."""
        panel, y = self.panel, self.bottom
        panel.line(self.left, y, self.right, y)
        panel.text((self.left + self.right) / 2, y + 34, title, size=12, colour="muted")
        for x in map(self.x, ticks):
            panel.line(x, y, x, y + 4)
        return [panel.text(self.x(at), y + 14, ticks[at], size=11, colour="muted") for at in ticks]
