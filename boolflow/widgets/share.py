"""Share: a link, and a saved run for whatever is too large for one."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from boolflow.sharing.envelope import link_query, saved_run
from boolflow.state.setup import TABS, Setup
from boolflow.widgets.download import download_button
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.stepping import recorded_steps

_AS_IT_IS, _PRESENT, _EXERCISE = "As it is", "In Present", "As an exercise"
_OPENINGS: dict[str, tuple[str, dict[str, str]]] = {
    _AS_IT_IS: ("the page exactly as it is now", {}),
    _PRESENT: ("the player at this step, filling the window", {"present": "on"}),
    _EXERCISE: ("Practise, filling the window", {"present": "on", "practise": "0"}),
}


def share_button(
    state_at: Callable[[int], dict[str, Any]], setup: Setup | None = None, instance: Any = None
) -> None:
    """Show Share. `state_at(step)` gives the page's state as JSON, with the player at that step.

    A page with a player gives its setup and its instance.
    """
    popover = st.popover("Share", icon=":material/link:", key="share", on_change="rerun")
    if not popover.open:
        return
    with popover:
        place = {"subject": setup.subject if setup else "", "step": setup.step if setup else 0}
        step = mount_script("step_reporter", data=place, on_step_change=lambda: None).step
        if not isinstance(step, int):
            return
        state, opens = state_at(step), _AS_IT_IS
        # The Compare page has a Theory tab too, but no player and no slides.
        in_lesson = setup is not None and setup.tab == TABS[-1]
        steps = recorded_steps(setup, instance) if setup else None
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
