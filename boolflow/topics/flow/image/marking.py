"""Marking a picture by dragging boxes on it. Each mark is written back as text."""

from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from boolflow.drawing.sketch import dots, plot
from boolflow.drawing.style import GREY
from boolflow.state.setup import Setup
from boolflow.state.sources import Typed
from boolflow.topics.flow.image.figures import marked_picture
from boolflow.widgets.source_picker import enter
from core.instance import digest
from core.models.picture import BACKGROUND, MARKS, OBJECT, Picture

_WIDTH, _TALLEST = 246, 240


def with_box(picture: Picture, label: str, box: dict[str, Any]) -> Picture:
    """Add the mark for a box in the plot's coordinates, which may overhang the picture."""
    size = picture.n, picture.m
    corners = np.clip(np.rint(np.column_stack((box["x"], box["y"]))), 0, np.array(size) - 1)
    return replace(picture, size=size, marks=picture.marks[1 - MARKS.most :]).marked(
        label, [corners]
    )


def marking_controls(setup: Setup, picture: Picture) -> None:
    # A new mark makes a new picture, and so a new chart with nothing selected.
    key = f"marking-{digest(picture)}"

    def mark() -> None:
        for box in st.session_state[key].selection.box[:1]:
            enter(setup, Typed(str(with_box(picture, st.session_state["mark-label"], box))))

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.segmented_control(
            "Drag a box to mark the",
            (OBJECT, BACKGROUND),
            default=OBJECT,
            required=True,
            format_func=str.capitalize,
            key="mark-label",
        )
        st.button(
            "Undo",
            disabled=not picture.marks,
            on_click=lambda: enter(setup, Typed(str(replace(picture, marks=picture.marks[:-1])))),
        )
    # Plotly offers a selection only where some trace has points.
    figure = plot(
        [marked_picture(picture), dots([0], [0], GREY, opacity=0)],
        height=max(60, min(_TALLEST, _WIDTH * picture.m // picture.n)),
        margin=dict.fromkeys("lrtb", 0),
        dragmode="select",
        selectdirection="d",
    )
    st.plotly_chart(
        figure,
        key=key,
        on_select=mark,
        selection_mode="box",
        config={"displayModeBar": False},
        alt="The picture with its marks. Type takes marks as text.",
    )
