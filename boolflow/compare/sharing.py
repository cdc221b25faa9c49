"""The Compare page's state as JSON values, and back with every value checked."""

from typing import Any

from boolflow.compare.choices import EXAMPLE, GENERATE, TABS, UPLOAD, Choices, SavedTable
from boolflow.compare.draft import APP_FILES, Draft
from boolflow.compare.experiments import EXPERIMENTS
from boolflow.compare.figures import CACTUS, FILE_PLOTS, SweepOutcome
from boolflow.compare.figures.outcome import X_SCALES, Lines
from boolflow.sharing.envelope import entry
from boolflow.sharing.state import source_from, source_state
from boolflow.state.sources import Uploaded
from core.errors import InputError
from core.experiments.files import File
from core.experiments.sweep import READING, Sweep
from core.experiments.values import values_text


def state_of(chosen: Choices) -> dict[str, Any]:
    """Return the state. It has all of an experiment's settings, so it outlives the experiment."""
    shown: dict[str, Any] = {"measure": chosen.measure, "plot": chosen.file_plot, "tab": chosen.tab}
    shown |= chosen.lines._asdict() if chosen.lines != Lines() else {}
    if isinstance(chosen.shown_table, InputError):
        raise chosen.shown_table.with_traceback(None)
    if isinstance(chosen.shown_table, SavedTable):
        table = source_state(chosen.shown_table.file)
        return {"view": "compare", "table": table, "axis": chosen.table_axis, **shown}
    sweep = chosen.draft.sweep()
    state: dict[str, Any] = {"view": "compare", "problem": sweep.problem_name}
    if sweep.family is None:
        state["files"] = [
            source_state(Uploaded(file.name, file.content))
            for file in sweep.files
            if isinstance(file.content, bytes)
        ]
        state["reading"] = dict(sweep.reading)
    else:
        state |= {"family": sweep.family, "axis": chosen.draft.axis}
        state["parameters"] = {name: list(values) for name, values in sweep.parameters}
    if chosen.mode == EXAMPLE:
        state["experiment"] = chosen.experiment
    options = dict(sweep.options) | {name: list(values) for name, values in sweep.compared}
    state |= {"methods": list(sweep.methods), "options": options}
    return state | {"repeats": sweep.repeats, "seed": sweep.seed, **shown}


def apply_state(state: dict[str, Any], chosen: Choices) -> None:
    """Open a state in its own way of input. Nothing changes unless all of it is sound."""
    measure, plot, tab, axis, key = (
        entry(state, name, str, "") for name in ("measure", "plot", "tab", "axis", "experiment")
    )
    lines = Lines(
        *(entry(state, name, type(usual), usual) for name, usual in Lines()._asdict().items())
    )
    if "table" in state:
        chosen.table = SavedTable.of(_file(entry(state, "table", dict)))
        chosen.mode, chosen.table_axis = UPLOAD, axis
    else:
        draft = _draft_of(_sweep(state), axis)
        chosen.mode = UPLOAD if draft.files else GENERATE
        if key in EXPERIMENTS and _same_instances(EXPERIMENTS[key].draft, draft):
            chosen.mode, chosen.experiment = EXAMPLE, key
        chosen.drafts[chosen.mode] = draft
        if draft.files:
            chosen.table, chosen.is_problem_picked = None, True
    chosen.measures[chosen.mode] = measure
    chosen.file_plot = plot if plot in FILE_PLOTS else CACTUS
    chosen.lines = lines if lines.x_scale in X_SCALES else lines._replace(x_scale="auto")
    chosen.tab = tab if tab in TABS else TABS[0]


def _sweep(state: dict[str, Any]) -> Sweep:
    listed = entry(state, "files", list, [])
    APP_FILES.check(len(listed))
    reading = entry(state, "reading", dict, {})
    return Draft(
        problem=entry(state, "problem", str)[:40],
        methods=tuple(_methods(state)),
        family=entry(state, "family", str, None),
        parameters=entry(state, "parameters", dict, {}),
        files=tuple(File.of_bytes(file.name, file.content) for file in map(_file, listed)),
        reading={name: entry(reading, name, str, None) for name in READING},
        options=entry(state, "options", dict, {}),
        repeats=entry(state, "repeats", int, 1),
        seed=entry(state, "seed", int, 0),
    ).sweep()


def _methods(state: dict[str, Any]) -> list[str]:
    names = entry(state, "methods", list)
    if not all(isinstance(name, str) for name in names):
        raise InputError('"methods" must be a list of names')
    return [name[:40] for name in names]


def _file(state: Any) -> Uploaded:
    source = source_from(state) if isinstance(state, dict) else None
    if not isinstance(source, Uploaded):
        raise InputError('a file must be an object with "file" and "text"')
    return source


def _draft_of(sweep: Sweep, axis: str) -> Draft:
    axis = SweepOutcome.of(sweep, [], axis).axis
    return Draft(
        problem=sweep.problem_name,
        methods=sweep.methods,
        family=sweep.family,
        parameters={
            name: values_text(values, ", ") if name == axis or len(values) > 1 else values[0]
            for name, values in sweep.parameters
        },
        axis=axis,
        files=sweep.files,
        reading=dict(sweep.reading),
        options=dict(sweep.options),
        compared={name: values_text(values, ", ") for name, values in sweep.compared},
        repeats=sweep.repeats,
        seed=sweep.seed,
    )


def _same_instances(one: Draft, other: Draft) -> bool:
    def instances(draft: Draft) -> tuple[Any, ...]:
        return draft.problem, draft.family, draft.axis, draft.sweep().parameters

    return instances(one) == instances(other)
