"""The vocabulary of every chart: traces, notes, shapes, axes and panels, as plain dictionaries.

A chart is a list of such parts, which `plot` turns into a Plotly figure. Keywords that a function
does not name go to Plotly as they are, in their nested form: `marker={"size": 5}`.

>>> figure = plot([line([1, 2], [3, 5], name="Flow"), rule("Cut", "y", 5)], axis("Step"))
>>> figure.data[0].y, figure.layout.shapes[0].name, figure.layout.xaxis.title.text
((3, 5), 'Cut', 'Step')
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from boolflow.drawing.data import LABELS, data, standing_for
from boolflow.drawing.style import GREY, PLOT_HEIGHT, faded

Part = dict[str, Any]
# Parts, and lists or generators of them, nested to any depth.
Parts = Iterable[Any]
Values = Iterable[Any]

# The height of a lesson's picture.
HEIGHT = 330
# The x and y of a trace that is there only for its entry in the legend.
NOWHERE = ((None,), (None,))

_FRAME = {
    # This is Plotly's template "none", which leaves the colours to the page's theme.
    "template": {"data": {"scatter": [{"type": "scatter"}]}},
    "margin": {"l": 10, "r": 16, "t": 34, "b": 10},
    "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    "hoverlabel": {"namelength": -1},
}


def plot(
    parts: Parts,
    x: Part | None = None,
    y: Part | None = None,
    height: int = PLOT_HEIGHT,
    **rest: Any,
) -> go.Figure:
    """Return the figure of these parts. The axes and keywords override the parts' own layout."""
    found: dict[str, list[Part]] = {"trace": [], "shape": [], "note": [], "layout": []}
    for part in _flat([parts, layout(xaxis=x, yaxis=y, height=height, **rest)]):
        found[_kind(part)].append(_merged(part))
    settings = _merged(_FRAME, *(part["layout"] for part in found["layout"]))
    return figure_of(
        found["trace"], settings | {"shapes": found["shape"], "annotations": found["note"]}
    )


def sketch(
    parts: Parts, x: Part | None = None, y: Part | None = None, height: int = HEIGHT, **rest: Any
) -> go.Figure:
    """Return a lesson's picture: a shorter plot with larger notes."""
    larger = {"font": {"size": 13}}
    flat = [_merged(larger, part) if _kind(part) == "note" else part for part in _flat(parts)]
    top = 34 if any(part.get("showlegend") for part in flat) else 12
    return plot(
        [layout(margin={"t": top}, legend={"traceorder": "normal"}), flat], x, y, height, **rest
    )


def figure_of(traces: list[Part], settings: Part) -> go.Figure:
    """Wrap plain data in a figure without Plotly's slow checks, which the tests make instead."""
    figure = go.Figure(traces, settings, _validate=False)
    # Later changes are checked as usual, since the checks also expand Plotly's shorthands.
    for each in (figure, figure.layout, *figure.data):
        each._validate = True
    return figure


def _flat(parts: Parts) -> Iterator[Part]:
    for part in parts:
        yield from [part] if isinstance(part, dict) else _flat(part)


def _kind(part: Part) -> str:
    if "layout" in part:
        return "layout"
    return "note" if "showarrow" in part else "shape" if "layer" in part else "trace"


def _merged(*parts: Part) -> Part:
    """Merge nested dictionaries, the later over the earlier. None means unset, except in `meta`."""
    whole: Part = {}
    for part in parts:
        for name, value in part.items():
            if isinstance(value, dict):
                earlier = whole.get(name, {})
                whole[name] = earlier | value if name == "meta" else _merged(earlier, value)
            elif value is not None:
                # Plotly cannot read back a range that it was given as a tuple.
                whole[name] = list(value) if isinstance(value, tuple) else value
    return whole


# Axes and panels.


def layout(**settings: Any) -> Part:
    """Return a part that adds to the figure's layout."""
    return {"layout": settings}


def axes(x: Part | None = None, y: Part | None = None) -> Part:
    """Return a part that sets up the axes of whichever panel it is put in."""
    return layout(xaxis=x, yaxis=y)


def axis(title: str | None, *ends: float, **rest: Any) -> Part:
    return {"title": {"text": title}, "zeroline": False, "range": ends or None, **rest}


def hidden(low: float, high: float, **rest: Any) -> Part:
    return {"visible": False, "range": [low, high], **rest}


def ticks_at(words: Mapping[Any, str]) -> Part:
    """Return an axis's ticks, given the words for each place."""
    return {"tickvals": list(words), "ticktext": list(words.values())}


