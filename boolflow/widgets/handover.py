"""Opening an instance on another page."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NoReturn

import streamlit as st

from boolflow.state.sources import Source
from boolflow.widgets.source_picker import choose
from boolflow.widgets.visitor import visitor
from core.parameters import check_all


def open_on_page(
    view_key: str,
    source: Source,
    methods: Sequence[str] = (),
    options: Mapping[str, Any] | None = None,
    *,
    follows: bool = True,
) -> NoReturn:
    """Go to a view's page. Unless it `follows`, the other pages keep their own instances."""
    view, route = visitor().topics.views[view_key], visitor().topics.route_of(view_key)
    setup = visitor().setup(view)
    if follows:
        choose(setup, source)
    else:
        setup.use(source)
    setup.choose_methods(tuple(methods))
    setup.options = check_all(view.problem.options, {**setup.options, **(options or {})})
    visitor().open_views[route.path] = view_key
    st.switch_page(route.script)


def open_on_page_button(label: str, view_key: str, source: Callable[[], Source]) -> None:
    """Show a button that opens an instance derived from this page's, leaving that one in place."""
    if st.button(label, icon=":material/arrow_forward:"):
        open_on_page(view_key, source(), follows=False)
