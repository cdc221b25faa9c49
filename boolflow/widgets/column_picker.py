"""The Columns button: a table's first rows, with a choice of role above each column."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from boolflow.state.columns import ROLES, UNUSED, Preview, preview
from boolflow.state.setup import Setup
from boolflow.state.sources import Generated
from boolflow.widgets.inputs import bound
from boolflow.widgets.source_picker import choose
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.errors import InputError
from core.formats.table import TABLE_FORMATS

_COLUMN_WIDTH, _GAP, _MOST_IN_A_ROW = 104, 8, 6
_LONGEST_CELL = 13
_AS_WRITTEN = "as-written"
_DIRECTIONS = {_AS_WRITTEN: "As in the table", "one-way": "One way", "two-way": "Both ways"}


def column_picker(setup: Setup, instance: Any) -> None:
    """Draw the button, if the instance or the error comes from a table of edges."""
    source = setup.source
    is_table = isinstance(instance, InputError) or getattr(instance, "format", "") in TABLE_FORMATS
    if source is None or isinstance(source, Generated) or not setup.view.takes("graph"):
        return
    key = ("columns", replace(source, source=None, sink=None, direction=None))
    table = visitor().memory.get(key, partial(preview, source)) if is_table else None
    if table is None:
        return
    popover = st.popover("Columns", icon=":material/view_column:", key="columns", on_change="rerun")
    if not popover.open:
        return
    across = 3 if visitor().narrow else min(max(len(table.headings), 3), _MOST_IN_A_ROW)
    with popover, st.container(width=across * (_COLUMN_WIDTH + _GAP), gap="xsmall"):
        with st.container(horizontal=True, wrap=False, gap="xsmall", key="table-columns"):
            for column in range(len(table.headings)):
                _column(setup, table, column)
        if (hidden := len(table.headings) - across) > 0:
            st.caption(f"Scroll sideways for {text.counted(hidden, 'more column')}.")
        st.segmented_control(
            "Rows go",
            _DIRECTIONS,
            format_func=_DIRECTIONS.__getitem__,
            **bound("direction", source.direction or _AS_WRITTEN, partial(_set_direction, setup)),
        )
        if source.columns or source.direction:
            usual = replace(source, columns=None, direction=None, source=None, sink=None)
            st.button(
                "Undo my choices", icon=":material/undo:", on_click=choose, args=(setup, usual)
            )


def _column(setup: Setup, table: Preview, column: int) -> None:
    def give(role: str) -> None:
        if setup.source is not None and (columns := table.giving(column, role)):
            chosen = replace(setup.source, columns=columns)
            # The source and sink may be no vertices in the new columns.
            if isinstance(visitor().instance(chosen, setup.view), InputError):
                chosen = replace(chosen, source=None, sink=None)
            choose(setup, chosen)

    with st.container(width=_COLUMN_WIDTH, gap="xsmall"):
        st.selectbox(
            f"Role of column {column + 1}",
            (*ROLES, UNUSED),
            label_visibility="collapsed",
            **bound(f"column-{column}", table.role(column), give),
        )
        cells = (table.headings[column], *(row[column] or "–" for row in table.rows))
        heading, *rows = (text.markdown(text.shortened(cell, _LONGEST_CELL)) for cell in cells)
        style = ":gray[{}]" if table.role(column) == UNUSED else "{}"
        st.markdown("  \n".join(map(style.format, (f"**{heading}**", *rows))))


def _set_direction(setup: Setup, direction: str) -> None:
    if setup.source is not None:
        chosen = None if direction == _AS_WRITTEN else direction
        choose(setup, replace(setup.source, direction=chosen))
