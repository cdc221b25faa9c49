"""Colours, line styles and the frame that all figures share. All of it works in light and dark."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import plotly.graph_objects as go

from core.problem import Method, Role

# Okabe and Ito's colour-blind-safe hues, darkened or lightened to show on both backgrounds.
BLUE, ORANGE, GREEN, PINK = "#2f7fd1", "#e08a0b", "#109e77", "#cc6fa7"
SKY, VERMILION, VIOLET, OLIVE = "#3fb0dc", "#d9532c", "#8d72dc", "#9c9420"
# References, bounds and whatever else is not a method.
GREY = "#7f8794"
# In the browser, Streamlit replaces these two with its theme's text and background colours.
INK, PAPER = "#000037", "#000038"

PLOT_HEIGHT = 380


@dataclass(frozen=True)
class Look:
    """How a method is drawn. Dash, marker and pattern repeat what the colour says."""

    colour: str
    dash: str
    marker: str
    pattern: str

    @property
    def line(self) -> dict[str, Any]:
        return {"color": self.colour, "dash": self.dash, "width": 2.2}


_BY_PLACE = (
    Look(ORANGE, "6px,2px", "square", "/"),
    Look(BLUE, "solid", "circle", ""),
    Look(GREEN, "2px,2px", "diamond", "."),
    Look(PINK, "8px,2px,2px,2px", "triangle-up", "\\"),
    Look(SKY, "12px,3px", "triangle-down", "x"),
    Look(OLIVE, "4px,4px", "cross", "-"),
)
_BY_ROLE = {
    Role.AUTO: Look(VIOLET, "solid", "star", "+"),
    Role.EXACT: Look(VERMILION, "10px,2px,2px,2px,2px,2px", "x", "|"),
}


def look(methods: Mapping[str, Method[Any]], name: str) -> Look:
    """Return a method's look, which its role fixes, or else its place in its family's table."""
    if role := methods[name].role:
        return _BY_ROLE[role]
    place = [method.name for method in methods.values() if not method.role].index(name)
    return _BY_PLACE[place % len(_BY_PLACE)]


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def framed(figure: go.Figure | None = None, height: int = PLOT_HEIGHT, **layout: Any) -> go.Figure:
    """A figure with the shared margins and legend. Text colour is left to the page's theme."""
    frame = {
        "template": "none",
        "height": height,
        "margin": {"l": 10, "r": 16, "t": 34, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "hoverlabel": {"namelength": -1},
    }
    figure = go.Figure(layout=frame) if figure is None else figure.update_layout(frame)
    return figure.update_layout(**layout) if layout else figure


def reference_line(
    figure: go.Figure,
    label: str,
    *,
    x: float | None = None,
    y: float | None = None,
    colour: str = GREY,
    dash: str = "dash",
    at_start: bool = False,
    axes: tuple[str, str] = ("x", "y"),
    log: bool = False,
) -> None:
    """A labelled line across the plot at x or y. Say `log` if that axis is logarithmic."""
    value = y if x is None else x
    assert value is not None
    along, across = ("x", "y") if x is None else ("y", "x")
    names = dict(zip("xy", axes, strict=True))
    references = {f"{along}ref": f"{names[along]} domain", f"{across}ref": names[across]}
    figure.add_shape(
        type="line",
        name=label,
        line={"color": colour, "dash": dash, "width": 1.5},
        **references,
        **{f"{along}0": 0, f"{along}1": 1, f"{across}0": value, f"{across}1": value},
    )
    if x is None:
        anchors = {"xanchor": "left" if at_start else "right", "yanchor": "bottom"}
    else:
        anchors = {"xanchor": "left", "yanchor": "bottom" if at_start else "top"}
    figure.add_annotation(
        text=label,
        showarrow=False,
        font={"color": None if colour == GREY else colour},
        **references,
        **anchors,
        **{along: 0 if at_start else 1, across: math.log10(value) if log else value},
    )


def bare(figure: go.Figure, height: int = 150) -> go.Figure:
    """The figure without axes, legend or labels, for a card on the home page."""
    figure.layout.annotations = ()
    figure.update_traces(cliponaxis=False, selector={"type": "scatter"})
    figure.update_xaxes(visible=False).update_yaxes(visible=False)
    return figure.update_layout(
        height=height, showlegend=False, margin={"l": 8, "r": 8, "t": 10, "b": 10}
    )


def standalone(figure: go.Figure) -> go.Figure:
    """A copy on white, for files that are opened without the app's theme."""
    axis = {"automargin": True, "gridcolor": "#e6e9ef", "zerolinecolor": "#c9ced8"}
    font = {"family": "system-ui, sans-serif", "size": 13, "color": "#1c2330"}
    copy = go.Figure(figure).update_annotations(
        bgcolor="#ffffff", font_color=font["color"], selector={"bgcolor": PAPER}
    )
    return copy.update_layout(template={"layout": {"font": font, "xaxis": axis, "yaxis": axis}})
