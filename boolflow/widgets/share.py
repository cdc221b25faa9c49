"""Share: a link, and a saved run for whatever is too large for one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from boolflow.player.payload import Packed
from boolflow.sharing.envelope import link_query, saved_run
from boolflow.state.setup import TABS
from boolflow.widgets.download import download_button
from boolflow.widgets.scripts import mount_script

_AS_IT_IS, _PRESENT, _EXERCISE = "As it is", "In Present", "As an exercise"
_OPENINGS: dict[str, tuple[str, dict[str, str]]] = {
    _AS_IT_IS: ("the page exactly as it is now", {}),
    _PRESENT: ("the player at this step, filling the window", {"present": "on"}),
    _EXERCISE: ("Practise, filling the window", {"present": "on", "practise": "0"}),
}


@dataclass(frozen=True)
class PlayerPlace:
    """What Share must know of a page's player. `steps` may take a while, and gives None if none."""

    subject: str = ""
    opening_step: int = 0
    steps: Callable[[], Packed | None] = lambda: None


def share_button(
    state_at: Callable[[int], dict[str, Any]], player: PlayerPlace | None = None
) -> None:
    """Show Share. `state_at(step)` gives the page's state as JSON, with the player at that step."""
    popover = st.popover("Share", icon=":material/link:", key="share", on_change="rerun")
    if not popover.open:
        return
    player = player or PlayerPlace()
    with popover:
        place = {"subject": player.subject, "step": player.opening_step}
        step = mount_script("step_reporter", data=place, on_step_change=lambda: None).step
        if not isinstance(step, int):
            return
        state, opens = state_at(step), _AS_IT_IS
        # The Compare page has a Theory tab too, but no player and no slides.
        in_lesson, steps = "player" in state and state["tab"] == TABS[-1], player.steps()
        if in_lesson or steps is not None:
            has_exercise = steps is not None and steps.has_exercise
            offered = [name for name in _OPENINGS if name != _EXERCISE or has_exercise]
            opens = st.segmented_control(
                "It opens", offered, default=opens, required=True, key="share-opens"
            )
        words, stage = _OPENINGS[opens]
        if in_lesson and opens == _PRESENT:
            words, state["present"] = "the lesson at this step, filling the window", True
        elif stage:
            state["tab"] = TABS[0]
            state["player"]["stage"] = stage | state["player"].get("stage", {})
        if (query := link_query(state)) is None:
            st.warning(_too_large(len(saved_run(state))))
        else:
            st.markdown(f"This link opens {words}.")
            with st.container(key="share-link", width=380):
                st.code(f"{st.context.url or ''}?{query}", language=None)
        download_button(
            "Saved run",
            lambda: saved_run(state),
            f"boolflow-{state['view']}.json",
            "application/json",
            icon=":material/download:",
        )
        st.caption("To open a saved run, drop it on the home page or upload it on any page.")


def _too_large(saved_bytes: int) -> str:
    most = st.get_option("server.maxUploadSize")
    if saved_bytes <= most * 2**20:
        return "This is too large for a link. Share it as a saved run."
    return (
        f"This is too large for a link, and its saved run is above this server's {most} MB for an "
        "upload. Share the instance's own file."
    )
