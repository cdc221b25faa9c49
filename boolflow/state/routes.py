"""Pages and topics as lower layers see them. `topics/table.py` has the one list of topics."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from boolflow.state.paths import APP_ROOT

if TYPE_CHECKING:
    from boolflow.state.output import Output
    from boolflow.state.view import View


@dataclass(frozen=True)
class Route:
    path: str
    title: str
    summary: str

    @property
    def script(self) -> Path:
        return APP_ROOT / "pages" / f"{self.path.replace('-', '_') or 'home'}.py"


HOME = Route("", "Home", "")
# It runs no algorithm of its own, so it has no card and is not among `Topics.routes`.
LECTURE = Route("lecture", "Lecture", "")
COMPARE = Route("compare", "Compare", "Race the methods over many instances.")


@dataclass(frozen=True)
class Command:
    name: str
    purpose: str
    load: Callable[[], "Output[Any]"]


@dataclass(frozen=True)
class Topic(Route):
    """Pages and commands load on demand, so that `boolflow --help` imports neither."""

    # Each is a `slides.lesson.Page`, which this layer does not know.
    load_pages: Callable[[], tuple[Any, ...]]
    load_outputs: Callable[[], tuple["Output[Any]", ...]]
    # What each command is for, by the name of its problem.
    purposes: Mapping[str, str] = field(compare=False)

    def load_views(self) -> list["View"]:
        return [page.view for page in self.load_pages()]

    @property
    def commands(self) -> list[Command]:
        def load(name: str) -> "Output[Any]":
            return next(each for each in self.load_outputs() if each.problem.name == name)

        return [Command(name, words, partial(load, name)) for name, words in self.purposes.items()]


class Topics:
    def __init__(self, *topics: Topic) -> None:
        self._topics = topics

    def __iter__(self) -> Iterator[Topic]:
        return iter(self._topics)

    @property
    def routes(self) -> tuple[Route, ...]:
        """Return the routes in the order of the top bar."""
        return (HOME, *self, COMPARE)

    @cached_property
    def views(self) -> dict[str, "View"]:
        return {view.key: view for topic in self for view in topic.load_views()}

    def route_of(self, view_key: str) -> Topic:
        return next(each for each in self if view_key in (view.key for view in each.load_views()))

    def view_of(self, problem: Any) -> "View":
        """Return a problem's view, and load no topic but the one that has its command."""
        topics = [each for each in self if problem.name in each.purposes] or self
        return next(
            view for each in topics for view in each.load_views() if view.problem is problem
        )
