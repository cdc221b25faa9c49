"""The shape that every algorithm page shares."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from boolflow import text
from boolflow.routes import route_of
from boolflow.sharing.state import state_of
from boolflow.views.view import View
from boolflow.widgets.chart import learn_screen_width
from boolflow.widgets.inputs import bound
from boolflow.widgets.page_export import page_export_button
from boolflow.widgets.problems import show_error, show_wrong_kind
from boolflow.widgets.results import Runs, show_results
from boolflow.widgets.share import share_button
from boolflow.widgets.sidebar import method_picker, option_inputs
from boolflow.widgets.source_picker import source_picker
from boolflow.widgets.tabs import show_tabs
from boolflow.widgets.visitor import visitor
from core.errors import InputError


@dataclass(frozen=True)
class Topic:
    """A view with its words, in Markdown. `name` labels it where a page has several."""

    view: View
    title: str
    sentence: str
    theory: str
    name: str = ""


def show_page(*topics: Topic) -> None:
    with st.sidebar:
        topic = _topic_picker(topics)
        setup = visitor().setup(topic.view)
        instance = source_picker(setup)
        method_picker(
            topic.view.key, topic.view.problem.methods, setup.methods, setup.choose_methods
        )
        option_inputs(setup)

    with st.container(gap="xsmall"):
        actions = page_header(topic.title, topic.sentence)
        if instance is None:
            st.info("Choose a file in the sidebar.", icon=":material/upload:")
        elif isinstance(instance, InputError):
            show_error(instance)
        elif not topic.view.takes(instance.kind):
            show_wrong_kind(instance.kind)
        else:
            runs = Runs(visitor(), setup, instance)
            ended = show_results(setup, runs)
            with st.container():
                _warnings(instance.warnings)
                if ended and topic.view.below_plot and (outcome := runs.outcome()):
                    topic.view.below_plot(outcome)
            show_tabs(setup, runs, ended, topic.theory)
            with actions:
                share_button(partial(state_of, setup))
                page_export_button(topic.title, setup, runs)


def page_header(title: str, sentence: str) -> st.delta_generator.DeltaGenerator:
    """Draw the title and its sentence; return the place for Share and Export."""
    with st.container(horizontal=True, vertical_alignment="center", key="page-header"):
        with st.container(gap=None):
            learn_screen_width()
            st.title(title, anchor=False)
            st.markdown(sentence)
        return st.container(horizontal=True, width="content", gap="xsmall")


def _topic_picker(topics: tuple[Topic, ...]) -> Topic:
    by_key = {topic.view.key: topic for topic in topics}
    path, open_views = route_of(topics[0].view.key).path, visitor().open_views
    current = open_views.get(path, topics[0].view.key)
    if len(topics) > 1:
        st.segmented_control(
            "Problem",
            by_key,
            required=True,
            format_func=lambda key: by_key[key].name,
            label_visibility="collapsed",
            width="stretch",
            **bound(f"{path}-topic", current, lambda key: open_views.update({path: key})),
        )
    return by_key[current]


def _warnings(warnings: tuple[str, ...]) -> None:
    if warnings:
        more = f" The Instance tab lists {len(warnings) - 1} more." if len(warnings) > 1 else ""
        st.warning(text.markdown(text.warning(warnings[0])) + more, icon=":material/warning:")
