"""Colours and line styles for light and dark themes, and a figure's forms for cards and files."""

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
    """A look says how a method is drawn. Dash, marker and pattern repeat what the colour says."""

    colour: str
    dash: str
    marker: str
    pattern: str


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


def bare(figure: go.Figure, height: int = 150) -> go.Figure:
    """Return the figure without axes, legend or labels, for a card on the home page."""
    figure.layout.annotations = ()
    figure.update_traces(cliponaxis=False, selector={"type": "scatter"})
    figure.update_traces(text=None, selector={"type": "bar"})
    figure.update_xaxes(visible=False).update_yaxes(visible=False)
    return figure.update_layout(
        height=height, showlegend=False, margin={"l": 8, "r": 8, "t": 10, "b": 10}
    )


def standalone(figure: go.Figure) -> go.Figure:
    """Return a copy on white, for files that are opened without the app's theme."""
    axis = {"automargin": True, "gridcolor": "#e6e9ef", "zerolinecolor": "#c9ced8"}
    font = {"family": "system-ui, sans-serif", "size": 13, "color": "#1c2330"}
    copy = go.Figure(figure).update_annotations(
        bgcolor="#ffffff", font_color=font["color"], selector={"bgcolor": PAPER}
    )
    return copy.update_layout(template={"layout": {"font": font, "xaxis": axis, "yaxis": axis}})
