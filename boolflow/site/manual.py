"""The README and the pages of `docs/`, served at /manual/ so that they need no internet."""

import re
from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import urljoin

import streamlit as st
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from starlette.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from boolflow.site.address import base_path
from boolflow.state.paths import APP_ROOT, PACKAGE

_FIRST_PAGE = "docs/app.md"
# The README's table of the manual's pages.
_LISTED = re.compile(r"(?m)^\| \[([^\]]+)\]\((docs/[^)#]+)\)")


def manual_url() -> str | None:
    """Return the manual's address as the visitor's browser reaches it, if there is a browser."""
    if not (url := st.context.url) or not url.startswith(("http://", "https://")):
        return None
    return urljoin(url, f"{_prefix()}{_FIRST_PAGE}")


class Manual:
    """ASGI middleware that answers for the manual's addresses."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_ours = scope["type"] == "http" and scope["path"].startswith(_prefix())
        answer = manual_file(scope["path"].removeprefix(_prefix())) if is_ours else self._app
        await answer(scope, receive, send)


def manual_file(name: str) -> Response:
    """Return one of the manual's own files. No other name is ever looked for on the disk."""
    if (file := _files().get(name)) is None:
        return PlainTextResponse("The manual has no such page.", 404)
    if file.suffix == ".md":
        return HTMLResponse(_page(name))
    return FileResponse(file, media_type=None if file.suffix else "text/plain")


def _prefix() -> str:
    return f"{base_path()}/manual/"


@cache
def _files() -> dict[str, Path]:
    beside = (APP_ROOT / name for name in ("README.md", "CONTRIBUTING.md", "LICENSE"))
    files = (*beside, *(APP_ROOT / "docs").rglob("*"))
    return {file.relative_to(APP_ROOT).as_posix(): file for file in files if file.is_file()}


@cache
def _page(name: str) -> str:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = parser.use(anchors_plugin, max_level=4).parse(_files()[name].read_text("utf-8"))
    up = "../" * (len(PurePosixPath(name).parts) - 1)
    listed = _LISTED.findall(_files()["README.md"].read_text("utf-8"))
    links = "".join(
        f'<a href="{up}{escape(page)}"{" aria-current=page" * (page == name)}>{escape(words)}</a>'
        for words, page in [("About boolflow", "README.md"), *listed]
    )
    style = (PACKAGE / "assets" / "manual.css").read_text("utf-8")
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n<title>{escape(_title(tokens))} · boolflow</title>\n'
        f'<style>{style}</style>\n<nav aria-label="Manual"><a href="{up}../">← The app</a>{links}'
        f"</nav>\n<main>{parser.renderer.render(tokens, parser.options, {})}</main>\n</html>\n"
    )


def _title(tokens: Sequence[Any]) -> str:
    return next((token.content for token in tokens if token.type == "inline"), "Manual")
