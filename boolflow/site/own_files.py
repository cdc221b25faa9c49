"""Keeping a visitor's pages in step with the files of `boolflow --with`."""

from dataclasses import replace

import streamlit as st

from boolflow.compare.choices import choices
from boolflow.state.own_files import OWN_FILES
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.registry import problem_named

_LOOK_SECONDS = 1.0


def follow_own_files() -> None:
    if not OWN_FILES.paths:
        return
    version = OWN_FILES.refresh()
    for setup in visitor().setups.values():
        setup.take_own_methods()
    drafts = choices().drafts
    for mode, draft in drafts.items():
        problem = problem_named(draft.problem)
        if (kept := tuple(filter(problem.methods.__contains__, draft.methods))) != draft.methods:
            drafts[mode] = replace(draft, methods=kept or (problem.default_method,))

    def look() -> None:
        if OWN_FILES.refresh() != version:
            st.rerun()
        if OWN_FILES.error:
            st.error(text.markdown(f"{OWN_FILES.error}. Its last good version is still in use."))

    st.fragment(look, run_every=_LOOK_SECONDS)()
