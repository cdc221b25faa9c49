"""A table on disk that grows by one row a run, and that a later sweep can resume."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from core.errors import InputError
from core.experiments.files import File
from core.experiments.rows import Row
from core.experiments.sweep import Case, Sweep
from core.experiments.table import Table, columns_of, differences, line, read_table, row_line
from core.experiments.values import value_text, values_text
from core.generators import family_named


class TableWriter:
    """`rows` holds those that the table began with and those added since."""

    def __init__(self, stream: BinaryIO, sweep: Sweep, resumed: Table | None = None) -> None:
        self._stream, self._sweep = stream, sweep
        self._columns = columns_of(sweep) if resumed is None else resumed.columns
        self.rows: list[Row] = [] if resumed is None else list(resumed.rows)
        if resumed is None:
            self._write(line(self._columns))

    def add(self, row: Row) -> None:
        self._write(row_line(self._sweep, row, self._columns))
        self.rows.append(row)

    def _write(self, text: str) -> None:
        self._stream.write(text.encode())
        self._stream.flush()


@contextmanager
def table_at(path: Path, sweep: Sweep) -> Iterator[TableWriter]:
    """Start a table, or resume one whose rows are all runs of this sweep. Others are left alone."""
    if path.exists() and not path.is_file():
        raise InputError("this is not an ordinary file")
    with path.open("a+b") as stream:
        _lock(stream)
        stream.seek(0)
        content = stream.read()
        if line(columns_of(sweep)).encode().startswith(content):
            stream.truncate(0)
            yield TableWriter(stream, sweep)
            return
        table = read_table(content)
        _check_belongs(table, sweep)
        stream.truncate(table.whole_bytes)
        if not content[: table.whole_bytes].endswith((b"\n", b"\r")):
            stream.write(b"\n")
        yield TableWriter(stream, sweep, table)


def _lock(stream: BinaryIO) -> None:
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError("another sweep is writing to it") from None
        except OSError:
            pass  # Some network file systems have no locks.


def _check_belongs(table: Table, sweep: Sweep) -> None:
    if table.sweep is not None and table.sweep.conditions != sweep.conditions:
        raise InputError(f"it holds a different sweep, with {differences(table.sweep, sweep)} here")
    for row in table.rows:
        if not sweep.holds(row.case):
            raise InputError(f"it holds a different sweep, with {_stranger(row.case, sweep)}")
    for column in _needed_columns(sweep):
        if column not in table.columns:
            raise InputError(f"it holds a different sweep, with no column {column}")


def _stranger(case: Case, sweep: Sweep) -> str:
    """The part of a case that the sweep does not have."""
    if isinstance(case.instance, File):
        if case.instance not in sweep.files:
            is_named = any(file.name == case.instance.name for file in sweep.files)
            return f"{'other content in' if is_named else 'the file'} {case.instance.name}"
    else:
        for name, value in case.instance:
            if value not in dict(sweep.parameters)[name]:
                return f"{name} = {value_text(value) or 'none'}"
    for name, value in case.options:
        if value not in (values := sweep.option_values[name]):
            found, expected = value_text(value) or "none", values_text(values, ", ") or "none"
            return f"{name} = {found}, against {expected} here"
    return f"seed = {case.seed}" if case.method in sweep.methods else f"method = {case.method}"


def _needed_columns(sweep: Sweep) -> list[str]:
    """A table from an earlier release lacks later settings, and can only have their defaults."""
    options = {name: (value,) for name, value in sweep.options} | dict(sweep.compared)
    needed = [f"read_{name}" for name, _ in sweep.reading] + [
        f"option_{option.name}"
        for option in sweep.problem.options
        if options.get(option.name) not in (None, (option.default,))
    ]
    needed += ["code"] * bool(sweep.code)
    if sweep.family is None:
        return ["file", "digest", *needed]
    values = dict(sweep.parameters)
    parameters = family_named(sweep.family).parameters
    changed = (each.name for each in parameters if values[each.name] != (each.default,))
    return ["family", *needed, *(f"param_{name}" for name in changed)]
