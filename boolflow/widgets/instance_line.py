"""Under the title: the instance in a line or two, Edit, and what the reader warns of."""

from functools import partial
from typing import Any

import streamlit as st

from boolflow.drawing.layout import drawable
from boolflow.state.editing import is_editable, text_to_edit
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed
from boolflow.widgets.column_picker import column_picker
from boolflow.widgets.problems import show_error, warning_words
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.source_picker import choose, reading_button
from boolflow.widgets.visitor import visitor
from boolflow.words import summary, text
from core.errors import InputError
from core.formula import Formula
from core.graph import Graph

# In characters: a line at 1366 pixels, or two on a phone.
_ROOM, _ROOM_ON_PHONE = 100, 56
# More would push the plot off the first screen.
_MOST_WARNINGS = 2
_OPEN_BOX = "open-box"


def instance_line(setup: Setup, instance: Any) -> None:
    with st.container(
        horizontal=True, vertical_alignment="center", wrap=False, key="instance-line"
    ):
        with st.container(
            horizontal=True,
            horizontal_alignment="distribute",
            vertical_alignment="center",
            key="instance-words",
        ):
            content, size = _lines(setup, instance)
            st.markdown(content, width="content")
            st.caption(text.markdown(size), width="content")
        column_picker(setup, instance)
        st.button(
            "Edit",
            icon=":material/edit:",
            key="edit",
            disabled=not is_editable(instance),
            help=None if is_editable(instance) else "Too large to edit here. Export saves it.",
            on_click=_edit,
            args=(setup, instance),
        )
        if st.session_state.pop(_OPEN_BOX, False):
            mount_script("box_opener")


def _lines(setup: Setup, instance: Any) -> tuple[str, str]:
    room = _ROOM_ON_PHONE if visitor().narrow else _ROOM
    as_network = "capacities" in setup.view.problem.uses
    if isinstance(instance, Formula):
        content = summary.formula_line(instance, room)
    elif isinstance(instance, Graph):
        content = summary.graph_line(instance, room, as_network=as_network)
    else:
        whole = setup.view.line or partial(text_to_edit, view=setup.view)
        written = "; ".join(whole(instance).splitlines())
        content = text.markdown(text.shortened(written, room))
    return content, summary.size_line(instance, as_network=as_network)


def _edit(setup: Setup, instance: Any) -> None:
    can_draw = isinstance(instance, Graph) and drawable(instance)
    if not isinstance(setup.source, Typed):
        choose(setup, Typed(text_to_edit(instance, setup.view)))
        setup.draws = can_draw
    else:
        setup.draws = can_draw and instance.positions is not None
    st.session_state[_OPEN_BOX] = not setup.is_drawing


def instance_warnings(setup: Setup, instance: Any) -> None:
    """Show the reader's warnings, with a button for each other reading that one names."""
    for place, warning in enumerate(instance.warnings[:_MOST_WARNINGS], 1):
        with st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", key=f"warning-{place}"
        ):
            st.warning(warning_words(warning), icon=":material/warning:")
            for name, label in getattr(warning, "other_readings", ()):
                reading_button(setup, name, f"Read as: {label}", f"read-{place}-{name}")
            if place == _MOST_WARNINGS and (rest := instance.warnings[place:]):
                with st.popover(f"{len(rest)} more"):
                    st.markdown("\n".join(f"- {warning_words(each)}" for each in rest))


def instance_error(setup: Setup, error: InputError) -> None:
    show_error(error)
    with st.container(horizontal=True):
        column_picker(setup, error)
        for name, words in text.other_readings(error):
            reading_button(setup, name, words, f"read-instead-{name}")
