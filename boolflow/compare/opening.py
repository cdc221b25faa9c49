"""Opening one run of a sweep on its problem's own page."""

from collections.abc import Iterable

import streamlit as st

from boolflow.state.setup import LONGEST_TIME_LIMIT
from boolflow.state.sources import Generated, Source, Uploaded
from boolflow.widgets.handover import open_on_page
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.experiments.files import File
from core.experiments.rows import run_options
from core.experiments.sweep import Case, Sweep


def source_of(sweep: Sweep, case: Case, uploads: Iterable[File]) -> Source | None:
    """Return the run's instance, or None for a file that the visitor has not uploaded."""
    if not isinstance(case.instance, File):
        return Generated(str(sweep.family), case.instance, case.seed)
    reading = {name: value for name, value in sweep.reading if name != "form"}
    for file in uploads:
        if file.digest == case.instance.digest and isinstance(file.content, bytes):
            return Uploaded(file.name, file.content, **reading)
    return None


def open_run(sweep: Sweep, case: Case, uploads: Iterable[File]) -> None:
    """Open the run's instance on its page, with all of the sweep's methods."""
    source = source_of(sweep, case, uploads)
    if source is None:
        assert isinstance(case.instance, File)
        name = text.markdown(case.instance.name)
        st.info(f"A table holds only the name of {name}. To open it, upload it with the table.")
        return
    options = run_options(sweep, case)
    options["time_limit"] = min(options["time_limit"], LONGEST_TIME_LIMIT)
    view = visitor().topics.view_of(sweep.problem)
    if view.takes("dnf") and getattr(visitor().instance(source, view), "kind", "") == "cnf":
        # The counting page takes only DNFs; a CNF is counted on the layers page.
        open_on_page("layers", source, options={"time_limit": options["time_limit"]})
    else:
        open_on_page(view.key, source, sweep.methods, options)
