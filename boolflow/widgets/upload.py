"""The box that takes one instance file, saved run or lecture."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from boolflow.lectures.file import is_lecture
from boolflow.sharing.envelope import is_saved_run
from boolflow.state.sources import Uploaded
from boolflow.widgets.inputs import reporting
from boolflow.widgets.visitor import visitor


def upload_box(
    label: str, page_key: str, on_file: Callable[[Uploaded], None], **options: Any
) -> Uploaded | None:
    """Draw the box and return the instance file in it. Emptying the box takes that out of use."""
    held: Uploaded | None = None

    def receive(file: Any) -> None:
        if (given := _instance_file(file)) is not None:
            on_file(given)
        elif file is not None:
            visitor().saved_run = file.getvalue()
        elif held is not None:
            visitor().remove_upload(held, page_key)

    # No type filter: real files have names such as x.cnf.gz, or no extension.
    in_box = st.file_uploader(label, **options, **reporting(f"{page_key}-upload", receive))
    held = _instance_file(in_box)
    return held


def _instance_file(file: Any) -> Uploaded | None:
    if file is None or is_saved_run(content := file.getvalue()) or is_lecture(content):
        return None
    return Uploaded(file.name, content)
