"""The one way a figure reaches a page."""

import time
from functools import partial
from typing import Any

import streamlit as st
from plotly.graph_objects import Figure

from boolflow.drawing.margins import with_room_for_labels
from boolflow.drawing.narrow import for_narrow_screen
from boolflow.state.outcome import Exhibit
from boolflow.widgets.desk import add_button, plot_item
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.visitor import visitor

_CONFIG = {
    "displaylogo": False,
    "modeBarButtons": [["zoom2d", "pan2d", "resetScale2d"]],
}
# A browser that has just opened the app needs about this long to reach the first plot.
_HEAD_START_SECONDS = 0.5


def let_plot_go_first() -> None:
    """On a visitor's first page, hold back what follows the plot.

    The browser paints nothing until it has built all that has arrived, so the player or further
    plots would delay the first one.
    """
    if st.context.url and "has-plotted" not in st.session_state:
        st.session_state["has-plotted"] = True
        time.sleep(_HEAD_START_SECONDS)


def learn_screen_width() -> None:
    """Ask the browser whether its screen is narrow. Call this once, before a page's charts."""
    known = {"narrow": visitor().narrow}
    reported = mount_script("width_reporter", data=known, on_narrow_change=lambda: None).narrow
    if isinstance(reported, bool):
        visitor().narrow = reported


def chart(figure: Figure, label: str, description: str, **options: Any) -> Any:
    """Draw a figure and offer it under Export and for the lecture.

    `label` is unique on the page and `description` is the text alternative. `options` go to
    `st.plotly_chart`.
    """
    exhibit = visitor().exhibits[label] = Exhibit(label, description, figure)
    figure = for_narrow_screen(figure) if visitor().narrow else with_room_for_labels(figure)
    with st.container(key=f"figure-{label}", gap=None):
        options |= {"key": f"chart-{label}", "alt": description, "config": _CONFIG}
        chosen = st.plotly_chart(figure, **options)
        add_button(f"plot-{label}", partial(plot_item, exhibit))
    return chosen
