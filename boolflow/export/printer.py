"""Turning one of our pages into a PDF or an image, in a browser with no window.

Plotly and the player draw only in a browser. The page sets `window.made` to a promise, which gives
an image as a data URL, or nothing once the page is ready to print.
"""

import asyncio
import os
import shutil
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any
from urllib.parse import unquote_to_bytes

from core.errors import InputError

NO_BROWSER = (
    "this needs Chrome, Chromium or Edge on the machine that runs boolflow; install one, or name "
    "it in BOOLFLOW_BROWSER"
)
_SECONDS = 120
# One browser at a time, however many visitors click. The caller's thread may have an event loop.
_printer = ThreadPoolExecutor(1, "printer")


@cache
def browser_path() -> str | None:
    from choreographer.browsers import Chromium

    if named := os.environ.get("BOOLFLOW_BROWSER"):
        return shutil.which(named)
    return Chromium.find_browser(skip_local=False) or shutil.which("chromium-headless-shell")


def printed(page: str) -> bytes:
    """Return the image that the page makes, or else the page as a PDF."""
    if (path := browser_path()) is None:
        raise InputError(NO_BROWSER)
    try:
        return _printer.submit(asyncio.run, asyncio.wait_for(_print(path, page), _SECONDS)).result()
    except (OSError, RuntimeError) as error:
        reason = error.args[0] if error.args else f"it took over {_SECONDS} s"
        raise InputError(f"the browser {path} could not draw this: {reason}") from None


async def _print(path: str, page: str) -> bytes:
    from choreographer import Browser

    # Chromium refuses to start its sandbox for root.
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    async with Browser(path, enable_sandbox=not is_root) as browser:
        tab = await browser.create_tab("about:blank")

        async def send(command: str, **parameters: Any) -> Any:
            answer = await tab.send_command(command, parameters)
            if fault := answer.get("error") or answer["result"].get("exceptionDetails"):
                raise RuntimeError(str(fault)[:300])
            return answer["result"]

        await send("Page.setDocumentContent", frameId=tab.target_id, html=page)
        made = await send("Runtime.evaluate", expression=_WHEN_MADE, awaitPromise=True)
        if image := made["result"].get("value"):
            kind, _, content = image.partition(",")
            return b64decode(content) if kind.endswith("base64") else unquote_to_bytes(content)
        pdf = await send("Page.printToPDF", preferCSSPageSize=True, printBackground=True)
        return b64decode(pdf["data"])


_WHEN_MADE = """new Promise(function look(resolve) {
  if (window.made) resolve(window.made); else setTimeout(look, 20, resolve);
})"""
