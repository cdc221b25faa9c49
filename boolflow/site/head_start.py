"""Streamlit's HTML page, with what the browser would otherwise have to find out step by step.

Left alone, the browser probes for the server's address, then connects, and fetches Plotly only once
a chart has arrived.
"""

import json
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.responses import HTMLResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import file_util

from boolflow.state.routes import LECTURE
from boolflow.topics.table import TOPICS

# Parts of Streamlit's front end that it loads on demand, and that every page of ours demands.
_SCRIPTS = (
    "PlotlyChart",
    "ButtonGroup",
    "Selectbox",
    "NumberInput",
    "Checkbox",
    "BidiComponent",
    "Button",
    "Html",
)


class HeadStart:
    """ASGI middleware that answers for the pages' own addresses."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_page = scope["type"] == "http" and scope["method"] == "GET" and scope["path"] in _paths()
        answer = HTMLResponse(_html(), headers={"Cache-Control": "no-cache"}) if is_page else None
        await (answer or self._app)(scope, receive, send)


@cache
def _paths() -> set[str]:
    base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    return {f"{base}/{route.path}" for route in (*TOPICS.routes, LECTURE)}


@cache
def _html() -> str:
    static = Path(file_util.get_static_dir())
    host = {"allowedOrigins": st.get_option("client.allowedOrigins"), "useExternalAuthToken": False}
    # The browser works the address out, since a proxy may have changed it.
    settings = f"""<title>boolflow</title>
    <script>
      const home = new URL(".", location.href).href;
      window.__streamlit = {{
        BACKEND_BASE_URL: home, MAIN_PAGE_BASE_URL: home, HOST_CONFIG: {json.dumps(host)}
      }};
    </script>"""
    scripts = "".join(
        f'<script type="module" async src="./static/js/{file.name}"></script>'
        for name in _SCRIPTS
        for file in static.glob(f"static/js/{name}.*.js")
    )
    html = (static / "index.html").read_text(encoding="utf-8")
    return html.replace("<title>Streamlit</title>", settings).replace(
        "</head>", f"{scripts}</head>"
    )