def ticks(words: Sequence[str], first: int = 0) -> Part:
    """Return ticks at consecutive integers. The CSV export gives the words for the places."""
    return ticks_at(dict(enumerate(words, first))) | standing_for(LABELS)


def on_axes(parts: Parts, x: int = 1, y: int = 1) -> Iterator[Part]:
    """Move parts from the first pair of axes to the axes with these numbers."""
    suffixes = {"x": _suffix(x), "y": _suffix(y)}
    for part in _flat(parts):
        if _kind(part) == "layout":
            names = {f"{way}axis": f"{way}axis{suffix}" for way, suffix in suffixes.items()}
            yield layout(**{names.get(name, name): each for name, each in part["layout"].items()})
        elif _kind(part) == "trace":
            yield part | {f"{way}axis": way + suffix for way, suffix in suffixes.items()}
        else:
            references = {"xref": "x", "yref": "y"} | part
            yield part | {
                name: reference[0] + suffixes[reference[0]] + reference[1:]
                for name in ("xref", "yref", "axref", "ayref")
                if (reference := references.get(name, "paper")) != "paper"
            }


def panel(number: int, span: Sequence[float], parts: Parts, title: str = "", **rest: Any) -> Parts:
    """Put parts on their own pair of axes, over a span of the width. Keywords place the title."""
    frame = axes(
        {"domain": span, "anchor": f"y{_suffix(number)}"}, {"anchor": f"x{_suffix(number)}"}
    )
    above = {"xref": "paper", "yref": "paper", "xanchor": "center", "yanchor": "bottom"}
    heading = [note(sum(span) / 2, 1, title) | above | rest] if title else []
    return list(on_axes([frame, heading, parts], number, number))


def columns(count: int, gap: float) -> list[tuple[float, float]]:
    """Return the spans of equally wide panels with a gap between each two."""
    width = (1 + gap) / count
    return [(place * width, min(1, (place + 1) * width - gap)) for place in range(count)]


def _suffix(number: int) -> str:
    return str(number) if number > 1 else ""


# Traces. One with a name appears in the legend and answers to the pointer.


def trace(kind: str, x: Values, y: Values, name: str = "", **rest: Any) -> Part:
    # Arrays stay arrays, which reach the browser in a compact form.
    x, y = (each if isinstance(each, np.ndarray) else list(each) for each in (x, y))
    part = {"type": kind, "x": x, "y": y, "name": name or None, "showlegend": bool(name)}
    if "hovertemplate" not in rest:
        part["hoverinfo"] = "text" if "hovertext" in rest else "x+y+name" if name else "skip"
    return part | rest


def line(
    x: Values,
    y: Values,
    colour: str = GREY,
    name: str = "",
    *,
    dash: str = "solid",
    width: float = 2.2,
    shape: str | None = None,
    **rest: Any,
) -> Part:
    """Return a line, which a None or NaN breaks. The shape "hv" makes steps, and `marker` dots."""
    style = {"color": colour, "dash": dash, "width": width, "shape": shape}
    mode = "lines+markers" if "marker" in rest else "lines"
    return trace("scatter", x, y, name, **{"mode": mode, "line": style} | rest)


def paths(
    many: Iterable[Iterable[Sequence[Any]]], colour: str, name: str = "", **rest: Any
) -> Part:
    """Return several lines, each given as its points, as one trace."""
    points = [point for path in many for point in (*path, (None, None))]
    return line([x for x, _ in points], [y for _, y in points], colour, name, **rest)


def band(
    x: Sequence[Any], low: Sequence[Any], high: Sequence[Any], colour: str, name: str, **rest: Any
) -> Part:
    """Return the shaded area between two lines. It is not in the legend unless asked for."""
    style = {"mode": "none", "fill": "toself", "fillcolor": colour, "hoverinfo": "skip"}
    outline = trace("scatter", [*x, *x[::-1]], [*low, *high[::-1]], name, showlegend=False)
    return outline | style | rest


def dots(
    x: Values,
    y: Values,
    colour: str,
    name: str = "",
    *,
    symbol: str = "circle",
    size: Any = 9,
    stroke: float = 2,
    **rest: Any,
) -> Part:
    """Return markers. `stroke` is the width of the lines of an open or thin symbol."""
    outline = {"width": stroke if symbol.endswith(("open", "thin")) else 0, "color": colour}
    marker = {"color": colour, "symbol": symbol, "size": size, "line": outline, "opacity": 1}
    style = {"mode": "markers+text" if "text" in rest else "markers", "marker": marker}
    return trace("scatter", x, y, name, **_merged(style, {"cliponaxis": False}, rest))


