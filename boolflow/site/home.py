"""The home page: a card for each page, and a place to drop a file."""

from collections.abc import Callable
from functools import cache, partial

import streamlit as st
from plotly.graph_objects import Figure
from streamlit.delta_generator import DeltaGenerator

from boolflow.compare.card import thumbnail
from boolflow.drawing.style import bare
from boolflow.site.opening import opening_outcome
from boolflow.state.paths import PACKAGE
from boolflow.state.routes import COMPARE, Route, Topic
from boolflow.state.sources import Uploaded
from boolflow.topics.table import TOPICS
from boolflow.widgets.chart import learn_screen_width, let_plot_go_first
from boolflow.widgets.handover import open_on_page
from boolflow.widgets.problems import show_error
from boolflow.widgets.upload import upload_box
from boolflow.widgets.visitor import visitor
from boolflow.words import text
from core.errors import InputError

_PLOT_HEIGHT = 150
# A file with more edges or clauses is not read again in each page's own notation.
_MOST_FOR_OWN_NOTATION = 100_000


@cache
def _thumbnail(route: Route) -> Figure:
    if not isinstance(route, Topic):
        return thumbnail()
    view = route.load_views()[0]
    outcome = opening_outcome(view.key)
    draw = view.thumbnail or next(plot.draw for plot in view.plots if plot.applies(outcome))
    return bare(draw(outcome), _PLOT_HEIGHT)


def cards() -> None:
    """Draw the cards. All links come first, so that none waits for another card's plot."""
    st.html(PACKAGE / "assets" / "home.css")
    plots: list[Callable[[], None]] = []
    with st.container(key="cards"):
        for route in (*TOPICS, COMPARE):
            with st.container(border=True, key=f"card-{route.path}", gap=None, height="stretch"):
                st.page_link(route.script, label=f"**{route.title}**")
                place = st.container(height=_PLOT_HEIGHT + 8, border=False).empty()
                place.caption("Waiting for its first run…")
                st.caption(route.summary)
            plots.append(partial(_draw, place, route))
    for draw in plots:
        draw()
        let_plot_go_first()


def _draw(place: DeltaGenerator, route: Route) -> None:
    with place, st.spinner("Compiling, for the first run only…"):
        figure = _thumbnail(route)
    place.plotly_chart(
        figure, key=f"plot-{route.path}", config={"staticPlot": True}, alt=route.summary
    )


def drop_zone(place: DeltaGenerator) -> None:
    with place:
        label = "Or start from your own formula, graph, saved run or lecture"
        file = upload_box(label, "home", lambda _: None)
    with st.container():
        if file is not None:
            _offer_pages(file)


def _offer_pages(source: Uploaded) -> None:
    with st.spinner("Reading…"):
        instance = visitor().instance(source, None)
        is_read = not isinstance(instance, InputError)
        # A short fault tree can have a great many cut sets.
        is_large = is_read and instance.m > _MOST_FOR_OWN_NOTATION and instance.format != "openpsa"
        views = (view for view in TOPICS.views.values() if not (is_large and view.parse))
        takers = [view for view in views if visitor().can_open(source, view)]
    if not is_read and not takers:
        learn_screen_width()
        show_error(instance)
        return
    # Any pairs in brackets read as edges, so a page's own notation that fits them is likelier.
    prefers_own = not is_read or instance.format in ("json", "openpsa")
    takers.sort(key=lambda view: (view.suits is None, (view.parse is not None) != prefers_own))
    if prefers_own and takers:
        # A page may also forgive what it does not use, as vertex cover does negative edge weights.
        instance = visitor().instance(source, takers[0])
    visitor().carry(source, instance)
    with st.container(border=True, horizontal=True, vertical_alignment="center", key="takers"):
        st.markdown(
            f"**{text.markdown(source.name)}** is a {text.sizes(instance)}. Open it on",
            width="content",
        )
        for view in takers:
            route = TOPICS.route_of(view.key)
            label = route.title if view is route.load_views()[0] else view.problem.label
            if st.button(label, key=f"open-{view.key}", type="primary"):
                open_on_page(view.key, source)
