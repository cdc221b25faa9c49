"""A page's part in users' own methods: how to add one, Check, and the textbook's code."""

from functools import partial
from typing import Any

import streamlit as st

from boolflow.state.jobs import Job
from boolflow.state.own_files import OWN_FILES
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed
from boolflow.textbook import textbook_code
from boolflow.widgets.live import watch_jobs
from boolflow.widgets.source_picker import choose
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.custom.checking import Verdict
from core.custom.isolated_check import checked
from core.problem import Method
from core.registry import PROBLEM_NAMES


def _commands(problem: str) -> str:
    return f"`boolflow new {problem} > mine.py`, then `boolflow --with mine.py`"


def _chosen_own(setup: Setup) -> list[Method[Any]]:
    return [each for each in map(setup.view.problem.method, setup.methods) if each.origin]


def check_button(setup: Setup) -> None:
    if _chosen_own(setup):
        st.button(
            "Check",
            icon=":material/rule:",
            help="Try your chosen methods on small instances, against the exact answer.",
            on_click=setattr,
            args=(setup, "check", (OWN_FILES.version, False)),
        )


def how_to_add(setup: Setup) -> None:
    if setup.view.problem.name in PROBLEM_NAMES:
        st.caption(f"Add your own method: {_commands(setup.view.problem.name)}")


def show_checks(setup: Setup) -> None:
    """Run the checks that were asked for, and open the first counterexample once."""
    if setup.check is None or setup.check[0] != OWN_FILES.version:
        return
    methods = _chosen_own(setup)
    jobs = [
        visitor().job(("check", each), f"Checking {each.label}", partial(checked, each.origin))
        for each in methods
    ]
    with st.container(horizontal=True, vertical_alignment="center"):
        ended = watch_jobs("check", jobs, lambda: _show_verdicts(setup, jobs))
        if ended and jobs:
            st.button("Dismiss", key="dismiss-check", on_click=setattr, args=(setup, "check", None))
    if not ended or setup.check[1]:
        return
    setup.check = (OWN_FILES.version, True)
    if found := next((job.value for job in jobs if job.value and job.value.counterexample), None):
        choose(setup, Typed(found.counterexample or ""))
        st.rerun()


def _show_verdicts(setup: Setup, jobs: list[Job[Verdict]]) -> None:
    for job in jobs:
        if job.error is not None:
            st.error(text.markdown(text.error(job.error)))
        if (verdict := job.value) is None:
            continue
        name = f"**{text.markdown(verdict.method)}**"
        if verdict.passed:
            st.success(f"{name} passed, which is no proof. {_with_code(verdict.tried)}")
            continue
        with st.container(horizontal=True, vertical_alignment="center"):
            st.error(f"{name} failed: {_with_code(verdict.fault or '')}")
            typed = Typed(verdict.counterexample or "")
            if setup.source != typed and st.button("Open", key=f"open-{verdict.method}"):
                choose(setup, typed)
                st.rerun()


def _with_code(words: str) -> str:
    """Escape all but what stands between backticks, which Markdown shows as it is."""
    pieces = words.split("`")
    return "".join(
        f"`{piece}`" if place % 2 and piece.strip() else text.markdown(piece)
        for place, piece in enumerate(pieces)
    )


def show_textbook_code(setup: Setup) -> None:
    if (problem := setup.view.problem.name) not in PROBLEM_NAMES:
        return
    box = st.expander("The textbook's algorithm in Python", key="textbook", on_change="rerun")
    if box.open:
        box.caption(f"To change it and run it here: {_commands(problem)}")
        box.code(textbook_code(problem), language="python", line_numbers=True)
