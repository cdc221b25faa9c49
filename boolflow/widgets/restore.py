"""Opening a link or an uploaded saved run, before the page is drawn."""

from typing import Any

import streamlit as st

from boolflow import text
from boolflow.routes import COMPARE, Route, route_of
from boolflow.sharing.envelope import open_link, open_saved_run
from boolflow.sharing.state import setup_from
from boolflow.widgets.visitor import visitor
from core.errors import InputError


def open_shared(current_path: str) -> None:
    # The page's elements keep their places whether or not this holds an error.
    notice = st.container()
    query = {name: st.query_params[name] for name in ("v", "run") if name in st.query_params}
    content, visitor().saved_run = visitor().saved_run, None
    try:
        if content is not None:
            route = _restore(open_saved_run(content))
        elif query and query != visitor().opened_link:
            visitor().opened_link = query
            route = _restore(open_link(query))
        else:
            return
    except InputError as error:
        what = "link" if content is None else "saved run"
        notice.error(f"The {what} was not opened: {text.markdown(str(error))}.")
        return
    if route.path != current_path:
        st.switch_page(route.script)


def _restore(state: dict[str, Any]) -> Route:
    if state.get("view") == COMPARE.path:
        from boolflow.compare.sharing import restore

        restore(state)
        return COMPARE
    shared = setup_from(state)
    key = shared.view.key
    # What the visitor had typed or uploaded by other ways of input stays.
    shared.sources = visitor().setup(shared.view).sources | {
        shared.mode: shared.sources[shared.mode]
    }
    visitor().setups[key] = shared
    visitor().chosen = shared.source
    visitor().open_views[route_of(key).path] = key
    return route_of(key)
