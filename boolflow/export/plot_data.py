"""The data behind a figure, as CSV: one row a point. See `boolflow/drawing/data.py`."""

import csv
import html
import io
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import numpy as np
from plotly.graph_objects import Figure, layout

from boolflow.drawing.data import CUSTOMDATA, DECORATION, meant_by
from core.formats.text.cells import csv_cell

_COLUMNS = ("series", "x_axis", "x", "y_axis", "y", "value", "note")
_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?", re.ASCII)

Row = dict[str, Any]


def plot_csv(figure: Figure) -> str:
    """Write a figure's data as CSV.

    `value` is a third quantity, such as a heatmap's cell, and `note` is what hovering shows.
    """
    written = io.StringIO()
    writer = csv.writer(written)
    writer.writerow(_COLUMNS)
    for row in (*_trace_rows(figure), *_reference_rows(figure)):
        writer.writerow(_cell(row.get(column)) for column in _COLUMNS)
    return written.getvalue()


def _trace_rows(figure: Figure) -> Iterator[Row]:
    described: set[tuple[Any, ...]] = set()
    for number, trace in enumerate(figure.data, 1):
        if trace.meta == DECORATION:
            continue
        axes = {letter: _axis(figure, trace[f"{letter}axis"] or letter) for letter in "xy"}
        is_diagram = all(axis.visible is False for axis in axes.values())
        shared = {"series": trace.name or trace.legendgroup or f"series {number}"}
        shared |= {f"{letter}_axis": _title(axis) for letter, axis in axes.items()}
        for drawn, given in _with_data(trace, list(_points(trace))):
            meant = {letter: meant_by(axis, drawn[letter]) for letter, axis in axes.items()}
            row = shared | drawn | meant | given
            place = (trace.xaxis, drawn["x"], drawn["y"])
            if _cell(row["x"]) or _cell(row["y"]):
                yield row
            elif is_diagram and _cell(row.get("note")):
                # A diagram's data are its words, and those written at a mark repeat its hover.
                if trace.hovertext is None and place in described:
                    continue
                described.add(place)
                yield row


def _reference_rows(figure: Figure) -> Iterator[Row]:
    """Yield a row for each reference line. Those are shapes, not traces."""
    for shape in figure.layout.shapes:
        for letter in "xy":
            if shape.name and shape[f"{letter}0"] == shape[f"{letter}1"]:
                axis = _axis(figure, shape[f"{letter}ref"] or letter)
                yield {
                    "series": shape.name,
                    f"{letter}_axis": _title(axis),
                    letter: meant_by(axis, shape[f"{letter}0"]),
                    "note": "reference line",
                    **(figure.layout.meta or {}).get(shape.name, {}),
                }


def _axis(figure: Figure, reference: str) -> Any:
    name = f"{reference[0]}axis{reference[1:]}"
    return figure.layout[name] if name in figure.layout else layout.XAxis()


def _title(axis: Any) -> str:
    return re.sub(r", (symmetric )?log scale", "", axis.title.text or "")


def _listed(trace: Any, name: str) -> list[Any]:
    values = getattr(trace, name, None)
    return [] if values is None or isinstance(values, str) else list(values)


def _points(trace: Any) -> Iterator[Row]:
    """Yield the marks as they are drawn. A heatmap's cells go row by row."""
    xs, ys = _listed(trace, "x"), _listed(trace, "y")
    if trace.type == "heatmap":
        for row, values in enumerate(_listed(trace, "z")):
            for column, value in enumerate(values):
                yield {
                    "x": xs[column] if xs else column,
                    "y": ys[row] if ys else row,
                    "value": value,
                }
        return
    notes = _listed(trace, "hovertext") or _listed(trace, "customdata") or _listed(trace, "text")
    if isinstance(trace.hovertext, str):
        notes = [trace.hovertext] * len(xs)
    for x, y, note in zip_longest(xs, ys, notes):
        yield {"x": x, "y": y, "note": note}


def _with_data(trace: Any, points: list[Row]) -> Iterator[tuple[Row, Row]]:
    """Pair each point with the columns that the trace gives in place of the drawn ones."""
    columns = {
        name: np.ravel(trace.customdata).tolist() if column == CUSTOMDATA else column
        for name, column in (trace.meta or {}).items()
    }
    if trace.type == "heatmap" and "y" in columns:
        columns["y"] = [y for y in columns["y"] for _ in trace.z[0]]
    listed = [
        each if isinstance(each, list | tuple) else [each] * len(points)
        for each in columns.values()
    ]
    for point, *values in zip(points, *listed, strict=False):
        yield point, dict(zip(columns, values, strict=True))


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value if _NUMBER.fullmatch(value) else csv_cell(_plain(value))
    if isinstance(value, list | tuple | np.ndarray):
        return csv_cell("; ".join(_plain(str(part)) for part in value))
    if value is None or value != value:
        return ""
    if isinstance(value, float | np.floating) and value.is_integer() and abs(float(value)) < 2**53:
        return str(int(value))
    # The last digits of a float that was scaled for drawing are only rounding.
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _plain(label: str) -> str:
    """Plotly's markup taken out; users' own angle brackets were escaped, and come back."""
    label = label.replace("<br>", " ").replace("<sup>", "^").replace("\u200b", "")
    return html.unescape(re.sub(r"</?[a-z]+[^>]*>", "", label))
