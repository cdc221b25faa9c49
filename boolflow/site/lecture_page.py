"""The Lecture page: the list of slides, one slide to edit and look at, Play, Save and Export."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.export.deck_page import deck_page
from boolflow.lectures.building import Builder, Built
from boolflow.lectures.file import lecture_text
from boolflow.lectures.lecture import KINDS, TEXT, Item, Lecture
from boolflow.site.start_here import ready_buttons
from boolflow.state.own_files import OWN_FILES
from boolflow.topics.table import TOPICS
from boolflow.widgets.chart import learn_screen_width
from boolflow.widgets.deck import Deck, Place
from boolflow.widgets.desk import Desk, desk
from boolflow.widgets.download import download_button
from boolflow.widgets.inputs import bound, bound_box
from boolflow.widgets.live import remembered
from boolflow.widgets.upload import upload_box
from boolflow.words import text

_EMPTY = (
    "Your lecture has no slides yet. Press **Add to lecture** beside any plot, lesson step, player "
    "or exercise, or write a slide of your own. It is kept in this browser."
)
_TEXT_HELP = r"Markdown, with formulas such as `$\frac{1}{2}$`. Ctrl+Enter shows it."


def show_lecture() -> None:
    own = desk()
    items = own.shown.items
    # The desk keeps a place beyond the end, since the browser's copy may be on its way.
    at = min(own.at, len(items) - 1)
    with st.sidebar:
        _list(own, at)
    _header(own)
    with st.container():
        if own.guest is not None:
            _offer_guest(own, own.guest)
        elif items:
            _editor(own, at)
        else:
            st.info(_EMPTY)
            ready_buttons("Or start from a ready lecture:")
            if upload_box("Or open a lecture file", "lecture", lambda _: None) is not None:
                st.error("That file is not a lecture. Home opens formulas and graphs.")
    if items:
        _slides(own, at)


def _list(own: Desk, at: int) -> None:
    items = own.shown.items
    if own.guest is None:
        with st.container(horizontal=True, gap="xsmall"):
            new = partial(own.change, lambda old: old.spliced(at + 1, at + 1, Item()), at + 1)
            st.button("Text slide", icon=":material/add:", on_click=new)
            st.button("Undo", icon=":material/undo:", on_click=own.undo, disabled=not own.earlier)
    if items:
        labels = [f"{number}\\. {_label(item)}" for number, item in enumerate(items, 1)]
        # Streamlit knows an option by its label, so a list that has changed is another widget.
        chosen = bound(f"lecture-list-{hash(tuple(labels))}", at, partial(setattr, own, "at"))
        st.radio("Slides", range(len(items)), format_func=labels.__getitem__, **chosen)


def _label(item: Item) -> str:
    view, name = TOPICS.views.get(item.state.get("view", "")), item.name
    if name == Item().name and view is not None:
        method = view.problem.methods.get(str(item.state.get("player", {}).get("method")))
        name = (method or view.problem).label
    return f"{text.markdown(name)} :gray[· {KINDS[item.show].lower()}]"


def _header(own: Desk) -> None:
    def play() -> None:
        own.at, own.is_playing = 0, True

    lecture = own.shown
    stem = re.sub(r"\W+", "-", lecture.name.lower()).strip("-")[:60] or "lecture"
    with st.container(horizontal=True, vertical_alignment="center", key="page-header"):
        with st.container(gap=None):
            learn_screen_width()
            st.title(text.markdown(lecture.name), anchor=False)
        with st.container(horizontal=True, width="content", gap="xsmall"):
            if lecture.items:
                st.button("Play", icon=":material/slideshow:", type="primary", on_click=play)
                save, export = partial(lecture_text, lecture), partial(lecture_page, lecture)
                download_button("Save", save, f"{stem}.yaml", icon=":material/save:")
                icon = ":material/download:"
                download_button("Offline web page", export, f"{stem}.html", "text/html", icon=icon)


def lecture_page(lecture: Lecture) -> str:
    return deck_page(lecture.name, [e.slide for e in Builder(TOPICS, for_file=True).all(lecture)])


def _offer_guest(own: Desk, guest: Lecture) -> None:
    end = len(own.lecture.items)
    take = partial(own.change, lambda _: guest, own.at)
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        if not end:
            st.markdown(f"This lecture has {text.counted(len(guest.items), 'slide')}.")
            st.button("Make it my lecture, to edit", on_click=take)
            return
        st.markdown(f"Your own lecture, of {text.counted(end, 'slide')}, is unchanged.")
        join = partial(own.change, lambda old: old.spliced(end, end, *guest.items), end)
        st.button("Add these slides to it", on_click=join)
        st.button("Replace it", on_click=take)
        st.button("Back to it", on_click=own.look_at, args=(None,))


def _editor(own: Desk, at: int) -> None:
    def edit(part: str, words: Any) -> None:
        own.change(lambda old: old.spliced(at, at + 1, replace(old.items[at], **{part: words})))

    def rename(words: str) -> None:
        own.change(lambda old: replace(old, title=words))

    def move(to: int) -> None:
        own.change(lambda old: old.moved(at, to), to)

    def box(key: str, words: str, on_change: Callable[[str], None]) -> dict[str, Any]:
        return bound_box(f"lecture-{key}", words, on_change) | {"max_chars": TEXT.most}

    item, last = own.lecture.items[at], len(own.lecture.items) - 1
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.text_input("Lecture's title", **box("title", own.lecture.title, rename))
        st.text_input("Slide's title", **box(f"title-{at}", item.title, partial(edit, "title")))
        place = bound_box(f"lecture-place-{at}", at + 1, lambda number: move(number - 1))
        st.number_input("Position", 1, last + 1, width=80, **place)
        st.button("Earlier", on_click=move, args=(at - 1,), disabled=at == 0)
        st.button("Later", on_click=move, args=(at + 1,), disabled=at == last)
        remove = partial(own.change, lambda old: old.spliced(at, at + 1))
        st.button("Remove", icon=":material/delete:", on_click=remove)
    if not item.state:
        words = box(f"text-{at}", item.text, partial(edit, "text"))
        st.text_area("Text", height="content" if item.figure else 170, help=_TEXT_HELP, **words)


def _slides(own: Desk, at: int) -> None:
    """Show one slide, or play them all from that one."""

    def build() -> Deck:
        builder = remembered(
            ("builder", OWN_FILES.version), partial(Builder, TOPICS, for_file=False)
        )
        built: list[Built] = []
        for item in items:
            progress.progress(len(built) / len(items), "Making the slides…")
            built.append(builder.one(item))
        progress.empty()
        return Deck([each.slide for each in built], lambda at, key: built[at].frame(key))

    def move(place: Place) -> bool:
        before = own.at, own.is_playing
        own.at, own.is_playing = place.at if is_playing else at, place.is_presenting
        return before != (own.at, own.is_playing)

    is_playing, progress = own.is_playing, st.empty()
    items = own.shown.items if is_playing else own.shown.items[at : at + 1]
    last = st.session_state.get("lecture-made")
    if last is None or last[0] != (items, is_playing):
        last = st.session_state["lecture-made"] = (items, is_playing), build()
    with st.container(key="lecture-slides", border=True):
        # Each deck has a component of its own, or the last one would stay beside it.
        last[1].show(
            f"deck-{id(last)}", move, cue="lecture", at=at * is_playing, present=is_playing
        )
