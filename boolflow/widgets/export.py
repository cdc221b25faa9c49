"""Export: the plots on the page as images and data, and whatever else the page offers."""

import re
from collections.abc import Callable
from typing import Any

import streamlit as st

from boolflow.export.figures import figures_page, fitted
from boolflow.export.plot_data import plot_csv
from boolflow.export.printer import NO_BROWSER, browser_path, printed
from boolflow.export.sizes import SIZES, USUAL_SIZE
from boolflow.widgets.download import download_button
from boolflow.widgets.inputs import labels_of, segments
from boolflow.widgets.scripts import mount_script
from boolflow.widgets.visitor import visitor
from boolflow.words import text


def export_button(more: Callable[[], None]) -> None:
    """Call it after the page's charts. `more` draws the page's own downloads."""
    popover = st.popover("Export", icon=":material/download:", key="export", on_change="rerun")
    if popover.open:
        with popover, st.container(width=380, gap="xsmall"):
            _plots()
            more()


def download(
    label: str, make: Callable[[], str | bytes], file_name: str, mime: str = "text/plain"
) -> None:
    """Offer a download. `make` runs on a click, on another thread, so it cannot use Streamlit."""
    download_button(label, make, file_name, mime, width="stretch")


def pdf_download(label: str, page: Callable[[bool], str], name: str) -> None:
    """Offer a PDF. A server with no browser gives the page that asks the visitor's to print it."""
    if browser_path():
        download(label, lambda: printed(page(False)), f"{name}.pdf", "application/pdf")
    else:
        words = f"Open the file, and save it as a PDF. To skip that step, {NO_BROWSER}."
        look: dict[str, Any] = {"width": "stretch", "help": text.markdown(words)}
        download_button(f"{label}…", lambda: page(True), f"{name}.html", "text/html", **look)


def file_stem(label: str) -> str:
    return re.sub(r"[^a-z0-9]+", "-", label.lower()).strip("-") or "plot"


def _plots() -> None:
    exhibits = visitor().exhibits
    if not exhibits:
        return
    exhibit = exhibits[st.selectbox("Plot", list(exhibits))]
    name = file_stem(exhibit.label)
    sizes = labels_of(SIZES, SIZES.__getitem__)
    size = segments("Size", sizes, default=USUAL_SIZE, key="export-size", width="stretch")
    pdf, images, data = st.columns([1, 2, 1], gap="xsmall")
    with pdf:

        def page(asks: bool) -> str:
            return figures_page(exhibit.label, [exhibits[exhibit.label].figure], size, "pdf", asks)

        pdf_download("PDF", page, name)
    with images:
        mount_script("image_buttons", data=fitted(exhibit.figure, size) | {"name": name})
    with data:
        # A live plot replaces its exhibit, so the one of the moment is looked up at the click.
        download("CSV", lambda: plot_csv(exhibits[exhibit.label].figure), f"{name}.csv", "text/csv")
