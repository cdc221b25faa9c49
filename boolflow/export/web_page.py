"""Plots and tables as one HTML file that needs no server and no network."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from plotly.io import to_html
from plotly.offline import get_plotlyjs

from boolflow.drawing.style import standalone
from boolflow.state.outcome import Exhibit
from boolflow.state.paths import PACKAGE


@dataclass(frozen=True)
class Section:
    """All of it is plain text but `html`, which is markup that we made."""

    heading: str
    facts: Sequence[tuple[str, str, str]] = ()
    exhibits: Sequence[Exhibit] = ()
    html: str = ""


def web_page(title: str, sections: Sequence[Section]) -> str:
    style = (PACKAGE / "assets" / "export.css").read_text(encoding="utf-8")
    has_plots = any(section.exhibits for section in sections)
    plotly = f"<script>{get_plotlyjs()}</script>\n" if has_plots else ""
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)} · boolflow</title>\n<style>{style}</style>\n"
        f"{plotly}</head>\n<body>\n<h1>{escape(title)}</h1>\n"
        + "\n".join(map(_section, sections))
        + "\n</body>\n</html>\n"
    )


def _section(section: Section) -> str:
    facts = "".join(
        f"<div><dt>{escape(label)}</dt><dd><b>{escape(value)}</b></dd><dd>{escape(note)}</dd></div>"
        for label, value, note in section.facts
    )
    figures = "".join(map(_figure, section.exhibits))
    listed = f"<dl>{facts}</dl>" if facts else ""
    return f"<section><h2>{escape(section.heading)}</h2>{listed}{figures}{section.html}</section>"


def _figure(exhibit: Exhibit) -> str:
    plot = to_html(
        standalone(exhibit.figure),
        full_html=False,
        include_plotlyjs=False,
        config={"displaylogo": False, "showSendToCloud": False},
    )
    caption = f"<b>{escape(exhibit.label)}.</b> {escape(exhibit.description)}"
    return f"<figure>{plot}<figcaption>{caption}</figcaption></figure>"
