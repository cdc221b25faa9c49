"""Shapes, and the record of how their attributes change from step to step."""

import math
import re
from collections.abc import Iterable
from typing import Any

from boolflow.drawing import style

# Some attributes of a shape, to be passed as keywords.
Look = dict[str, Any]

PALETTE = {
    "blue": style.BLUE,
    "orange": style.ORANGE,
    "green": style.GREEN,
    "pink": style.PINK,
    "sky": style.SKY,
    "vermilion": style.VERMILION,
    "violet": style.VIOLET,
    "olive": style.OLIVE,
    "grey": style.GREY,
}
_TONE = re.compile(rf"none|(ink|muted|faint|paper|{'|'.join(PALETTE)}|#[0-9a-f]{{6}})(-soft)?")

DEFAULTS: dict[str, Any] = {
    "x": 0,
    "y": 0,
    "x2": 0,
    "y2": 0,
    "r": 0,
    "width": 0,
    "height": 0,
    "bend": 0,
    "fill": "none",
    "stroke": "none",
    "thickness": 1.5,
    "dash": "solid",
    "arrow": False,
    "text": "",
    "colour": "auto",
    "size": 13,
    "bold": False,
    "italic": False,
    "mono": False,
    "anchor": "middle",
    "along": 0.5,
    "angle": 0,
    "tip": "",
    "opacity": 1,
    "visible": False,
    "first": 0,
    "count": 0,
}
ATTRIBUTES = tuple(DEFAULTS)
_PLACE = {attribute: place for place, attribute in enumerate(ATTRIBUTES)}
_CHOICES = {"dash": ("solid", "dashed", "dotted", "moving"), "anchor": ("start", "middle", "end")}
_SLOTS = len(ATTRIBUTES)


def soft(tone: str) -> str:
    """Return a pale tint of a tone, on which ordinary text can be read."""
    return f"{tone}-soft"


def pill(x: float, y: float, label: str, size: float = 11) -> Look:
    """Return the attributes that centre a rectangle on a point and fit it to its text."""
    width, height = 7 + 0.56 * size * len(label), size + 4
    left, top = x - width / 2, y - height / 2
    return {"x": left, "y": top, "width": width, "height": height, "text": label}


def checked(attribute: str, value: Any) -> str | float:
    """Return an attribute's value as the browser gets it, or raise if it cannot be drawn."""
    default = DEFAULTS[attribute]
    if not isinstance(default, str):
        if not math.isfinite(value):
            raise ValueError(f"{attribute} must be finite, not {value}")
        return int(value) if value == int(value) else round(float(value), 2)
    is_tone = attribute in ("fill", "stroke", "colour") and value != default
    if (is_tone and not _TONE.fullmatch(value)) or value not in _CHOICES.get(attribute, (value,)):
        raise ValueError(f"{value!r} is not a value of {attribute}")
    return str(value)


