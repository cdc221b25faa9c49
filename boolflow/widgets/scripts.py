"""Mounting the browser scripts in `assets/`."""

from functools import cache
from typing import Any

import streamlit as st

from boolflow.player.script import joined
from boolflow.state.paths import PACKAGE


def mount_script(name: str, **arguments: Any) -> Any:
    """Register `assets/NAME.js` as a component, styled by `assets/NAME.css` if there is one."""
    script, style = _script_and_style(name)
    # Registered on each use: every runtime, a test's included, has a registry of its own.
    return st.components.v2.component(f"boolflow_{name}", js=script, css=style)(
        key=name.replace("_", "-"), **arguments
    )


@cache
def _script_and_style(name: str) -> tuple[str, str | None]:
    script, style = (PACKAGE / "assets" / f"{name}.{suffix}" for suffix in ("js", "css"))
    return joined(script), style.read_text(encoding="utf-8") if style.exists() else None
