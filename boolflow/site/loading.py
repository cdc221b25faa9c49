"""Importing the app's modules once, before any page runs.

Visitors' scripts are threads. If one imports a package while another imports a module inside it,
Python breaks the deadlock by handing one of them a half-loaded module, and that page fails.
"""

# ruff: noqa: F401
import gc
import sys
import threading
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_chart_lock, _lock = threading.Lock(), threading.Lock()
_loaded = threading.Event()


def load_modules() -> None:
    with _chart_lock:
        _once(_import_for_charts)
    with _lock:
        _once(_import_all)
    _loaded.set()


def fetch_plotly() -> DeltaGenerator:
    """Have a new visitor's browser start Plotly while the server is still loading.

    Streamlit fetches that script only when a chart arrives, so a hidden, empty one goes ahead.
    Once all is loaded, drawing it would only hold up the real one. Return its place, to be emptied
    when the page is drawn.
    """
    place = st.empty()
    if st.context.url and not _loaded.is_set():
        with _chart_lock:
            _once(_import_for_charts)
        place.plotly_chart(_blank_figure(), key="plotly-fetcher")
    return place


def _blank_figure() -> Any:
    from plotly.graph_objects import Figure

    return Figure(layout={"template": {}})


@cache
def _once(load: Callable[[], None]) -> None:
    # Meanwhile the server hands a browser a hundred files, and each waits for the GIL many times.
    usual = sys.getswitchinterval()
    sys.setswitchinterval(usual / 25)
    # Modules are never garbage, so no collection need look at them, now or later.
    gc.disable()
    try:
        load()
        gc.freeze()
    finally:
        gc.enable()
        sys.setswitchinterval(usual)


def _import_for_charts() -> None:
    # Plotly looks into pandas if that is there, and would fail while it is half loaded.
    import pandas
    import plotly.tools

    _blank_figure().to_json()


def _import_all() -> None:
    # The libraries that our modules import only when they need them.
    import networkx
    import scipy.cluster.hierarchy
    import scipy.ndimage
    import scipy.optimize
    import scipy.sparse.csgraph
    import scipy.special

    import core.formats.formulas.grammar
    import core.formats.objects
    from boolflow.compare import lesson, page
    from boolflow.site import home, keeping, lecture_keeping, lecture_page, own_files, restore
    from boolflow.topics.table import TOPICS
    from core.generators import families

    families()
    for topic in TOPICS:
        topic.load_pages()
