"""The Compare page's sidebar: where the instances come from, the methods and their options."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.compare.batch import problem_for
from boolflow.compare.choices import EXAMPLE, GENERATE, MODES, UPLOAD, Choices, SavedTable
from boolflow.compare.draft import APP_RUNS, families_for
from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.figures import SweepOutcome
from boolflow.sharing.envelope import is_saved_run
from boolflow.state.setup import within_app_limits
from boolflow.state.sources import Uploaded
from boolflow.widgets.inputs import bound, bound_box, overridden, parameter_grid, reporting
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
    _methods(chosen)
    _compared(chosen)
    _options(chosen)


def _experiment(chosen: Choices) -> None:
    st.selectbox(
        "Experiment",
        EXPERIMENTS,
        format_func=lambda key: EXPERIMENTS[key].title,
        label_visibility="collapsed",
        **bound("compare-experiment", chosen.experiment, chosen.pick_experiment),
    )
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

    st.selectbox(
        "Problem",
        PROBLEM_NAMES,
        format_func=lambda name: problem_named(name).label,
        **bound("compare-problem", chosen.draft.problem, pick),
    )


def _family(chosen: Choices) -> None:
    draft = chosen.draft
    family = family_named(str(draft.family))
    prefix = f"compare-{draft.problem}-{family.name}"
    options = comparable_options(problem_named(draft.problem))
    numeric = (option for option in options if option.type in (int, float))
    labels = {parameter.name: parameter.label for parameter in (*family.parameters, *numeric)}

    def pick_family(name: str) -> None:
        if chosen.draft.is_like(draft):
            chosen.drafts[chosen.mode] = chosen.draft.with_family(name)

    def pick_axis(name: str) -> None:
        if chosen.draft.is_like(draft):
            chosen.drafts[chosen.mode] = chosen.draft.with_axis(name)

    def change(name: str, value: Any) -> None:
        value = _typed(value) if isinstance(value, str) else value
        chosen.edit_as_drawn(draft, parameters={**chosen.draft.parameters, name: value})

    st.selectbox(
        "Family",
        dict.fromkeys((*families_for(draft.problem), family.name)),
        format_func=lambda name: family_named(name).label,
        help=family.description,
        **bound(f"compare-{draft.problem}-family", family.name, pick_family),
    )
    st.selectbox(
        "Vary",
        labels,
        format_func=labels.__getitem__,
        **bound(f"{prefix}-axis", draft.axis, pick_axis),
    )
    if draft.axis in draft.compared:
        _option_values(chosen, draft.axis, "Values")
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
        st.selectbox(
            "Plot against",
            dict.fromkeys(
                SweepOutcome.of(table.sweep, [], name).axis for name in table.sweep.varied
            ),
            format_func=outcome.parameter_label,
            **bound("compare-table-axis", outcome.axis, partial(setattr, chosen, "table_axis")),
        )


def _methods(chosen: Choices) -> None:
    draft = chosen.draft
    methods = problem_named(draft.problem).methods

    def choose(names: list[str]) -> None:
        # The last method cannot be taken away.
        if kept := tuple(name for name in methods if name in names):
            chosen.edit_as_drawn(draft, methods=kept)

    method_picker(f"compare-{draft.problem}", methods, draft.methods, choose)


def _compared(chosen: Choices) -> None:
    draft = chosen.draft
    options = comparable_options(problem_named(draft.problem))
    labels = {option.name: option.label for option in options if option.name != draft.axis}
    compared = [name for name in draft.compared if name in labels]

    def choose(names: list[str]) -> None:
        if chosen.draft.is_like(draft):
            chosen.drafts[chosen.mode] = chosen.draft.comparing([*names, chosen.draft.axis])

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
    draft = chosen.draft

    def change(values: str) -> None:
        if name in chosen.draft.compared:
            chosen.edit_as_drawn(draft, compared={**chosen.draft.compared, name: _typed(values)})

    key = f"compare-{draft.problem}-{name}-values"
    st.text_input(label, help=_VALUES_HELP, **bound_box(key, draft.compared[name], change))


def _typed(values: str) -> str:
    # A range copied from a message has the invisible joiners that keep its colons plain.
    return values.replace("\u2060", "")


def _options(chosen: Choices) -> None:
    draft = chosen.draft
    options = within_app_limits(sweep_options(problem_named(draft.problem)))

    def change(name: str, value: Any) -> None:
        chosen.edit_as_drawn(draft, options={**chosen.draft.options, name: value})

    def change_reading(name: str, value: str | None) -> None:
        chosen.edit_as_drawn(draft, reading={**chosen.draft.reading, name: value})

    counts = {"repeats": draft.repeats, "seed": draft.seed}
    parameter_grid(
        (_REPEATS, _FIRST_SEED),
        "compare",
        counts,
        lambda name, to: chosen.edit_as_drawn(draft, **{name: to}),
    )
    with st.expander("More options"):
        values = {name: option.default for name, option in options.items()} | draft.options
        idle = dict.fromkeys(draft.compared, "compared")
        parameter_grid(options.values(), f"compare-{draft.problem}", values, change, idle)
        if draft.family is None:
            parameter_grid([_FORMAT], "compare", {"format": None} | draft.reading, change_reading)
        if draft.family is None and "graph" in problem_named(draft.problem).kinds:
            parameter_grid(
                [_DIRECTION], "compare", {"direction": None} | draft.reading, change_reading
            )
            columns, report = draft.reading.get("columns") or "", partial(change_reading, "columns")
            st.text_input(
                "Columns of tables",
                placeholder="From,To,Capacity",
                help="By heading, or by number from 1.",
                **bound_box("compare-columns", columns, report),
            )
        if draft.family is None and draft.problem == "flow":
            for end in ("source", "sink"):
                name, report = draft.reading.get(end) or "", partial(change_reading, end)
                st.text_input(
                    end.title(),
                    placeholder="as in each file",
                    **bound_box(f"compare-{end}", name, report),
                )
