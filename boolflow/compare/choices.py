"""Everything a visitor has chosen on the Compare page. The sidebar edits it; a link restores it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from boolflow.compare.draft import Draft
from boolflow.compare.experiments import EXPERIMENTS, FIRST, experiment_for
from boolflow.compare.figures import CACTUS
from boolflow.compare.figures.outcome import Lines
from boolflow.state.sources import Uploaded
from core.errors import InputError
from core.experiments.files import File
from core.experiments.rows import Row
from core.experiments.sweep import Sweep
from core.experiments.table import is_table, read_table
from core.limits import Limit

EXAMPLE, GENERATE, UPLOAD = MODES = ("Example", "Generate", "Upload")
TABS = ("Runs", "Theory")
APP_TABLE_ROWS = Limit(100_000, "rows in a table that the app opens")


@dataclass(frozen=True)
class SavedTable:
    file: Uploaded
    sweep: Sweep
    rows: list[Row]

    @classmethod
    def of(cls, file: Uploaded) -> "SavedTable":
        table = read_table(file.content, APP_TABLE_ROWS)
        if table.sweep is None:
            raise InputError("this table has no runs yet")
        return cls(file, table.sweep, table.rows)


def _opening_drafts() -> dict[str, Draft]:
    for_files = Draft(problem=FIRST.draft.problem, methods=FIRST.draft.methods)
    return {EXAMPLE: FIRST.draft, GENERATE: FIRST.draft, UPLOAD: for_files}


@dataclass
class Choices:
    """Each way of input keeps its own draft, so switching between them loses nothing."""

    mode: str = EXAMPLE
    experiment: str = FIRST.key
    drafts: dict[str, Draft] = field(default_factory=_opening_drafts)
    # An uploaded table is shown in place of a sweep of the uploaded files.
    table: SavedTable | InputError | None = None
    table_axis: str = ""
    # Whether the visitor picked the problem for the files, which then stays if it takes them.
    is_problem_picked: bool = False
    # By mode. One that the runs have no values for stands for the first that they do.
    measures: dict[str, str] = field(default_factory=dict)
    file_plot: str = CACTUS
    lines: Lines = field(default_factory=Lines)
    tab: str = TABS[0]
    # By mode, the latest sweep that ran and its rows, which the next one need not run again.
    latest: dict[str, tuple[Sweep, list[Row]]] = field(default_factory=dict)
    # The upload box forgets its files when the page is left; the batch does not.
    in_box: list[Uploaded] = field(default_factory=list)

    @property
    def draft(self) -> Draft:
        return self.drafts[self.mode]

    @property
    def shown_table(self) -> SavedTable | InputError | None:
        return self.table if self.mode == UPLOAD else None

    @property
    def measure(self) -> str:
        usual = EXPERIMENTS[self.experiment].measure if self.mode == EXAMPLE else ""
        return self.measures.get(self.mode, usual)

    @property
    def earlier_uploads(self) -> list[Uploaded]:
        """What was uploaded and is no longer listed in the box."""
        files = self.drafts[UPLOAD].files
        batch = [Uploaded(f.name, f.content) for f in files if isinstance(f.content, bytes)]
        batch += [self.table.file] if isinstance(self.table, SavedTable) else []
        listed = {file.content for file in self.in_box}
        return [file for file in batch if file.content not in listed]

    def edit(self, **changes: object) -> None:
        self.drafts[self.mode] = replace(self.draft, **changes)  # type: ignore[arg-type]

    def editor(self, make: Callable[..., Draft]) -> Callable[..., None]:
        """Return a widget's callback, which replaces the draft by `make(draft, *values)`.

        Several widgets can report in one rerun. Once one of them has changed the problem or the
        family, the others belong to controls that have gone, and are not heard.
        """
        drawn = self.draft.problem, self.draft.family

        def report(*values: Any) -> None:
            if (self.draft.problem, self.draft.family) == drawn:
                self.drafts[self.mode] = make(self.draft, *values)

        return report

    def setter(self, table: str) -> Callable[[str, Any], None]:
        """Return a callback that sets one entry in a table of the draft, such as its options."""
        return self.editor(lambda draft, name, value: draft.with_entry(table, name, value))

    def pick_experiment(self, key: str) -> None:
        self.experiment, self.drafts[EXAMPLE] = key, EXPERIMENTS[key].draft
        self.measures.pop(EXAMPLE, None)

    def take_example_further(self) -> None:
        self.drafts[GENERATE], self.measures[GENERATE] = self.draft, self.measure
        if EXAMPLE in self.latest:
            self.latest[GENERATE] = self.latest[EXAMPLE]
        self.mode = GENERATE

    def pick_problem(self, name: str) -> None:
        """A family starts as that problem's ready-made experiment; files stay."""
        usual = experiment_for(name)
        if self.mode == UPLOAD:
            self.edit(
                problem=name, methods=usual.draft.methods, options={}, compared={}, reading={}
            )
        else:
            self.drafts[self.mode], self.measures[self.mode] = usual.draft, usual.measure

    def fill_box(self, uploads: list[Uploaded]) -> None:
        given = {file.content for file in uploads}
        self.upload([*(f for f in self.earlier_uploads if f.content not in given), *uploads])
        self.in_box = uploads

    def upload(self, uploads: list[Uploaded]) -> None:
        """Instances, a table, or a table with the files that it names."""
        tables = [file for file in uploads if is_table(file.content)]
        others = (file for file in uploads if not is_table(file.content))
        self.edit(files=tuple(File.of_bytes(file.name, file.content) for file in others))
        try:
            self.table = SavedTable.of(tables[-1]) if tables else None
        except InputError as error:
            self.table = error.with_traceback(None)


def choices() -> Choices:
    if "compare" not in st.session_state:
        st.session_state.compare = Choices()
    return st.session_state.compare
