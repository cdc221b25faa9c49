"""The one way a file is offered: it is made on the click, and kept until the browser has it."""

from collections.abc import Callable
from threading import Thread
from typing import Any

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import add_script_run_ctx, get_script_run_ctx


def download_button(
    label: str,
    make: Callable[[], str | bytes],
    file_name: str,
    mime: str = "text/plain",
    **look: Any,
) -> None:
    """Draw a button whose click calls `make` on another thread, where it cannot use Streamlit."""
    context = get_script_run_ctx()

    def make_and_keep() -> bytes:
        content = made.encode() if isinstance(made := make(), str) else made
        # Streamlit gives such a file no owner, and deletes it once any two scripts have ended.
        # A live plot ends four a second, so the same file is also stored as this visitor's.
        keep = runtime.get_instance().media_file_mgr.add
        keeper = Thread(target=keep, args=(content, mime, f"download {file_name}", file_name, True))
        add_script_run_ctx(keeper, context).start()
        keeper.join()
        return content

    st.download_button(label, make_and_keep, file_name, mime, on_click="ignore", **look)
