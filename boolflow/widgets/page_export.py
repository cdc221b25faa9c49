"""What an algorithm page adds to Export: its instance, Python code and an offline page."""

from copy import copy
from functools import partial
from typing import Any

import streamlit as st

from boolflow.export.figures import MOST_PAGES, steps_page
from boolflow.export.offline import offline_exercise, offline_page
from boolflow.export.python import python_script
from boolflow.slides.building import PageSlides, page_of
from boolflow.state.setup import Setup
from boolflow.state.view import View
from boolflow.widgets.export import download, export_button, pdf_download
from boolflow.widgets.results import Runs
from boolflow.widgets.stepping import recorded_steps
from boolflow.widgets.visitor import visitor
from boolflow.widgets.worksheet import worksheet_maker
from core.formats import TABLE, WRITE_FORMATS, write, write_formats


def page_export_button(title: str, setup: Setup, runs: Runs) -> None:
    export_button(partial(_downloads, title, setup, runs))


def _downloads(title: str, setup: Setup, runs: Runs) -> None:
    view, methods = setup.view, setup.stepped_methods
    _instance(view, runs.instance)
    st.caption("The whole result")
    steps = recorded_steps(setup, runs.instance)
    if (outcome := runs.outcome()) is not None:
        # The file is made on another thread, while the visitor may change the setup.
        slides = PageSlides(page_of(view, visitor().topics), copy(setup), runs.instance, outcome)
        page = partial(offline_page, slides, list(visitor().exhibits.values()))
        label = "Offline web page, with the lesson" + " and the player" * (steps is not None)
        download(label, page, f"{view.key}.html", "text/html")
    if steps is not None and steps.has_exercise:
        page = partial(offline_exercise, title, view, runs.instance, methods[0], {**setup.options})
        download("Offline exercise, to hand out", page, f"{view.key}-exercise.html", "text/html")
    if steps is not None:
        _steps(setup, runs.instance, is_cut=steps.partial or steps.steps > MOST_PAGES)
    worksheet_maker(view)
    script = python_script(setup, runs.instance)
    download("Python script", lambda: script, f"boolflow_{view.key}.py", "text/x-python")
    with st.expander("Show the Python"):
        st.code(script, language="python")


def _steps(setup: Setup, instance: Any, is_cut: bool) -> None:
    view, methods, options = setup.view, setup.stepped_methods, {**setup.options}
    button, choice = st.columns([3, 2], gap="xsmall", vertical_alignment="center")
    sentences = choice.checkbox("With sentences", value=True)

    def page(asks: bool) -> str:
        traces = (view.trace_or_reason(instance, method, options) for method in methods)
        return steps_page([each for each in traces if not isinstance(each, str)], sentences, asks)

    with button:
        label = f"Up to {MOST_PAGES} steps as PDF" if is_cut else "PDF, a page a step"
        pdf_download(label, page, f"{view.key}-steps")


def _instance(view: View, instance: Any) -> None:
    if view.write is not None:
        download("Instance as text", partial(view.write, instance), f"{view.key}.txt")
        return
    choice, button = st.columns([2, 1], gap="xsmall", vertical_alignment="bottom")
    form = choice.selectbox(
        "Instance", write_formats(instance), format_func=WRITE_FORMATS.__getitem__
    )
    with button:
        name = f"instance.{TABLE[form].extension or form}"
        download("Save", partial(write, instance, form), name)
