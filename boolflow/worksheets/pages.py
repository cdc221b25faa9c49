"""What stands on each page of the sheet and of the key, before it is written as HTML or LaTeX."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from boolflow.state.worksheet import Cells, Worksheet
from boolflow.words import latex, text
from boolflow.worksheets.variants import Homework, Variant
from core.formula import Formula
from core.graph import Graph

WHY = "Why"
# By its number of columns: a table with more lines than this stands in two halves, side by side.
_LONGEST = {3: 5, 4: 14, 5: 14}
_SPARE_LINES = 2

# A variant's lines, by the columns of their table.
_Worked = dict[tuple[str, ...], list[dict[str, Any]]]


class Table(NamedTuple):
    """The first column numbers the lines."""

    columns: list[str]
    lines: list[list[str]]


class Drawing(NamedTuple):
    """Vertices as (x, y, name, weight) and edges as (tail, head, capacity). Lengths are in mm."""

    vertices: list[tuple[float, float, str, str]]
    edges: list[tuple[int, int, str]]
    has_arrows: bool


class Page(NamedTuple):
    """All is plain text but a formula's `instance`, which has a line of LaTeX for each row."""

    heading: str
    task: str
    code: list[str]
    instance: Drawing | list[str]
    tables: list[Table]
    # Empty on the sheet.
    closing: str
    results: dict[str, str]


def sheet_and_key(homework: Homework) -> tuple[list[Page], list[Page]]:
    """Return a page of each for every variant."""
    sheets, keys = [], []
    worked = [_worked(variant) for variant in homework.variants]
    lengths = _blank_lengths(worked)
    for number, (variant, tables) in enumerate(zip(homework.variants, worked, strict=True), 1):
        view, trace, rng = variant.view, variant.trace, Random(variant.options["seed"])
        blank, filled = [], []
        for columns, lines in tables.items():
            padded = [*lines, *[{}] * (lengths[columns] - len(lines))]
            coins = [
                homework.sheet.coins(variant.form, variant.method, each, rng) for each in padded
            ]
            # Spare lines get coins only in a table that has coins.
            coins = coins if coins[0] else [{}] * len(padded)
            given = (_given(each, columns, homework.sheet) for each in padded)
            blank.append(_halved(_table(coins, given)))
            filled.append(_table(coins, lines))
        heading = f"{view.problem.label}: {trace.title}. Variant {number} of sheet {homework.seed}"
        task, results = homework.sheet.tasks[variant.method], variant.results
        shown = _shown(variant.form.instance())
        code, blanks = list(trace.code.values()), dict.fromkeys(results, "")
        sheets.append(Page(heading, task, code, shown, blank, "", blanks))
        answers = {name: cell_text(value) for name, value in results.items()}
        keys.append(Page(heading, "", [], shown, filled, trace.steps[-1].sentence, answers))
    return sheets, keys


def _blank_lengths(worked: list[_Worked]) -> dict[tuple[str, ...], int]:
    """Return each table's lines on a sheet. All have as many, so the number gives nothing away."""
    lengths = {}
    for columns in set().union(*worked):
        needed = {len(tables.get(columns, ())) for tables in worked}
        lengths[columns] = max(needed) + _SPARE_LINES * (len(needed) > 1)
    return lengths


def _given(cells: Cells, columns: tuple[str, ...], sheet: Worksheet) -> Cells:
    return {name: cells.get(name, "") if name in sheet.given else "" for name in columns}


def _worked(variant: Variant) -> _Worked:
    """Gather a trace's lines into one table for each set of columns, with each step's sentence."""
    tables = defaultdict(list)
    for step, cells, why in variant.trace.table:
        tables[tuple(cells)].append({**cells, WHY: why or variant.trace.steps[step].sentence})
    return tables


def _table(coins: Iterable[Cells], cells: Iterable[Cells]) -> Table:
    lines = [{**own, **each} for own, each in zip(coins, cells, strict=False)]
    numbered = [[str(at), *map(cell_text, each.values())] for at, each in enumerate(lines, 1)]
    return Table(["", *lines[0]], numbered)


def _halved(table: Table) -> Table:
    columns, lines = table
    if len(lines) <= _LONGEST.get(len(columns), len(lines)):
        return table
    half = (len(lines) + 1) // 2
    right = [*lines[half:], [""] * len(columns)]
    return Table(
        columns * 2, [one + other for one, other in zip(lines[:half], right, strict=False)]
    )


def cell_text(value: Any) -> str:
    """
    >>> cell_text([1, -2]), cell_text(()), cell_text(True), cell_text(Fraction(175, 8))
    ('1, −2', 'none', 'yes', '21.875')
    """
    if isinstance(value, list | tuple):
        return ", ".join(map(cell_text, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return text.number(value, 6) if isinstance(value, int | float | Fraction) else str(value)


def _shown(instance: Formula | Graph) -> Drawing | list[str]:
    return list(_rows(instance)) if isinstance(instance, Formula) else _zigzag(instance)


def _rows(formula: Formula) -> Iterator[str]:
    letter = "T" if formula.kind == "dnf" else "C"
    for row in range(formula.m):
        weight = (
            "" if formula.weights is None else rf"w_{{{row + 1}}} = {formula.weights[row]},\quad "
        )
        yield f"{weight}{letter}_{{{row + 1}}} = {latex.row(formula, row).strip('()')}"


def _zigzag(graph: Graph) -> Drawing:
    """Draw a part of `strip_edges`. A network's source and sink stand at the two ends."""
    is_flow = graph.kind == "flow"
    order = [0, *range(2, graph.n), 1] if is_flow else list(range(graph.n))
    pitch = min(15, 150 / graph.n)
    vertices: list[tuple[float, float, str, str]] = []
    for vertex in range(graph.n):
        place = order.index(vertex)
        y = 14 if is_flow and vertex < 2 else 28 * ((place + is_flow + 1) % 2)
        weight = "" if is_flow else str(graph.weights[vertex])
        vertices.append((place * pitch, y, graph.name(vertex), weight))
    ends = enumerate(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    edges = [(u, v, str(graph.capacity(edge)) * is_flow) for edge, (u, v) in ends]
    return Drawing(vertices, edges, is_flow)
