"""Homework sheets, under Export."""

from functools import partial

import streamlit as st

from boolflow.state.view import View
from boolflow.widgets.export import download
from boolflow.widgets.inputs import bound, dropdown, labels_of, parameter_grid
from boolflow.widgets.live import watch
from boolflow.worksheets.variants import VARIANTS, Homework, homework
from core.parameters import SEED


def worksheet_maker(view: View) -> None:
    """Draw the settings, and once asked, make the variants and offer their files."""
    if (sheet := view.worksheet) is None:
        return
    key = f"{view.key}-worksheet"
    with st.expander("Homework sheets"):
        st.caption(f"Variants of equal work, with a key. In each, {sheet.idea}.")
        chosen = st.session_state.setdefault(key, {"method": next(iter(sheet.tasks))})
        methods = labels_of(sheet.tasks, view.problem.method)
        choose = partial(chosen.__setitem__, "method")
        dropdown("Method", methods, **bound(f"{key}-method", chosen["method"], choose))
        parameter_grid((*sheet.sizes, VARIANTS, SEED), key, chosen, chosen.__setitem__)
        sizes = {each.name: chosen.get(each.name, each.default) for each in sheet.sizes}
        count, seed = (chosen.get(each.name, each.default) for each in (VARIANTS, SEED))
        wanted = (chosen["method"], count, seed, sizes)
        if chosen.get("made") != wanted:
            ask = partial(chosen.__setitem__, "made", wanted)
            st.button("Make the sheets", on_click=ask, width="stretch")
            return

        def offer(made: Homework, _running: bool) -> None:
            # It loads the typesetter, for which no page's first plot should wait.
            from boolflow.worksheets.files import zipped

            if made.warning:
                st.warning(made.warning)
            label, name = "Sheet and key, as HTML and LaTeX", f"{view.problem.name}-{seed}.zip"
            download(label, partial(zipped, made), name, "application/zip")

        watch("Homework", (key, str(wanted)), lambda _: homework(view, *wanted), offer)
