"""The Compare page's sidebar: where the instances come from, the methods and their options."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.compare.batch import problem_for
from boolflow.compare.choices import EXAMPLE, GENERATE, MODES, UPLOAD, Choices, SavedTable
from boolflow.compare.draft import APP_RUNS, Draft, families_for
from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.figures import SweepOutcome
from boolflow.sharing.envelope import is_saved_run
from boolflow.state.setup import within_app_limits
from boolflow.state.sources import Uploaded
from boolflow.widgets.inputs import (
    bound,
    bound_box,
    dropdown,
    labels_of,
    overridden,
    parameter_grid,
    reporting,
)
from boolflow.widgets.sidebar import method_picker, mode_picker
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.experiments.sweep import REPEATS, comparable_options, sweep_options
from core.formats import FORMATS
from core.generators import family_named
from core.parameters import SEED, Parameter
from core.registry import PROBLEM_NAMES, problem_named

_REPEATS = replace(REPEATS, high=APP_RUNS.most)
_FIRST_SEED = replace(SEED, label="First seed")
_DIRECTION = Parameter(
    "direction", "Edges go", str, None, choices={"one-way": "One way", "two-way": "Both ways"}
)
_FORMAT = Parameter("format", "Read the files as", str, None, choices=FORMATS)
_VALUES_HELP = "A list such as `10, 15, 20`, or a range start:end:step, such as `10:50:5`."


def sidebar(chosen: Choices) -> None:
    mode_picker("compare", MODES, chosen.mode, partial(setattr, chosen, "mode"))
    if chosen.mode == EXAMPLE:
        _experiment(chosen)
    elif chosen.mode == GENERATE:
        _problem(chosen)
        _family(chosen)
    else:
        _uploads(chosen)
        if chosen.table is not None:
            return
        _problem(chosen)
    draft, choose = chosen.draft, chosen.editor(Draft.with_methods)
    methods = problem_named(draft.problem).methods
    method_picker(f"compare-{draft.problem}", methods, draft.methods, choose)
    _compared(chosen)
    _options(chosen)


def _experiment(chosen: Choices) -> None:
    titles = {key: experiment.title for key, experiment in EXPERIMENTS.items()}
    choice = bound("compare-experiment", chosen.experiment, chosen.pick_experiment)
    dropdown("Experiment", titles, labelled=False, **choice)
    st.caption(EXPERIMENTS[chosen.experiment].description)
    st.button(
        "Change the instances",
        icon=":material/tune:",
        width="stretch",
        on_click=chosen.take_example_further,
    )


def _problem(chosen: Choices) -> None:
    def pick(name: str) -> None:
        chosen.is_problem_picked |= chosen.mode == UPLOAD
        chosen.pick_problem(name)

    problems = labels_of(PROBLEM_NAMES, problem_named)
    dropdown("Problem", problems, **bound("compare-problem", chosen.draft.problem, pick))


def _family(chosen: Choices) -> None:
    draft = chosen.draft
    family = family_named(str(draft.family))
    prefix = f"compare-{draft.problem}-{family.name}"
    options = comparable_options(problem_named(draft.problem))
    numeric = (option for option in options if option.type in (int, float))
    labels = {parameter.name: parameter.label for parameter in (*family.parameters, *numeric)}
    families = labels_of((*families_for(draft.problem), family.name), family_named)
    choice = bound(f"compare-{draft.problem}-family", family.name, chosen.editor(Draft.with_family))
    dropdown("Family", families, help=family.description, **choice)
    dropdown("Vary", labels, **bound(f"{prefix}-axis", draft.axis, chosen.editor(Draft.with_axis)))
    if draft.axis in draft.compared:
        _option_values(chosen, draft.axis, "Values")
    change = chosen.setter("parameters")
    values = {each.name: each.default for each in family.parameters} | draft.parameters
    listed = [name for name, value in draft.parameters.items() if isinstance(value, str)]
    for name in sorted(listed, key=lambda name: name != draft.axis):
        st.text_input(
            "Values" if name == draft.axis else f"{labels[name]}, a line for each",
            help=_VALUES_HELP,
            **bound_box(f"{prefix}-{name}-values", values[name], partial(change, name)),
        )
    held = (each for each in family.parameters if each.name not in listed)
    parameter_grid(held, prefix, values, change, overridden(family, values, listed))


def _uploads(chosen: Choices) -> None:
    def receive(files: list[Any]) -> None:
        uploads = [Uploaded(file.name, file.getvalue()) for file in files]
        if uploads and is_saved_run(uploads[-1].content):
            visitor().saved_run = uploads[-1].content
            return
        chosen.fill_box([file for file in uploads if not is_saved_run(file.content)])
        if uploads and chosen.table is None:
            problem = problem_for(
                chosen.draft.files, chosen.draft.problem, chosen.is_problem_picked
            )
            if problem != chosen.draft.problem:
                chosen.pick_problem(problem)

    # No type filter: real files have names such as x.cnf.gz, or no extension.
    listed = st.file_uploader(
        "Files",
        accept_multiple_files=True,
        label_visibility="collapsed",
        **reporting("compare-files", receive),
    )
    if not listed:
        chosen.in_box = []
    if earlier := chosen.earlier_uploads:
        words = f"Remove {text.counted(len(earlier), 'earlier file')}"
        st.button(words, on_click=chosen.upload, args=(chosen.in_box,))
    if isinstance(chosen.table, SavedTable):
        _about_table(chosen, chosen.table)
    elif chosen.draft.files:
        st.caption(f"Using {text.counted(len(chosen.draft.files), 'file')}")


def _about_table(chosen: Choices, table: SavedTable) -> None:
    st.caption(f"Using {text.markdown(table.file.name)}")
    if table.sweep.family and len(table.sweep.varied) > 1:
        outcome = SweepOutcome.of(table.sweep, [], chosen.table_axis)
        axes = (SweepOutcome.of(table.sweep, [], name).axis for name in table.sweep.varied)
        choice = bound("compare-table-axis", outcome.axis, partial(setattr, chosen, "table_axis"))
        dropdown("Plot against", {axis: outcome.parameter_label(axis) for axis in axes}, **choice)


def _compared(chosen: Choices) -> None:
    draft = chosen.draft
    options = comparable_options(problem_named(draft.problem))
    labels = {option.name: option.label for option in options if option.name != draft.axis}
    compared = [name for name in draft.compared if name in labels]
    choose = chosen.editor(lambda now, names: now.comparing([*names, now.axis]))
    if labels:
        st.multiselect(
            "Compare options",
            labels,
            format_func=labels.__getitem__,
            placeholder="Compare options…",
            label_visibility="collapsed",
            **bound(f"compare-{draft.problem}-compared", compared, choose),
        )
    for name in compared:
        _option_values(chosen, name, f"{labels[name]}, a line for each")


def _option_values(chosen: Choices, name: str, label: str) -> None:
    draft, change = chosen.draft, partial(chosen.setter("compared"), name)
    key = f"compare-{draft.problem}-{name}-values"
    st.text_input(label, help=_VALUES_HELP, **bound_box(key, draft.compared[name], change))


def _options(chosen: Choices) -> None:
    draft = chosen.draft
    counts = {"repeats": draft.repeats, "seed": draft.seed}
    change = chosen.editor(lambda now, name, value: replace(now, **{name: value}))
    parameter_grid((_REPEATS, _FIRST_SEED), "compare", counts, change)
    # A closed box's controls would still be built, and hold up the page's first plot.
    if not (more := st.expander("More options", key="more-options", on_change="rerun")).open:
        return
    with more:
        options = within_app_limits(sweep_options(problem_named(draft.problem))).values()
        change, idle = chosen.setter("options"), dict.fromkeys(draft.compared, "compared")
        parameter_grid(options, f"compare-{draft.problem}", draft.options, change, idle)
        if draft.family is None:
            _reading(draft, chosen.setter("reading"))


def _reading(draft: Draft, change: Callable[[str, Any], None]) -> None:
    def box(name: str, label: str, **look: Any) -> None:
        typed = bound_box(f"compare-{name}", draft.reading.get(name) or "", partial(change, name))
        st.text_input(label, **look, **typed)

    parameter_grid([_FORMAT], "compare", draft.reading, change)
    if "graph" in problem_named(draft.problem).kinds:
        parameter_grid([_DIRECTION], "compare", draft.reading, change)
        how = "By heading, or by number from 1."
        box("columns", "Columns of tables", placeholder="From,To,Capacity", help=how)
    if "terminals" in problem_named(draft.problem).uses:
        for end in ("source", "sink"):
            box(end, end.title(), placeholder="as in each file")
