"""A sweep's rows as a table for people: labelled columns, and only those that say something."""

from typing import Any

from boolflow.compare.figures import SweepOutcome
from boolflow.compare.figures.outcome import setting_text
from core.experiments.files import File
from core.experiments.rows import DONE, FAILED, TIMED_OUT, UNSOLVED, Row

_STATUS_WORDS = {DONE: "done", TIMED_OUT: "out of time", FAILED: "failed", UNSOLVED: "unsolved"}


def listing(outcome: SweepOutcome) -> dict[str, list[Any]]:
    rows, sweep = outcome.rows, outcome.sweep
    shown = dict.fromkeys([outcome.axis if sweep.family else "", *sweep.varied])
    columns: dict[str, list[Any]] = {
        outcome.parameter_label(name) if name else "File": [_setting(row, name) for row in rows]
        for name in shown
    }
    columns |= {
        "Method": [outcome.method_label(row.case.method) for row in rows],
        "Seed": [row.case.seed for row in rows],
        "Status": [_STATUS_WORDS[row.status] for row in rows],
    }
    if any(row.message for row in rows):
        columns["Reason"] = [row.message for row in rows]
    if sweep.family is None:
        columns |= {"Size n": [row.n for row in rows], "Size m": [row.m for row in rows]}
    for name, measure in outcome.measures.items():
        columns[measure.label] = [row.value(name) for row in rows]
    # Answers stay text, as they may be too large for a browser's numbers.
    return columns | {sweep.problem.answer_label: [row.answer for row in rows]}


def _setting(row: Row, name: str) -> Any:
    instance = row.case.instance
    if isinstance(instance, File) and not name:
        return instance.name
    value = row.case.settings[name]
    return setting_text(value) if isinstance(value, bool) else value
