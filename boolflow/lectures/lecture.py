"""A lecture, and its form as JSON values, in which files and browsers store it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from boolflow.sharing.envelope import entry
from core.errors import InputError
from core.limits import Limit

SLIDES = Limit(300, "slides in a lecture")
TEXT = Limit(20_000, "characters in a slide's title or text")
# What a slide can show, in words for the list.
KINDS = {
    "text": "Text",
    "plot": "Plot",
    "lesson": "Lesson",
    "player": "Player",
    "exercise": "Exercise",
    "figure": "Plot",
}
# The keys of a page's state that say what is run. Slides that agree on them share one copy.
_PAGE = ("view", "instance", "methods", "options")
# The key of a page's state that says where each kind of slide stands, and its type.
_PLACES: dict[str, tuple[str, type]] = {
    "plot": ("plot", str),
    "lesson": ("lesson", dict),
    "player": ("player", dict),
    "exercise": ("player", dict),
}


@dataclass(frozen=True)
class Item:
    """An item is a slide as it is stored. A `title` takes the place of the slide's own.

    `text` is Markdown. `state` is a page's state, as a link holds it. `figure` is Plotly's JSON,
    for a plot that no such state can draw again.
    """

    show: str = "text"
    title: str = ""
    text: str = ""
    state: Mapping[str, Any] = field(default_factory=dict)
    figure: str = ""

    def __post_init__(self) -> None:
        TEXT.check(max(len(self.title), len(self.text)))

    @classmethod
    def of_page(cls, show: str, state: Mapping[str, Any], title: str = "") -> "Item":
        """Return an item that keeps only what its slide needs of a page's state."""
        name, kind = _PLACES[show]
        page = {key: state.get(key) for key in _PAGE}
        entry(page, "view", str)
        return cls(show, title, state=page | {name: entry(state, name, kind, kind())})

    @property
    def name(self) -> str:
        """Return the words for this item in a list."""
        own = self.state.get("plot") or self.state.get("lesson", {}).get("title")
        words = self.title or (own if isinstance(own, str) else "") or self.text
        return " ".join(words.split())[:80] or "Untitled"


@dataclass(frozen=True)
class Lecture:
    title: str = ""
    items: tuple[Item, ...] = ()

    def __post_init__(self) -> None:
        SLIDES.check(len(self.items))
        TEXT.check(len(self.title))

    @property
    def name(self) -> str:
        return self.title.strip() or "Lecture"

    def spliced(self, start: int, stop: int, *items: Item) -> "Lecture":
        """Return the lecture with these items in place of those from `start` up to `stop`."""
        return replace(self, items=(*self.items[:start], *items, *self.items[stop:]))

    def moved(self, at: int, to: int) -> "Lecture":
        return self.spliced(at, at + 1).spliced(to, to, self.items[at])


def values_of(lecture: Lecture) -> dict[str, Any]:
    """Return the lecture with its long parts, the pages and the figures, named and put last."""
    pages: dict[str, Any] = {}
    figures: dict[str, str] = {}
    slides = []
    for item in lecture.items:
        slide: dict[str, Any] = {"show": item.show, "title": item.title, "text": item.text}
        if item.state:
            page = {key: item.state[key] for key in _PAGE}
            slide["page"] = _name_in(pages, page["view"], page)
            slide |= {key: value for key, value in item.state.items() if key not in _PAGE}
        if item.figure:
            slide["figure"] = _name_in(figures, "figure", item.figure)
        slides.append({key: value for key, value in slide.items() if value})
    rest = {key: part for key, part in (("pages", pages), ("figures", figures)) if part}
    return {"title": lecture.title, "slides": slides, **rest}


def _name_in(named: dict[str, Any], stem: str, value: Any) -> str:
    name = next((name for name in named if named[name] == value), f"{stem}-{len(named) + 1}")
    named[name] = value
    return name


def lecture_from(values: Mapping[str, Any]) -> Lecture:
    """Check the lecture's shape. A page's state is checked only when its slide is made.

    So a slide of a method that this server lacks stays in the lecture.
    """
    slides = entry(values, "slides", list)
    SLIDES.check(len(slides))
    items = []
    for number, slide in enumerate(slides, 1):
        try:
            items.append(_item_from(slide, values))
        except InputError as error:
            raise InputError(f"in slide {number}, {error}") from None
    return Lecture(entry(values, "title", str, ""), tuple(items))


def _item_from(slide: Any, values: Mapping[str, Any]) -> Item:
    if not isinstance(slide, dict):
        raise InputError('there must be keys such as "title" and "text"')
    show, title = entry(slide, "show", str, "text"), entry(slide, "title", str, "")
    if show not in KINDS:
        raise InputError(f'"show" must be one of {", ".join(KINDS)}')
    keys = ("page", _PLACES[show][0]) if show in _PLACES else ("text", show)
    if unknown := sorted(slide.keys() - {"show", "title", *keys}):
        raise InputError(f"{unknown[0][:40]!r} is no key of a slide that shows {show!r}")
    if show in _PLACES:
        page = _named(slide, "page", values, dict)
        return Item.of_page(show, page | slide, title)
    figure = _named(slide, "figure", values, str) if show == "figure" else ""
    return Item(show, title, entry(slide, "text", str, ""), figure=figure)


def _named(slide: Mapping[str, Any], key: str, values: Mapping[str, Any], kind: type) -> Any:
    named, name = entry(values, f"{key}s", dict, {}), entry(slide, key, str)
    if name not in named:
        raise InputError(f'the {key} {name[:40]!r} is not under "{key}s"')
    return entry(named, name, kind)
