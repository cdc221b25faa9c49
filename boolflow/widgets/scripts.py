"""Mounting the browser scripts in `assets/`."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from boolflow.state.paths import PACKAGE

_IMPORT = re.compile(r'(?m)^import \{[^}]*\} from "(\.[^"]+)";$')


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
    return _joined(script, set()), style.read_text(encoding="utf-8") if style.exists() else None


def _joined(module: Path, seen: set[Path]) -> str:
    """Replace each import by its file, since a component is one module. They share one scope."""
    if (module := module.resolve()) in seen:
        return ""
    seen.add(module)
    source = module.read_text(encoding="utf-8")
    return _IMPORT.sub(lambda found: _joined(module.parent / found[1], seen), source)
