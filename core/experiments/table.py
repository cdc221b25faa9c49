"""A sweep's rows as CSV. Users keep these tables, so every later release must read them.

Each row is one line and describes its run in full. Columns are found by name. `status` comes
last and none of its values begins another, so a line that was cut short never passes for whole.
"""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from core.errors import InputError
from core.experiments.files import File
from core.experiments.rows import STATUSES, Row
from core.experiments.sweep import (
    READING,
    RUNS,
    Case,
    Sweep,
    checked_reading,
    split_options,
    sweep_options,
)
from core.experiments.values import value_text
from core.formats.text.cells import cell_text, csv_cell
from core.generators import family_named
from core.limits import Limit
from core.parameters import SEED, TIME_LIMIT, Parameter, check_all
from core.registry import problem_named

VERSION = 1
_OPENING = ("version", "problem")
_REQUIRED = (*_OPENING, "method", "seed", "status")
_SIZE = Parameter("n and m", "", int, None, low=0, high=2**63)


def columns_of(sweep: Sweep) -> list[str]:
    if sweep.family is None:
        instance = ["file", "digest", *(f"read_{name}" for name, _ in sweep.reading)]
    else:
        instance = ["family", *(f"param_{name}" for name, _ in sweep.parameters)]
    return [
        *_OPENING,
        *instance,
        *(f"option_{option.name}" for option in sweep_options(sweep.problem)),
        *["code"] * bool(sweep.code),
        *("method", "seed", "n", "m", "answer", "seconds"),
        *(f"measure_{measure.name}" for measure in sweep.problem.measures),
        *("message", "status"),
    ]


def row_line(sweep: Sweep, row: Row, columns: Sequence[str]) -> str:
    instance = row.case.instance
    cells: dict[str, Any] = {
        "version": VERSION,
        "problem": sweep.problem_name,
        "family": sweep.family,
        **{f"read_{name}": value for name, value in sweep.reading},
        **{f"option_{name}": value for name, value in sweep.options + row.case.options},
        "code": sweep.code,
        "method": row.case.method,
        "seed": row.case.seed,
        **{name: getattr(row, name) for name in ("n", "m", "answer", "seconds")},
        **{f"measure_{name}": value for name, value in row.measures.items()},
        "message": row.message,
        "status": row.status,
    }
    if isinstance(instance, File):
        cells |= {"file": instance.name, "digest": instance.digest}
    else:
        cells |= {f"param_{name}": value for name, value in instance}
    values = (cells.get(column) for column in columns)
    return line(csv_cell(each) if isinstance(each, str) else value_text(each) for each in values)


def line(cells: Iterable[str]) -> str:
    written = io.StringIO()
    csv.writer(written, lineterminator="\n").writerow(cells)
    return written.getvalue()


def table_text(sweep: Sweep, rows: Iterable[Row]) -> str:
    columns = columns_of(sweep)
    return line(columns) + "".join(row_line(sweep, row, columns) for row in rows)


@dataclass(frozen=True)
class Table:
    """`sweep` is the smallest that holds the rows; None if there are none.

    `whole_bytes` is the length of the content without a half-written last line.
    """

    columns: list[str]
    sweep: Sweep | None
    rows: list[Row]
    whole_bytes: int


def is_table(content: bytes) -> bool:
    opening = content[:64].removeprefix(b"\xef\xbb\xbf").replace(b'"', b"")
    return opening.startswith(",".join(_OPENING).encode() + b",")


def read_table(content: bytes, most_rows: Limit = RUNS) -> Table:
    if not is_table(content):
        raise InputError("this is not a sweep table, whose first line begins with version,problem")
    most_rows.check(max(content.count(b"\n"), content.count(b"\r")) - 1)
    columns: list[str] = []
    rows: dict[Case, Row] = {}
    first: Sweep | None = None
    for number, raw in enumerate(content.splitlines(keepends=True), 1):
        if columns and _is_cut_short(raw, columns):
            content = content.removesuffix(raw)
            break
        try:
            cells = _cells(raw)
            if not columns:
                columns = _checked_columns(cells)
            elif any(cells):
                alone, row = _read_row(_by_column(cells, columns))
                first = first or alone
                if alone.conditions != first.conditions:
                    raise InputError(f"this row has {differences(alone, first)} in the first")
                rows.setdefault(row.case, row)
        except InputError as error:
            raise InputError(str(error), line=number) from None
    listed = list(rows.values())
    return Table(columns, first and _spanning(first, listed), listed, len(content))


def differences(one: Sweep, other: Sweep) -> str:
    """Such as "epsilon = 0.1, against 0.2", for the first condition in which two sweeps differ."""
    mine, theirs = one.conditions, other.conditions
    name = next(name for name in mine | theirs if mine.get(name) != theirs.get(name))
    found, expected = (value_text(each.get(name)) or "none" for each in (mine, theirs))
    return f"{name} = {found}, against {expected}"


