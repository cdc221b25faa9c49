"""The Compare page's main area: facts, the plot and its reading, the table, Share and Export."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.compare import export
from boolflow.compare.choices import TABS, UPLOAD, Choices, choices
from boolflow.compare.figures import FILE_PLOTS, SweepOutcome, as_plotted, exhibit_of
from boolflow.compare.figures.outcome import X_SCALES
from boolflow.compare.listing import listing
from boolflow.compare.live import fill, shared_rows
from boolflow.compare.opening import open_run
from boolflow.compare.reading import facts, failure_sentence, key, reading
from boolflow.compare.sharing import state_of
from boolflow.compare.sidebar import sidebar
from boolflow.drawing.style import PLOT_HEIGHT
from boolflow.state.jobs import Job
from boolflow.widgets.chart import chart, let_plot_go_first
from boolflow.widgets.export import download, export_button
from boolflow.widgets.inputs import bound, bound_in_fragment, labels_of, segments
from boolflow.widgets.live import watch_jobs
from boolflow.widgets.page import page_header
from boolflow.widgets.problems import show_error
from boolflow.widgets.results import show_facts
from boolflow.widgets.share import share_button
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.errors import InputError
from core.experiments.rows import FAILED, Row
from core.experiments.table import table_text

_TABLE_REFRESH_SECONDS = 1.0

Latest = Callable[[], SweepOutcome]


def show_compare(title: str, sentence: str, theory: str) -> None:
    chosen = choices()
    with st.sidebar:
        sidebar(chosen)
    with st.container(gap="xsmall"):
        actions = page_header(title, sentence)
        try:
            latest, jobs = _started(chosen)
        except InputError as error:
            show_error(error)
            return
        if latest is None:
            st.info(
                "Choose a batch of formulas or graphs in the sidebar, or a table that an earlier "
                "sweep saved.",
                icon=":material/upload:",
            )
            return
        watch_jobs("sweep", jobs, lambda: _results(chosen, latest(), _is_running(jobs)))
        let_plot_go_first()
        _tabs(chosen, latest, _is_running(jobs), theory)
        with actions:
            share_button(lambda _step: state_of(chosen))
            export_button(lambda: _downloads(latest, chosen))


def _started(chosen: Choices) -> tuple[Latest | None, list[Job[list[Row]]]]:
    """How to get the outcome so far, and the job that adds to it. A saved table needs none."""
    mode, draft, table = chosen.mode, chosen.draft, chosen.shown_table
    if isinstance(table, InputError):
        raise table.with_traceback(None)
    if table is not None:
        saved = SweepOutcome.of(table.sweep, table.rows, chosen.table_axis)
        return lambda: saved, []
    if draft.family is None and not draft.files:
        return None, []
    sweep = draft.sweep()
    known = shared_rows(chosen.latest.get(mode), sweep)
    job = visitor().job(sweep, "Sweep", partial(fill, sweep, known))

    def latest() -> SweepOutcome:
        chosen.latest[mode] = sweep, job.value or known
        return SweepOutcome.of(*chosen.latest[mode], draft.axis)

    return latest, [job]


def _is_running(jobs: list[Job[list[Row]]]) -> bool:
    return any(job.active for job in jobs)


def _results(chosen: Choices, outcome: SweepOutcome, running: bool) -> None:
    show_facts(facts(outcome))
    if outcome.measures:
        _plot(chosen, outcome, running)
    elif running:
        with st.container(height=PLOT_HEIGHT, border=False, vertical_alignment="center"):
            words = "Waiting for the first run. After an install, it compiles for a few seconds."
            st.caption(words, text_alignment="center")
    if failure := next((row for row in outcome.rows if row.status == FAILED), None):
        st.warning(text.markdown(failure_sentence(outcome, failure)), icon=":material/warning:")


def _plot(chosen: Choices, outcome: SweepOutcome, running: bool) -> None:
    measures = outcome.measures
    measure = chosen.measure if chosen.measure in measures else next(iter(measures))
    with st.container(horizontal=True, gap="small"):
        choose = partial(chosen.measures.__setitem__, chosen.mode)
        choice = bound_in_fragment(f"compare-{outcome.sweep.problem_name}-measure", measure, choose)
        segments("Measure", labels_of(measures, measures.__getitem__), wrap=True, **choice)
        if outcome.sweep.family is None:
            pick = partial(setattr, chosen, "file_plot")
            segments(
                "Plot", FILE_PLOTS, **bound_in_fragment("compare-plot", chosen.file_plot, pick)
            )
        outcome = replace(as_plotted(outcome, chosen.file_plot), lines=chosen.lines)
        if outcome.axis:
            _line_choices(chosen)
    exhibit = exhibit_of(outcome, measure, chosen.file_plot)
    with st.container(key="main-plot"):
        selecting = {} if running else {"on_select": "rerun", "selection_mode": "points"}
        event = chart(exhibit.figure, exhibit.label, exhibit.description, **selecting)
    if not running:
        places = (point.get("customdata") for point in event.selection.points)
        _open(chosen, outcome, next((place for place in places if place is not None), None))
    with st.container(key="reading"):
        st.markdown(text.markdown(reading(outcome, measure)))
    hint = "Once the sweep ends or is stopped, select" if running else "Select"
    st.caption(f"{key(outcome, measure)} {hint} a point to open its instance.")


def _line_choices(chosen: Choices) -> None:
    def choice(name: str) -> dict[str, Any]:
        def change(value: Any) -> None:
            chosen.lines = chosen.lines._replace(**{name: value})

        return bound_in_fragment(f"compare-{name}", getattr(chosen.lines, name), change)

    look: dict[str, Any] = {"icon": ":material/tune:", "type": "tertiary", "on_change": "rerun"}
    if not (popover := st.popover("Lines", key="compare-lines", **look)).open:
        return
    with popover:
        segments("The x axis", X_SCALES, label_visibility="visible", **choice("x_scale"))
        st.toggle("Medians in place of means", **choice("medians"))
        st.toggle("Bands", **choice("bands"))


def _open(chosen: Choices, outcome: SweepOutcome, place: object) -> None:
    if isinstance(place, int) and 0 <= place < len(outcome.rows):
        open_run(outcome.sweep, outcome.rows[place].case, chosen.drafts[UPLOAD].files)


def _tabs(chosen: Choices, latest: Latest, running: bool, theory: str) -> None:
    runs, about = st.tabs(TABS, **bound("compare-tab", chosen.tab, partial(setattr, chosen, "tab")))
    if runs.open:
        with runs:
            refresh = _TABLE_REFRESH_SECONDS if running else None
            st.fragment(lambda: _table(chosen, latest(), running), run_every=refresh)()
    if about.open:
        with about:
            st.markdown(theory)


def _table(chosen: Choices, outcome: SweepOutcome, running: bool) -> None:
    st.caption("Click a heading to sort. Tick a row to open its instance.")
    numbers = st.column_config.NumberColumn(format="%.6g")
    event: Any = st.dataframe(
        listing(outcome),
        hide_index=True,
        column_config={measure.label: numbers for measure in outcome.measures.values()}
        | {"File": st.column_config.TextColumn(width="medium")},
        on_select="ignore" if running else "rerun",
        selection_mode="single-row",
        placeholder="–",
    )
    if not running:
        _open(chosen, outcome, next(iter(event.selection.rows), None))


def _downloads(latest: Latest, chosen: Choices) -> None:
    """Offer the sweep's files. Each holds the rows that have finished by the time of the click."""
    sweep = latest().sweep
    st.caption("The whole sweep")
    download(
        "Table of runs as CSV", lambda: table_text(sweep, latest().rows), "runs.csv", "text/csv"
    )
    download(
        "Offline web page",
        lambda: export.offline_page(replace(latest(), lines=chosen.lines), chosen.measure),
        "compare.html",
        "text/html",
    )
    script = partial(export.python_script, sweep)
    download("Python script", script, "boolflow_compare.py", "text/x-python")
    st.caption("The same sweep on the command line, which can also resume the table")
    st.code(export.command_line(sweep), language=None, wrap_lines=True)
