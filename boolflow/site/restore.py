"""Opening a link, or an uploaded saved run or lecture, before the page is drawn."""

from typing import Any

import streamlit as st

from boolflow.compare.choices import choices
from boolflow.compare.sharing import apply_state
from boolflow.lectures.file import is_lecture, read_lecture
from boolflow.sharing.envelope import open_link, open_saved_run
from boolflow.sharing.state import setup_from
from boolflow.state.routes import COMPARE, LECTURE, Route
from boolflow.topics.table import TOPICS
from boolflow.widgets.desk import desk
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.errors import InputError
from core.registry import PROBLEM_NAMES, problem_named


def open_shared(current_path: str) -> None:
    route = _open_pending()
    if route is not None and route.path != current_path:
        st.switch_page(route.script)
    # A refusal stays until dismissed, or the example below would pass for what was shared.
    with st.container(horizontal=True, vertical_alignment="center"):
        if visitor().refusal:
            st.error(text.markdown(visitor().refusal))
            st.button("Dismiss", on_click=setattr, args=(visitor(), "refusal", ""))


def _open_pending() -> Route | None:
    query = {name: st.query_params[name] for name in ("v", "run") if name in st.query_params}
    content, visitor().saved_run = visitor().saved_run, None
    if content is not None and is_lecture(content):
        return _open_lecture(content)
    is_own = hash(query.get("run")) in visitor().tab.own_links
    if content is None and (not query or is_own or query == visitor().opened_link):
        return None
    visitor().tab.openings += 1
    visitor().opened_link, visitor().refusal = query, ""
    try:
        return restore(open_link(query) if content is None else open_saved_run(content))
    except InputError as error:
        visitor().refusal = (
            f"The {'link' if content is None else 'saved run'} was not opened: {error}."
        )
        return None


def _open_lecture(content: bytes) -> Route | None:
    try:
        desk().open(read_lecture(content))
    except InputError as error:
        visitor().refusal = f"The lecture was not opened: {error}."
        return None
    visitor().refusal = ""
    return LECTURE


def _with_known_methods(state: dict[str, Any]) -> dict[str, Any]:
    """Leave out the methods that this server lacks, such as its author's own, and say so."""
    key, names = state.get("view"), state.get("methods")
    if key == COMPARE.path and state.get("problem") in PROBLEM_NAMES:
        problem = problem_named(state["problem"])
    elif isinstance(key, str) and key in TOPICS.views:
        problem = TOPICS.views[key].problem
    else:
        return state
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        return state
    if missing := [name[:40] for name in names if name not in problem.methods]:
        visitor().refusal = (
            f"There is no method {', '.join(missing[:5])} here, so the rest was opened without it. "
            "To add your own, start boolflow with --with and your file."
        )
    return state | {"methods": [name for name in names if name in problem.methods]}


def restore(state: dict[str, Any]) -> Route:
    state = _with_known_methods(state)
    if state.get("view") == COMPARE.path:
        apply_state(state, choices())
        return COMPARE
    shared = setup_from(state, TOPICS)
    key = shared.view.key
    # What the visitor had typed or uploaded by other ways of input stays.
    earlier = visitor().setup(shared.view)
    shared.sources = earlier.sources | {shared.mode: shared.sources[shared.mode]}
    shared.entered = earlier.entered
    visitor().setups[key] = shared
    visitor().chosen = shared.source
    visitor().open_views[TOPICS.route_of(key).path] = key
    return TOPICS.route_of(key)