def _is_cut_short(raw: bytes, columns: list[str]) -> bool:
    """It begins as a row does, but has no line end and does not get as far as a status."""
    # After a power cut, a file system may leave zero bytes where the end of a file was to go.
    if raw.endswith((b"\n", b"\r")) or not f"{VERSION},".encode().startswith(raw.rstrip(b"\0")[:2]):
        return False
    try:
        return _by_column(_cells(raw), columns)["status"] not in STATUSES
    except InputError:
        return True


def _by_column(cells: list[str], columns: list[str]) -> dict[str, str]:
    if len(cells) != len(columns):
        raise InputError(f"found {len(cells)} cells, expected {len(columns)}")
    return dict(zip(columns, map(cell_text, cells), strict=True))


def _cells(raw: bytes) -> list[str]:
    try:
        return next(csv.reader([raw.decode("utf-8-sig")], strict=True), [])
    except UnicodeDecodeError:
        raise InputError("this is not UTF-8 text") from None
    except csv.Error as error:
        raise InputError(f"this is not a CSV row: {error}") from None


def _checked_columns(columns: list[str]) -> list[str]:
    for name in _REQUIRED:
        if name not in columns:
            raise InputError(f"the table has no column {name}")
    return columns


def _read_row(cells: dict[str, str]) -> tuple[Sweep, Row]:
    """The row, and a sweep of that run alone. What a table lacks a column for has its default."""

    def group(prefix: str) -> dict[str, Any]:
        named = (name for name in cells if name.startswith(prefix))
        return {name.removeprefix(prefix): cells[name] or None for name in named}

    if cells["version"] != str(VERSION):
        version = cells["version"][:20]
        newer = ", which needs a newer boolflow" if version.isdigit() else ""
        raise InputError(f"this row has format version {version!r}{newer}")
    if cells["status"] not in STATUSES:
        raise InputError(f"the status must be one of {', '.join(STATUSES)}")
    problem = problem_named(cells["problem"][:40])
    method, code, seed = cells["method"][:80], cells.get("code", ""), SEED.check(cells["seed"])
    # A user's method is only named here, so its table opens without its file.
    if not (code and method.removeprefix("my-").isidentifier()):
        problem.method(method[:40])
    options = tuple(check_all(sweep_options(problem), group("option_")).items())
    own = tuple((name, value) for name, value in options if name != TIME_LIMIT.name)
    if cells.get("family"):
        family = family_named(cells["family"][:40])
        problem.check_kind(family.kind)
        case = Case(tuple(check_all(family.parameters, group("param_")).items()), method, seed, own)
        alone = Sweep(problem.name, (method,), options, seed, 1, family.name, code=code)
    elif cells.get("file"):
        case = Case(File(cells["file"], cells.get("digest", "")), method, seed, own)
        reading = checked_reading({name: cells.get(f"read_{name}") for name in READING})
        alone = Sweep(problem.name, (method,), options, seed, 1, reading=reading, code=code)
    else:
        raise InputError("this row names neither a family nor a file")
    n, m = (_SIZE.check(cells.get(name) or None) for name in "nm")
    seconds = _number("seconds", cells["seconds"]) if cells.get("seconds") else None
    measures = {name: _number(name, text) for name, text in group("measure_").items() if text}
    answer, message = cells.get("answer", ""), cells.get("message", "")
    return alone, Row(case, cells["status"], n, m, answer, seconds, measures, message)


def _number(name: str, text: str) -> float:
    try:
        if math.isfinite(value := float(text)):
            return value
    except ValueError:
        pass
    raise InputError(f"{name[:40]} must be a number, not {text[:40]!r}")


def _spanning(first: Sweep, rows: list[Row]) -> Sweep:
    cases = [row.case for row in rows]
    methods, seeds = {case.method for case in cases}, {case.seed for case in cases}
    ours = problem_named(first.problem_name).methods
    files: dict[File, None] = {}
    values: dict[str, set[Any]] = {}
    for case in cases:
        if isinstance(case.instance, File):
            files[case.instance] = None
        for name, value in case.settings.items():
            values.setdefault(name, set()).add(value)
    for name, taken in values.items():
        if None in taken and len(taken) > 1:
            raise InputError("is unset in only some of the rows", subject=name)
    grid = {name: tuple(sorted(taken)) for name, taken in values.items()}
    fixed, compared = split_options({name: grid.pop(name, (one,)) for name, one in first.options})
    return Sweep(
        first.problem_name,
        tuple(name for name in dict.fromkeys([*ours, *sorted(methods)]) if name in methods),
        fixed,
        min(seeds),
        max(seeds) - min(seeds) + 1,
        first.family,
        tuple(grid.items()),
        tuple(sorted(files, key=lambda file: file.name)),
        first.reading,
        first.code,
        compared,
    )