class Scene:
    """All the shapes of a trace, and the changes to them.

    A slot is one attribute of one shape. A change is a slot and its new value's place in `values`.
    """

    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.values: list[str | float] = []
        self.changes: list[int] = []
        # Each slot's value as set, and the slots to look at when the next step is recorded.
        self.lasting: list[Any] = []
        self.touched: dict[int, Any] = {}
        self.flashes: dict[int, Any] = {}
        self._recorded: list[Any] = []
        self._numbers: list[dict[Any, int]] = [{} for _ in ATTRIBUTES]

    def add(self, shape: "Shape") -> None:
        self.shapes.append(shape)
        self.lasting += DEFAULTS.values()
        self._recorded += DEFAULTS.values()

    def record(self) -> None:
        """Append a change for each slot that differs from the step before."""
        recorded, changes = self._recorded, self.changes
        for slot, value in (self.touched | self.flashes).items():
            if value != recorded[slot]:
                recorded[slot] = value
                numbers = self._numbers[slot % _SLOTS]
                if value not in numbers:
                    self.values.append(checked(ATTRIBUTES[slot % _SLOTS], value))
                    numbers[value] = len(self.values) - 1
                changes += (slot, numbers[value])
        self.touched = {slot: self.lasting[slot] for slot in self.flashes}
        self.flashes = {}

    def replay(self, end: int) -> list[dict[str, Any]]:
        """Return every shape's attributes after the first `end` entries of `changes`."""
        states = [dict(DEFAULTS) for _ in self.shapes]
        for slot, number in zip(self.changes[0:end:2], self.changes[1:end:2], strict=True):
            states[slot // _SLOTS][ATTRIBUTES[slot % _SLOTS]] = self.values[number]
        return states


class Shape:
    """One drawn element, which is hidden in the steps recorded before it was made."""

    def __init__(
        self, scene: Scene, kind: str, parent: "Shape | None", name: str = "", **attributes: Any
    ) -> None:
        self.scene, self.kind, self.parent, self.name = scene, kind, parent, name
        self.index = len(scene.shapes)
        # A link's two shapes, or a polyline's coordinates.
        self.fixed: list[float] = []
        self._first_slot = self.index * _SLOTS
        scene.add(self)
        self.set(**({"visible": True} | attributes))

    def get(self, attribute: str) -> Any:
        """Return the attribute as it was last set."""
        return self.scene.lasting[self._first_slot + _PLACE[attribute]]

    def set(self, **attributes: Any) -> None:
        """Change attributes from the next step on."""
        lasting, first = self.scene.lasting, self._first_slot
        for attribute, value in attributes.items():
            slot = first + _PLACE[attribute]
            if value != lasting[slot]:
                lasting[slot] = self.scene.touched[slot] = value

    def flash(self, **attributes: Any) -> None:
        """Change attributes for the next step only."""
        flashes, first = self.scene.flashes, self._first_slot
        for attribute, value in attributes.items():
            flashes[first + _PLACE[attribute]] = value


class Polyline(Shape):
    def add(self, x: float, y: float) -> None:
        self.fixed += (round(float(x), 1), round(float(y), 1))
        self.set(count=len(self.fixed) // 2)

    def restart(self) -> None:
        """Hide the points so far, so that the next one begins a new line."""
        self.set(first=len(self.fixed) // 2)


class Group(Shape):
    """A shape that holds others, which move with it. Later ones cover earlier ones."""

    def group(self, x: float = 0, y: float = 0, **attributes: Any) -> "Group":
        return Group(self.scene, "group", self, x=x, y=y, **attributes)

    def window(self, x: float, y: float, width: float, height: float) -> "Group":
        """Add a group that clips its shapes. Move a group inside it to scroll a table."""
        return Group(self.scene, "window", self, x=x, y=y, width=width, height=height)

    def circle(self, x: float, y: float, r: float, **attributes: Any) -> Shape:
        return self._add("circle", {"fill": "paper", "stroke": "ink"} | attributes, x=x, y=y, r=r)

    def rect(self, x: float, y: float, width: float, height: float, **attributes: Any) -> Shape:
        attributes = {"fill": "faint"} | attributes
        return self._add("rect", attributes, x=x, y=y, width=width, height=height)

    def text(self, x: float, y: float, text: str = "", **attributes: Any) -> Shape:
        return self._add("text", attributes, x=x, y=y, text=text)

    def line(self, x: float, y: float, x2: float, y2: float, **attributes: Any) -> Shape:
        return self._add("line", {"stroke": "muted"} | attributes, x=x, y=y, x2=x2, y2=y2)

    def link(self, tail: Shape, head: Shape, **attributes: Any) -> Shape:
        """Add a line that follows two circles or groups, and stops `r` short of each."""
        link = self._add("link", {"stroke": "muted"} | attributes)
        link.fixed += (tail.index, head.index)
        return link

    def polyline(self, points: Iterable[tuple[float, float]] = (), **attributes: Any) -> Polyline:
        line = Polyline(self.scene, "polyline", self, **({"stroke": "blue"} | attributes))
        for x, y in points:
            line.add(x, y)
        return line

    def _add(self, kind: str, attributes: dict[str, Any], **geometry: Any) -> Shape:
        return Shape(self.scene, kind, self, **geometry, **attributes)


class Panel(Group):
    """One titled picture. Its origin is the top left corner."""

    def __init__(self, scene: Scene, title: str, width: float, height: float, row: int) -> None:
        super().__init__(scene, "panel", None)
        self.title, self.width, self.height, self.row = title, width, height, row
        # Whether its labels have space beside them to grow into when Present stretches it.
        self.roomy = False
        self.keys: list[tuple[str, str, dict[str, Any]]] = []

    def hint(self, words: str) -> None:
        """Write these words in the middle of the panel, for the first step only."""
        hint = self.text(self.width / 2, self.height / 2, words, colour="muted", visible=False)
        hint.flash(visible=True)

    def legend(self, kind: str, label: str, **attributes: Any) -> None:
        """Explain a look under the picture. `kind` is circle, rect, line or text."""
        looks: dict[str, dict[str, Any]] = {
            "circle": {"fill": "paper", "stroke": "ink"},
            "rect": {"fill": "faint"},
            "line": {"stroke": "muted"},
            "text": {},
        }
        look = {name: checked(name, value) for name, value in (looks[kind] | attributes).items()}
        self.keys.append((kind, label, look))
