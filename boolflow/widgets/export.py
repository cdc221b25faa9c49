"""Export: the plots on the page as images and data, and whatever else the page offers."""

import re
from collections.abc import Callable

import streamlit as st

from boolflow.drawing.style import standalone
from boolflow.export.plot_data import plot_csv
from boolflow.widgets.download import download_button
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.visitor import visitor


def export_button(more: Callable[[], None]) -> None:
    """Call it after the page's charts. `more` draws the page's own downloads."""
    popover = st.popover("Export", icon=":material/download:", key="export", on_change="rerun")
    if popover.open:
        with popover, st.container(width=380, gap="xsmall"):
            _plots()
            more()


def download(label: str, make: Callable[[], str], file_name: str, mime: str = "text/plain") -> None:
    """Offer a download. `make` runs on a click, on another thread, so it cannot use Streamlit."""
    download_button(label, make, file_name, mime, width="stretch")


def file_stem(label: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", label.lower()).strip("-") or "plot"


def _plots() -> None:
    exhibits = visitor().exhibits
    if not exhibits:
        return
    exhibit = exhibits[st.selectbox("Plot", list(exhibits))]
    name = file_stem(exhibit.label)
    images, data = st.columns([2, 1], gap="xsmall")
    with images:
        figure = standalone(exhibit.figure).to_json()
        mount_script("image_buttons", data={"figure": figure, "name": name})
    with data:
        # A live plot replaces its exhibit, so the one of the moment is looked up at the click.
        download("CSV", lambda: plot_csv(exhibits[exhibit.label].figure), f"{name}.csv", "text/csv")
