"""Telling the visitor why there is nothing to plot."""

import streamlit as st

from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.errors import InputError
from core.problem import KIND_LABELS

# So many characters before a caret fit a phone's sidebar, even if each is of double width.
_LEAD_ON_PHONE = 12


def show_error(error: InputError) -> None:
    st.error(text.markdown(text.error(error)), icon=":material/error:")
    if error.source_line is not None and error.column is not None:
        line, column = error.source_line, error.column
        if visitor().narrow and (cut := column - 1 - _LEAD_ON_PHONE) > 1:
            line, column = f"…{line[cut:]}", column - cut + 1
        st.code(text.pointed_at(line, column), language=None)


def warning_words(warning: str) -> str:
    """Write a warning as Markdown, without its other readings, for which the page has buttons."""
    return text.markdown(text.sentence(text.capitalised(getattr(warning, "what", warning))))


def show_wrong_kind(kind: str) -> None:
    topics = visitor().topics
    routes = dict.fromkeys(
        topics.route_of(key) for key, view in topics.views.items() if view.takes(kind)
    )
    st.warning(
        f"This is {KIND_LABELS.get(kind, kind)}, which this page does not take. "
        f"Open it on {' or '.join(route.title for route in routes)}."
    )
    with st.container(horizontal=True):
        for route in routes:
            st.page_link(route.script, label=route.title, icon=":material/arrow_forward:")
