"""The one way a figure reaches a page."""

from typing import Any

import streamlit as st
from plotly.graph_objects import Figure

from boolflow.outcome import Exhibit
from boolflow.widgets.visitor import visitor

_CONFIG = {
    "displaylogo": False,
    "modeBarButtons": [["zoom2d", "pan2d", "resetScale2d"]],
}


def chart(figure: Figure, label: str, description: str, **options: Any) -> Any:
    """Draw a figure and offer it under Export.

    `label` is unique on the page and `description` is the text alternative. `options` go to
    `st.plotly_chart`.
    """
    visitor().exhibits[label] = Exhibit(label, description, figure)
    return st.plotly_chart(figure, key=f"chart-{label}", alt=description, config=_CONFIG, **options)
