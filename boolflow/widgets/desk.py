"""The visitor's own lecture, and the Add to lecture button."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from boolflow.lectures.lecture import Item, Lecture, values_of
from boolflow.sharing.envelope import KEPT_STATE, kept_text
from boolflow.sharing.state import state_of
from boolflow.state.outcome import Exhibit
from boolflow.state.setup import Setup
from boolflow.widgets.visitor import visitor
from core.errors import InputError

_MOST_UNDONE = 50


@dataclass
class Desk:
    """A desk holds the lecture that a visitor is making, and where they are in it."""

    lecture: Lecture = field(default_factory=Lecture)
    earlier: list[Lecture] = field(default_factory=list)
    # A ready lecture or a file that is being looked at, and the ready one's name.
    guest: Lecture | None = None
    ready: str = ""
    at: int = 0
    is_playing: bool = False
    # The page that the visitor is on, and what to tell them there.
    path: str | None = None
    news: list[str] = field(default_factory=list)
    # The browser's copy: this session's name, the stamp that it last read, and what to write.
    session: str = field(default_factory=lambda: secrets.token_hex(8))
    known: str = ""
    record: dict[str, str] | None = None
    heard: int = 0

    @property
    def shown(self) -> Lecture:
        return self.guest or self.lecture

    def change(
        self, make: Callable[[Lecture], Lecture], at: int | None = None, news: str = ""
    ) -> None:
        """Change the lecture, go to a slide and tell the news. Past a limit, say that instead."""
        before = self.lecture
        try:
            self._keep(make(before))
        except InputError as error:
            self.news.append(f"The lecture was not changed: {error}.")
            return
        self.earlier = [*self.earlier[1 - _MOST_UNDONE :], before]
        self.look_at(None, at=self.at if at is None else at)
        self.news += [news] if news else []

    def undo(self) -> None:
        if self.earlier:
            self._keep(self.earlier.pop())

    def look_at(self, guest: Lecture | None, ready: str = "", at: int = 0) -> None:
        self.guest, self.ready, self.at, self.is_playing = guest, ready, at, False

    def open(self, lecture: Lecture) -> None:
        """Open a file's lecture. It never takes the place of slides without being asked to."""
        self.look_at(lecture)
        if not self.lecture.items:
            self.change(lambda _: lecture)

    def add(self, item: Callable[[], Item]) -> None:
        end = len(self.lecture.items)
        news = f"Added as slide {end + 1}. See Lecture, in the top bar."
        self.change(lambda lecture: lecture.spliced(end, end, item()), end, news)

    def _keep(self, lecture: Lecture) -> None:
        if (packed := kept_text(values_of(lecture))) is None:
            raise InputError(f"its instances and plots may take {KEPT_STATE.most // 2**20} MB")
        self.lecture = lecture
        self.record = {"stamp": f"{self.session} {secrets.token_hex(4)}", "packed": packed}


def desk() -> Desk:
    return st.session_state.setdefault("desk", Desk())


def open_setup() -> Setup | None:
    """Return the setup of the algorithm page that the visitor is on, if they are on one."""
    return visitor().setups.get(visitor().open_views.get(desk().path or "", ""))


def item_of(setup: Setup, show: str, place: dict[str, Any], title: str = "") -> Item:
    if setup.source is None:
        raise InputError("the page has no instance")
    return Item.of_page(show, state_of(setup) | place, title)


def plot_item(exhibit: Exhibit) -> Item:
    """Return a page's main plot as its state, which is short, and any other as it is drawn."""
    setup = open_setup()
    if setup is not None and any(plot.label == exhibit.label for plot in setup.view.plots):
        item = item_of(setup, "plot", {"plot": exhibit.label})
        if kept_text(item.state) is not None:
            return item
    return Item("figure", exhibit.label, exhibit.description, figure=exhibit.figure.to_json())


def add_button(key: str, item: Callable[[], Item]) -> None:
    def add() -> None:
        desk().add(item)
        # The button may be in a fragment, and only a whole page's run reaches the browser's copy.
        st.rerun()

    look: dict[str, Any] = {"icon": ":material/playlist_add:", "type": "tertiary"}
    st.button("Add to lecture", key=f"add-{key}", on_click=add, **look)
