"""Short words for the parts of a diagram. They are plain data, so a figure is validated once."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import plotly.graph_objects as go

from boolflow.drawing.data import LABELS, data, standing_for
from boolflow.drawing.style import GREY, faded, framed

Part = dict[str, Any]
HEIGHT = 330


def sketch(parts: Iterable[Part], x: Part, y: Part, height: int = HEIGHT, **layout: Any) -> Any:
    """A figure of traces, shapes and notes, given in any mix."""
    sorted_parts: dict[str, list[Part]] = {"trace": [], "shape": [], "note": []}
    for part in parts:
        kind = "note" if "showarrow" in part else "shape" if "layer" in part else "trace"
        sorted_parts[kind].append(part)
    frame = framed(height=height).layout.to_plotly_json()
    has_legend = any(trace.get("showlegend") for trace in sorted_parts["trace"])
    frame["margin"] |= {"t": 34 if has_legend else 12} | layout.pop("margin", {})
    frame["legend"]["traceorder"] = "normal"
    marks = {"shapes": sorted_parts["shape"], "annotations": sorted_parts["note"]}
    return go.Figure(sorted_parts["trace"], frame | marks | {"xaxis": x, "yaxis": y} | layout)


def axis(title: str, *ends: float, **rest: Any) -> Part:
    return {"title": {"text": title}, "zeroline": False, "range": ends or None, **rest}


def hidden(low: float, high: float, **rest: Any) -> Part:
    return {"visible": False, "range": [low, high], **rest}


def ticks(words: Sequence[str], first: int = 0) -> Part:
    places = list(range(first, first + len(words)))
    return {"tickvals": places, "ticktext": list(words), **standing_for(LABELS)}


def _trace(kind: str, x: Iterable[Any], y: Iterable[Any], name: str, **rest: Any) -> Part:
    hover = {"hoverinfo": "text" if "hovertext" in rest else "x+y+name" if name else "skip"}
    named = {"name": name, "showlegend": bool(name)}
    return {"type": kind, "x": list(x), "y": list(y)} | named | hover | rest


def line(
    x: Iterable[Any],
    y: Iterable[Any],
    colour: str = GREY,
    name: str = "",
    *,
    dash: str = "solid",
    width: float = 2.2,
    **rest: Any,
) -> Part:
    """A None among the points breaks it."""
    style = {"color": colour, "dash": dash, "width": width}
    return _trace("scatter", x, y, name, **{"mode": "lines", "line": style} | rest)


def paths(
    many: Iterable[Iterable[Sequence[Any]]], colour: str, name: str = "", **rest: Any
) -> Part:
    """Several lines, each given as its points, in one trace."""
    points = [point for path in many for point in (*path, (None, None))]
    return line([x for x, _ in points], [y for _, y in points], colour, name, **rest)


def dots(
    x: Iterable[Any],
    y: Iterable[Any],
    colour: str,
    name: str = "",
    *,
    symbol: str = "circle",
    size: Any = 9,
    **rest: Any,
) -> Part:
    outline = {"width": 2 if symbol.endswith(("open", "thin")) else 0, "color": colour}
    marker = {"color": colour, "symbol": symbol, "size": size, "line": outline, "opacity": 1}
    mode = "markers+text" if "text" in rest else "markers"
    return _trace("scatter", x, y, name, mode=mode, marker=marker, cliponaxis=False, **rest)


def bars(x: Iterable[Any], y: Iterable[Any], colour: Any, name: str = "", **rest: Any) -> Part:
    style = {"marker": {"color": colour}, "textposition": "outside", "cliponaxis": False}
    return _trace("bar", x, y, name, **style | {"constraintext": "none"} | rest)


def tiles(x: Iterable[Any], y: Iterable[Any], colour: str, name: str = "", **rest: Any) -> Part:
    """Cells of about unit size around these points. They need `barmode="overlay"`."""
    middles = list(y)
    bases = [middle - 0.46 for middle in middles]
    rest.setdefault("meta", data(y=middles))
    look = {"textposition": "inside", "insidetextanchor": "middle", "hoverinfo": "skip"}
    rest["textfont"] = {"color": "#ffffff", "size": 14}
    return bars(x, [0.92] * len(bases), colour, name, base=bases, width=0.95, **look | rest)


def note(x: float, y: float, words: str, colour: str | None = None, **rest: Any) -> Part:
    font = {"color": colour, "size": rest.pop("size", 13)}
    return {"x": x, "y": y, "text": words, "showarrow": False, "font": font, **rest}


def arrow(
    start: Sequence[float],
    end: Sequence[float],
    colour: str = GREY,
    width: float = 1.6,
    **rest: Any,
) -> Part:
    tail = {"ax": start[0], "ay": start[1], "axref": "x", "ayref": "y"}
    head = {"showarrow": True, "arrowhead": 2, "arrowwidth": width, "arrowcolor": colour}
    return {"x": end[0], "y": end[1], "text": ""} | tail | head | rest


def box(
    x: Sequence[float], y: Sequence[float], colour: str, opacity: float = 0.15, **rest: Any
) -> Part:
    corners = {"x0": x[0], "x1": x[1], "y0": y[0], "y1": y[1]}
    style = {"type": "rect", "fillcolor": faded(colour, opacity), "line": {"width": 0}}
    return corners | style | {"layer": "below"} | rest


def rule(words: str, direction: str, at: float, *, log: bool = False, **rest: Any) -> list[Part]:
    """A dashed line across the plot at an "x" or a "y", with its words at the far end."""
    other = "y" if direction == "x" else "x"
    across = {f"{other}ref": f"{other} domain"}
    ends = {f"{direction}0": at, f"{direction}1": at, f"{other}0": 0, f"{other}1": 1}
    style = {
        "type": "line",
        "name": words,
        "layer": "above",
        "line": {"color": GREY, "dash": "dash", "width": 1.4},
    }
    place = {direction: math.log10(at) if log else at, other: 1}
    anchors = ("left", "top") if direction == "x" else ("right", "bottom")
    label = note(0, 0, words, xanchor=anchors[0], yanchor=anchors[1])
    return [across | ends | style, label | across | place | rest]
