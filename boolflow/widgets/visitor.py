"""One visitor's state, which no other visitor's page can reach."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from boolflow.state.jobs import Job, Jobs
from boolflow.state.outcome import Exhibit
from boolflow.state.recent import Recent
from boolflow.state.routes import Topics
from boolflow.state.setup import Setup
from boolflow.state.sources import Example, Source, Uploaded, is_same_file, needs_of, read_source
from boolflow.state.tab import Tab
from boolflow.state.view import View
from core.errors import InputError
from core.formats import TABLE
from core.formula import Formula
from core.graph import Graph
from core.run import Run

T = TypeVar("T")


class Visitor:
    def __init__(self, topics: Topics) -> None:
        self.topics = topics
        self.setups: dict[str, Setup] = {}
        # The view open on each page that has several.
        self.open_views: dict[str, str] = {}
        # The source the visitor last chose, as against one that a page opened on.
        self.chosen: Source | None = None
        # An uploaded saved run that waits to be opened, the last link seen, and why either failed.
        self.saved_run: bytes | None = None
        self.opened_link: dict[str, str] = {}
        self.refusal = ""
        self.tab = Tab()
        self.narrow = False
        self.exhibits: dict[str, Exhibit] = {}
        self.memory = Recent(8)
        self._instances = Recent(10)
        self._jobs = Jobs()
        # The latest formula and graph the visitor chose, and the views already offered each.
        self._carried: dict[type, tuple[Source, set[str]]] = {}

    @contextmanager
    def page_run(self, path: str) -> Iterator[None]:
        """Wrap a page's script, to learn which runs the page shows."""
        self.exhibits = {}
        self._jobs.begin_page()
        yield
        self._jobs.end_page((path, self.open_views.get(path)))

    def job(self, key: Hashable, label: str, start: Callable[[], Run[T]]) -> Job[T]:
        return self._jobs.get(key, label, start)

    def setup(self, view: View) -> Setup:
        """Return the view's setup, on any instance chosen elsewhere since that it takes."""
        if view.key not in self.setups:
            self.setups[view.key] = Setup.opening(view)
        setup = self.setups[view.key]
        for shape, (source, offered) in self._carried.items():
            if view.key not in offered and _shape_of(view) is shape:
                offered.add(view.key)
                if view.parse is None and self.can_open(source, view):
                    setup.use(source)
        return setup

    def can_open(self, source: Source, view: View) -> bool:
        instance = self.instance(source, view)
        if isinstance(instance, InputError) or not view.takes(instance.kind):
            return False
        return view.suits is None or view.suits(instance)

    def carry(self, source: Source, instance: Any, view_key: str = "") -> None:
        """Have this instance follow the visitor to the other pages."""
        if isinstance(instance, Formula | Graph):
            self._carried[Graph if isinstance(instance, Graph) else Formula] = (source, {view_key})
        self.chosen = None

    def remove_upload(self, file: Uploaded, view_key: str = "") -> None:
        """Take a file out of use on every page. Those it followed the visitor to fall back."""
        self._carried = {
            shape: carried
            for shape, carried in self._carried.items()
            if not is_same_file(carried[0], file)
        }
        for key, setup in self.setups.items():
            setup.remove_upload(file)
            if setup.source is None and key != view_key:
                setup.use(setup.sources[Example.mode])

    def stop_following(self) -> None:
        """Let each page that has an instance keep it, after the tab has brought them all back."""
        self.chosen = None
        for _, offered in self._carried.values():
            offered.update(self.setups)

    def instance(self, source: Source, view: View | None) -> Any:
        """Return the source's instance, or the InputError it gave. Each is read once."""
        plain = replace(source, source=None, sink=None)
        instance = self._remember((plain, needs_of(view)), partial(self._read, plain, view))
        if isinstance(instance, Graph) and plain != source:
            ends = (source.source, source.sink)
            return self._remember((instance, ends), partial(instance.with_terminals, *ends))
        return instance

    def _read(self, source: Source, view: View | None) -> Any:
        """Read a source, or reuse another page's reading of it where that must be the same."""
        kinds = tuple(view.problem.kinds) if view else ()
        if view is None or view.parse is None:
            serving = [
                known
                for (earlier, needs), known in self._instances.items()
                if earlier == source and _serves(known, needs[1], kinds)
            ]
            if serving:
                return serving.pop()
        return read_source(source, view)

    def _remember(self, key: Hashable, read: Callable[[], Any]) -> Any:
        return self._instances.get(key, partial(_attempt, read))


def _attempt(read: Callable[[], Any]) -> Any:
    try:
        return read()
    except InputError as error:
        return error.with_traceback(None)


def _serves(instance: Any, read_for: tuple[str, ...], wanted: tuple[str, ...]) -> bool:
    if not isinstance(instance, Formula | Graph) or instance.other_formats:
        return False
    if instance.format is None:
        return True
    if TABLE[instance.format].follows_form:
        return False
    # A graph that was read for one job may have faults that only another job would mind.
    return not read_for or (isinstance(instance, Formula) and instance.kind in wanted)


def _shape_of(view: View) -> type | None:
    if view.takes("graph"):
        return Graph
    return Formula if view.takes("cnf") or view.takes("dnf") else None


def welcome(topics: Topics) -> Visitor:
    """Return this session's visitor. The shell calls this before any page asks for `visitor`."""
    if "visitor" not in st.session_state:
        st.session_state.visitor = Visitor(topics)
    return visitor()


def visitor() -> Visitor:
    return st.session_state.visitor
