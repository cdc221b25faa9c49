"""Importing the app's modules once, before any page runs.

Visitors' scripts are threads. If one imports a package while another imports a module inside it,
Python breaks the deadlock by handing one of them a half-loaded module, and that page fails.
"""

# ruff: noqa: F401
import gc
import sys
import threading
from functools import cache

_lock = threading.Lock()


def load_modules() -> None:
    with _lock:
        _load_once()


@cache
def _load_once() -> None:
    # Meanwhile the server hands a browser a hundred files, and each waits for the GIL many times.
    usual = sys.getswitchinterval()
    sys.setswitchinterval(usual / 25)
    # Modules are never garbage, so no collection need look at them, now or later.
    gc.disable()
    try:
        _import_all()
        gc.freeze()
    finally:
        gc.enable()
        sys.setswitchinterval(usual)


def _import_all() -> None:
    # The libraries that our modules import only when they need them.
    import networkx
    import pandas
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
