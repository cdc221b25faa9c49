"""A `Link` header that has the browser fetch the scripts of every page early.

Left alone, it fetches and compiles each only when the first chart or control of that kind arrives.
"""

from functools import cache
from pathlib import Path

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from boolflow.site.address import base_path
from boolflow.topics.table import TOPICS

# Parts of Streamlit's front end. One that it no longer has is simply not found.
_SCRIPTS = (
    "PlotlyChart",
    "ButtonGroup",
    "Selectbox",
    "NumberInput",
    "BidiComponent",
    "Button",
    "Html",
)


class Preload:
    """ASGI middleware that adds the header to the pages' own addresses."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_links(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).append("Link", _links())
            await send(message)

        is_page = scope["type"] == "http" and scope["path"] in _paths()
        await self._app(scope, receive, with_links if is_page else send)


@cache
def _paths() -> set[str]:
    return {f"{base_path()}/{route.path}" for route in TOPICS.routes}


@cache
def _links() -> str:
    folder = Path(st.__file__).parent / "static" / "static" / "js"
    files = (file for name in _SCRIPTS for file in folder.glob(f"{name}.*.js"))
    return ", ".join(f"<./static/js/{file.name}>; rel=modulepreload" for file in files)