def bars(x: Values, y: Values, colour: Any, name: str = "", **rest: Any) -> Part:
    """Return bars, with any `text` at their ends. `marker` can add an outline or a pattern."""
    style = {"textposition": "outside", "cliponaxis": False, "constraintext": "none"}
    return trace("bar", x, y, name, **_merged(style, {"marker": {"color": colour}}, rest))


def hatched(pattern: str, **rest: Any) -> Part:
    """Return a `marker` that lays a pattern over a bar's colour."""
    return {"pattern": {"shape": pattern, "fillmode": "overlay", **rest}}


def tiles(x: Values, y: Values, colour: str, name: str = "", **rest: Any) -> Part:
    """Return cells of about unit size around these points. They need `barmode="overlay"`."""
    middles = list(y)
    bases = [middle - 0.46 for middle in middles]
    rest.setdefault("meta", data(y=middles))
    look = {"textposition": "inside", "insidetextanchor": "middle", "hoverinfo": "skip"}
    rest["textfont"] = {"color": "#ffffff", "size": 14}
    return bars(x, [0.92] * len(bases), colour, name, base=bases, width=0.95, **look | rest)


# Notes and shapes.


def note(x: Any, y: Any, words: str, colour: str | None = None, **rest: Any) -> Part:
    """Return words at a point. Without a colour they take the theme's."""
    font = {"color": colour, "size": rest.pop("size", None)}
    return {"x": x, "y": y, "text": words, "showarrow": False, "font": font, **rest}


def caption(x: float, y: float, words: str, colour: str | None = None, **rest: Any) -> Part:
    """Return words at a place given as shares of the panel's width and height."""
    return note(x, y, words, colour, xref="x domain", yref="y domain", **rest)


def pointer(x: float, y: float, words: str, colour: str | None = None, **rest: Any) -> Part:
    """Return words with a thin arrow to a point, from `ax` and `ay` pixels away."""
    return note(
        x, y, words, colour, showarrow=True, arrowcolor=colour or GREY, arrowwidth=1, **rest
    )


def arrow(start: Sequence[float], end: Sequence[float], colour: str, width: float) -> Part:
    tail = {"ax": start[0], "ay": start[1], "axref": "x", "ayref": "y"}
    return pointer(end[0], end[1], "", colour) | tail | {"arrowhead": 2, "arrowwidth": width}


def box(
    x: Sequence[float], y: Sequence[float], colour: str, opacity: float = 0.15, **rest: Any
) -> Part:
    corners = {"x0": x[0], "x1": x[1], "y0": y[0], "y1": y[1]}
    style = {"type": "rect", "fillcolor": faded(colour, opacity), "line": {"width": 0}}
    return corners | style | {"layer": "below"} | rest


def strip(direction: str, low: float, high: float, colour: str, opacity: float = 0.15) -> Part:
    """Return a shaded strip across the panel, between two values of "x" or "y"."""
    if direction == "x":
        return box((low, high), (0, 1), colour, opacity, yref="y domain")
    return box((0, 1), (low, high), colour, opacity, xref="x domain")


def across(
    direction: str,
    at: float,
    colour: str = GREY,
    dash: str = "dash",
    width: float = 1.5,
    **rest: Any,
) -> Part:
    """Return a line across the panel at an "x" or a "y". The CSV export lists one with a `name`."""
    style = {"color": colour, "dash": dash, "width": width}
    shape = strip(direction, at, at, GREY) | {"type": "line", "fillcolor": None, "layer": "above"}
    return shape | {"line": style} | rest


def rule(
    words: str,
    direction: str,
    at: float,
    colour: str = GREY,
    dash: str = "dash",
    *,
    at_start: bool = False,
    log: bool = False,
    **rest: Any,
) -> list[Part]:
    """Return a reference line, labelled at its far end or its start. Keywords place the label.

    Say `log` if the axis is logarithmic, because Plotly places notes there by their logarithms.
    """
    place, end = math.log10(at) if log else at, 0 if at_start else 1
    if direction == "x":
        spot = {
            "x": place,
            "y": end,
            "yref": "y domain",
            "yanchor": "bottom" if at_start else "top",
        }
    else:
        spot = {"x": end, "y": place, "xref": "x domain", "yanchor": "bottom"}
    spot["xanchor"] = "left" if at_start or direction == "x" else "right"
    label = note(0, 0, words, None if colour == GREY else colour) | spot | rest
    return [across(direction, at, colour, dash, name=words), label]
