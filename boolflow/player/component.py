"""The player inside a Streamlit page."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

import streamlit as st

from boolflow.player.script import script, styles

if TYPE_CHECKING:
    from streamlit.components.v2.types import ComponentRenderer


@cache
def _component() -> "ComponentRenderer":
    return st.components.v2.component("boolflow_player", js=script(), css=styles())


def player(
    payload: dict[str, Any], *, key: str, cue: str, on_stage: Callable[[dict[str, str]], None]
) -> None:
    """Draw the player, which keeps its place on a rerun with equal traces.

    The browser changes the stage by itself and reports to `on_stage`. It takes the payload's stage
    only with a new `cue`, since a rerun may bring back one that the visitor has left already.
    """

    def report() -> None:
        sent = st.session_state[key].get("told")
        if isinstance(sent, dict) and isinstance(stage := sent.get("stage"), dict):
            on_stage({name: value for name, value in stage.items() if isinstance(value, str)})

    _component()(key=key, data=payload | {"cue": cue}, on_told_change=report)
