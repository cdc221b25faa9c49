"""A lecture's items as slides that the deck plays."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

from boolflow.lectures.lecture import Item, Lecture
from boolflow.slides.building import PageSlides, Shown, slides_from
from boolflow.slides.markup import markup
from boolflow.slides.slide import Slide, text_slide
from boolflow.state.routes import Topics
from boolflow.words import text
from core.errors import InputError

# Plotly's other kinds of trace, such as maps, fetch things from the internet.
_TRACES = ("scatter", "scattergl", "bar", "histogram", "heatmap", "contour", "box", "image")


@dataclass(frozen=True)
class Built:
    """`frame` draws a step at a setting of its controls. `fault` says why a notice stands in."""

    slide: Slide
    frame: Callable[[str], Any] = lambda _: None
    fault: str = ""


class Builder:
    """A builder runs each page's methods once. Slides `for_file` hold all their frames."""

    def __init__(self, topics: Topics, *, for_file: bool) -> None:
        self._topics, self._for_file = topics, for_file
        self._solved: dict[Any, PageSlides] = {}

    def all(self, lecture: Lecture) -> Iterator[Built]:
        return map(self.one, lecture.items)

    def one(self, item: Item) -> Built:
        try:
            built = self._built(item)
        except InputError as error:
            notice = text.markdown(f"This slide cannot be shown: {error}.")
            return Built(text_slide(item.name, notice), fault=str(error))
        return Built(built.slide | {"title": item.title or built.slide["title"]}, built.frame)

    def _built(self, item: Item) -> Built:
        if item.show == "text":
            return Built(text_slide(item.title, item.text))
        if item.show == "figure":
            frame = {"figure": _checked(item.figure), "readingHtml": markup(item.text)}
            slide: Slide = {"kind": "plot", "title": "", "description": item.name, "facts": []}
            return Built(slide | {"frame": frame})
        page = slides_from(dict(item.state), self._topics, self._solved, for_file=self._for_file)
        if item.show != "lesson":
            return Built(page.slide(cast(Shown, item.show)))
        lesson, place = page.lesson, page.setup.lesson
        # A link falls back on the step's number, but a lecturer must not be shown another step.
        if lesson.number_of(place.title) is None:
            raise InputError(f"the lesson has no step {place.title[:80]!r}")
        # The lesson's own numbers would be out of order here, and its downloads need its page.
        slide = lesson.slide_at(place) | {"number": None, "download": ""}
        return Built(slide, partial(lesson.frame, lesson.number_at(place)))


def _checked(figure: str) -> str:
    def check(part: dict[str, Any]) -> dict[str, Any]:
        if part.get("images"):
            raise InputError("its figure would fetch a picture from elsewhere")
        return part

    try:
        parts = json.loads(figure, object_hook=check)
        kinds = [trace.get("type", "scatter") for trace in parts["data"]]
        is_whole = isinstance(parts["layout"], dict)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        is_whole = False
    if not is_whole or any(kind not in _TRACES for kind in kinds):
        raise InputError("its figure is damaged")
    return json.dumps({"data": parts["data"], "layout": parts["layout"]})
